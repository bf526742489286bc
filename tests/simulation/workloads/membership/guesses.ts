import type { Actor } from '../../clients/actor.js';

const WINDOW_MS = 60_000;
/** The servers allow 10. Retries and killed servers count some that no answer tells of. */
const SAFE_COUNT = 3;

export function isWrongGuess(code: unknown) {
  return code === 'GROUP_NOT_FOUND' || code === 'INVALID_INVITATION';
}

/** The wrong codes and tokens of the last minute. */
export class Guesses {
  private recent: { by: Actor; atMs: number }[] = [];

  addWrong(by: Actor) {
    this.recent.push({ by, atMs: Date.now() });
  }

  isNearLimit(actor: Actor) {
    this.recent = this.recent.filter(({ atMs }) => atMs > Date.now() - WINDOW_MS);
    return this.recent.filter(({ by }) => by === actor).length >= SAFE_COUNT;
  }
}
