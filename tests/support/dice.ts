/** Seeded random choices (mulberry32). */
export class Dice {
  constructor(private state: number) {}

  /** From 0 to `count` - 1. */
  below(count: number) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * count);
  }

  between(low: number, high: number) {
    return low + this.below(high - low + 1);
  }

  oneIn(count: number) {
    return this.below(count) === 0;
  }

  pick<Value>(values: readonly Value[]): Value | undefined {
    return values[this.below(values.length)];
  }

  shuffled<Value>(values: readonly Value[]) {
    const left = [...values];
    return values.map(() => left.splice(this.below(left.length), 1)[0]!);
  }

  /** One of the last few, which are the likeliest to be open still. */
  recent<Value>(values: readonly Value[], count = 5) {
    return this.pick(values.slice(-count));
  }
}
