import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';
import { COMPILED_AT_ONCE, JWT_SECRET, People } from './people.js';

export const MAIN = fileURLToPath(new URL('../../dist/main.js', import.meta.url));

/** These processes end before V8's optimised code pays for its making. Without it they start in two thirds of the time. */
export const SHORT_LIVED = ['--no-opt', '--liftoff-only', '--min-semi-space-size=32'];

type Env = Record<string, string | undefined>;

/** The built command, with none of this machine's settings. */
function spawnMuster(args: string[], env: Env, main: string) {
  const child = spawn(process.execPath, [...SHORT_LIVED, main, ...args], { env: { PATH: process.env.PATH, ...env } });
  const output = { stdout: '', stderr: '' };
  child.stdout.on('data', (text) => (output.stdout += text));
  child.stderr.on('data', (text) => (output.stderr += text));
  return { child, output };
}

/** Runs a `muster` command to its end. */
export async function muster(args: string[], env: Env = {}, main = MAIN) {
  const { child, output } = spawnMuster(args, env, main);
  const [exitCode] = await once(child, 'close');
  return { exitCode, ...output };
}

/** A real `muster serve` process on a free port. */
export class ServerProcess extends People {
  private constructor(
    origin: string,
    readonly child: ChildProcess,
    readonly output: { stdout: string; stderr: string },
  ) {
    super(origin);
  }

  /** With the tests' key and no rate limit. */
  static on(databaseUrl: string, env: Env = {}) {
    return ServerProcess.start({ DATABASE_URL: databaseUrl, JWT_SECRET, RATE_LIMIT_PER_MINUTE: '0', ...env });
  }

  static start(env: Env, main = MAIN) {
    const { child, output } = spawnMuster(['serve'], { PORT: '0', ...COMPILED_AT_ONCE, ...env }, main);
    return new Promise<ServerProcess>((resolve, reject) => {
      const onOutput = () => {
        const origin = /(http:\/\/127\.0\.0\.1:\d+)\/graphql/.exec(output.stdout)?.[1];
        if (!origin) return;
        child.stdout.off('data', onOutput);
        resolve(new ServerProcess(origin, child, output));
      };
      child.stdout.on('data', onOutput);
      child.once('close', () => reject(new Error(`muster serve ended: ${output.stderr}${output.stdout}`)));
    });
  }

  /** Returns the exit code. */
  async stop(signal: NodeJS.Signals = 'SIGTERM') {
    if (this.child.exitCode === null && this.child.signalCode === null) {
      this.child.kill(signal);
      await once(this.child, 'exit');
    }
    await this.closeClients();
    return this.child.exitCode;
  }
}
