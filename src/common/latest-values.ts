/**
 * The source of a public subscription. It keeps only the newest value for each key, so a slow reader costs no memory.
 * Its values must be the same for every viewer: the server renders each once for all who asked the same question.
 */
export class LatestValues<Value extends object> implements AsyncIterableIterator<Value> {
  /** Called after each push, and at the end. */
  onChange: () => void = () => undefined;
  // Nearly always one value waits at most. A map that is filled and emptied each time would slow a broadcast.
  private firstKey = '';
  private first: Value | undefined;
  private others: Map<string, Value> | undefined;
  private isEnded = false;

  constructor(private readonly onEnd: () => void) {}

  get hasPending(): boolean {
    return this.first !== undefined;
  }

  get isDone(): boolean {
    return this.isEnded && !this.hasPending;
  }

  push(key: string, value: Value): void {
    this.put(key, value);
    this.onChange();
  }

  /** Like `push`, for a caller who calls `onChange` later. */
  put(key: string, value: Value): void {
    if (this.isEnded) return;
    if (this.first === undefined) this.firstKey = key;
    if (key === this.firstKey) this.first = value;
    else (this.others ??= new Map<string, Value>()).set(key, value);
  }

  /** No more values will come. Those pending can still be taken. */
  end(): void {
    if (this.isEnded) return;
    this.isEnded = true;
    this.onEnd();
    this.onChange();
  }

  take(): Value | undefined {
    const { first, others } = this;
    const next = others?.entries().next().value;
    this.first = next?.[1];
    if (next) others.delete((this.firstKey = next[0]));
    return first;
  }

  async next(): Promise<IteratorResult<Value, undefined>> {
    while (!this.hasPending && !this.isEnded) await new Promise<void>((resolve) => (this.onChange = resolve));
    const value = this.take();
    return value ? { value } : { done: true, value: undefined };
  }

  return(): Promise<IteratorResult<Value, undefined>> {
    this.first = this.others = undefined;
    this.end();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }
}
