import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';

export interface Caps {
  /** For one input. */
  cpuMs: number;
  heapMb: number;
}

export interface Verdict {
  outcome: 'result' | 'refusal' | 'crash' | 'hang' | 'greed';
  detail: string;
}

export function isFailure({ outcome }: Verdict) {
  return outcome !== 'result' && outcome !== 'refusal';
}

function nextVerdict(child: ChildProcess) {
  return new Promise<Verdict>((resolve) => {
    const died = (code: number | null, signal: string | null) =>
      resolve({ outcome: 'crash', detail: `The process ended with ${signal ?? code}` });
    child.once('exit', died).once('message', (verdict) => {
      child.off('exit', died);
      resolve(verdict as Verdict);
    });
  });
}

/** Runs one input at a time in another process, which it replaces after a failure. */
export class Sandbox {
  private child: ChildProcess | undefined;

  /** `targets` is a module that exports `TARGETS`. */
  constructor(
    private readonly targets: URL,
    private readonly caps: Caps,
  ) {}

  async run(target: string, input: unknown) {
    const child = this.child ?? (await this.start());
    child.send({ target, input });
    const verdict = await nextVerdict(child);
    if (isFailure(verdict)) await this.close();
    return verdict;
  }

  async close() {
    const { child } = this;
    this.child = undefined;
    if (child?.kill('SIGKILL')) await once(child, 'exit');
  }

  private async start() {
    const settings = JSON.stringify({ targets: this.targets, ...this.caps });
    // A heap size in NODE_OPTIONS would overrule the cap.
    const options = { execArgv: [], env: { ...process.env, NODE_OPTIONS: '' }, serialization: 'advanced' as const };
    const child = (this.child = fork(new URL('watchdog.mjs', import.meta.url), [settings], options));
    const { outcome, detail } = await nextVerdict(child);
    if (outcome !== 'crash' && outcome !== 'greed') return child;
    await this.close();
    throw new Error(`The targets did not load: ${detail}`);
  }
}
