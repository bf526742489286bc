/**
 * Wraps `work` so that it never runs twice at once. Calls that arrive during a run share one more run after it, so
 * each call's promise settles after a run that began later than the call.
 */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> | null = null;
  let following: Promise<void> | null = null;
  const run = (): Promise<void> => {
    if (!running) return (running = work().finally(() => (running = null)));
    const runAgain = (): Promise<void> => {
      following = null;
      return run();
    };
    return (following ??= running.then(runAgain, runAgain));
  };
  return run;
}
