import type { Erasures } from '../../users/erasures.js';
import type { Viewer } from '../../users/viewer.js';

// Long enough for the answer to `eraseUser` itself to leave on the connection.
const AFTER_ERASURE_MS = 1000;
// `setTimeout` fires at once beyond this.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Calls `onExpiry` when a token has expired, or its user is erased. Returns the function that calls this off. */
export function watchExpiry(
  token: { readonly viewer: Viewer | null; readonly expiresAtMs: number },
  erasures: Erasures,
  onExpiry: () => void,
): () => void {
  let { expiresAtMs } = token;
  let timer: NodeJS.Timeout | undefined;
  const check = (): void => {
    const leftMs = expiresAtMs - Date.now();
    if (leftMs <= 0) onExpiry();
    else if (leftMs !== Infinity) timer = setTimeout(check, Math.min(leftMs, MAX_TIMER_MS));
  };
  const expireSoon = (): void => {
    expiresAtMs = Math.min(expiresAtMs, Date.now() + AFTER_ERASURE_MS);
    clearTimeout(timer);
    check();
  };
  const stopWatching = token.viewer && erasures.watch(token.viewer.id, expireSoon);
  check();
  return () => {
    stopWatching?.();
    clearTimeout(timer);
  };
}
