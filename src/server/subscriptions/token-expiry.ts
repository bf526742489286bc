// `setTimeout` fires at once beyond this.
const MAX_TIMER_MS = 2 ** 31 - 1;

/** Calls `onExpiry` when a token expires, or at once if it has. Returns the function that calls this off. */
export function watchExpiry(expiresAtMs: number, onExpiry: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  const check = (): void => {
    const leftMs = expiresAtMs - Date.now();
    if (leftMs <= 0) onExpiry();
    else if (leftMs !== Infinity) timer = setTimeout(check, Math.min(leftMs, MAX_TIMER_MS));
  };
  check();
  return () => clearTimeout(timer);
}
