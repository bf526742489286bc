import { setImmediate as nextTurn } from 'node:timers/promises';

const TURN_MS = 10;

/** For a long loop: `if (turns.isOver) await turns.next()` gives other requests a turn every few milliseconds. */
export class Turns {
  private endsMs = performance.now() + TURN_MS;

  get isOver(): boolean {
    return performance.now() >= this.endsMs;
  }

  async next(): Promise<void> {
    await nextTurn();
    this.endsMs = performance.now() + TURN_MS;
  }
}

/** Like `map`, for long work. */
export async function inTurns<Item, Result>(
  items: Iterable<Item>,
  work: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  const turns = new Turns();
  for (const item of items) {
    results.push(work(item, results.length));
    if (turns.isOver) await turns.next();
  }
  return results;
}
