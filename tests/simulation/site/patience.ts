import { setTimeout as sleep } from 'node:timers/promises';

/** Far longer than any fault lasts, so it is reached only by something that will never happen. */
export const PATIENCE_MS = 120_000;

/** Tries until `check` stops throwing. */
export async function eventually<Result>(check: () => Result | Promise<Result>) {
  const giveUpAtMs = Date.now() + PATIENCE_MS;
  for (let pauseMs = 20; ; pauseMs = Math.min(2 * pauseMs, 500)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > giveUpAtMs) throw error;
      await sleep(pauseMs);
    }
  }
}
