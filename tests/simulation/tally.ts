/** Sums by key. A sum does not depend on the order in which concurrent replies arrive. */
export class Tally {
  private readonly sums = new Map<string, number>();

  add(key: string, amount = 1) {
    this.sums.set(key, this.of(key) + amount);
  }

  of(key: string) {
    return this.sums.get(key) ?? 0;
  }

  keys() {
    return this.sums.keys();
  }

  /** Those that are not zero. */
  entries() {
    return [...this.sums].filter(([, amount]) => amount !== 0);
  }

  get total() {
    return [...this.sums.values()].reduce((sum, amount) => sum + amount, 0);
  }
}
