import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import { MAIN } from '../../support/process.js';

const PRELOAD = new URL('preload.mjs', import.meta.url);
const ERROR_LEVEL = 50;

/** One `muster serve`, which can be killed and started again. */
export class Server {
  origin = '';
  /** Errors that it logged, what it wrote to standard error, and exits that nobody asked for. */
  readonly complaints: string[] = [];
  /** Rises each time it is killed. */
  life = 0;
  private child!: ChildProcess;
  private readonly asked = new Map<number, (result: unknown) => void>();
  private nextId = 0;

  constructor(
    readonly name: string,
    private readonly env: () => Record<string, string>,
  ) {}

  start() {
    const { life } = this;
    const child = (this.child = fork(MAIN, ['serve'], {
      env: { PATH: process.env.PATH, PORT: '0', ...this.env() },
      execArgv: ['--import', fileURLToPath(PRELOAD)],
      silent: true,
    }));
    child.stderr!.on('data', (text) => this.complaints.push(String(text)));
    child.on('message', ({ id, result }: { id: number; result: unknown }) => this.asked.get(id)?.(result));
    return new Promise<void>((resolve, reject) => {
      createInterface(child.stdout!).on('line', (line) => {
        if (Number(/"level":(\d+)/.exec(line)?.[1]) >= ERROR_LEVEL) this.complaints.push(line);
        const origin = /(http:\/\/127\.0\.0\.1:\d+)\/graphql/.exec(line)?.[1];
        if (!origin) return;
        this.origin = origin;
        resolve();
      });
      child.once('exit', (code) => {
        if (this.life === life) this.complaints.push(`Server ${this.name} ended by itself, with ${code}`);
        for (const answer of this.asked.values()) answer(undefined);
        reject(new Error(`Server ${this.name} did not start: ${this.complaints.join('\n')}`));
      });
    });
  }

  /** Runs a command of preload.mjs. The result is undefined if the server dies first. */
  ask(command: 'setClock' | 'sweep' | 'cutCommits', value?: number) {
    const id = this.nextId++;
    return new Promise((resolve) => {
      this.asked.set(id, resolve);
      this.child.send({ id, command, value }, (error) => error && resolve(undefined));
    }).finally(() => this.asked.delete(id));
  }

  signal(signal: 'SIGSTOP' | 'SIGCONT') {
    this.child.kill(signal);
  }

  async kill() {
    this.life += 1;
    // Its port is free now, and may go to a process that is not ours.
    this.origin = '';
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  isReady() {
    return fetch(`${this.origin}/readyz`).then(
      ({ ok }) => ok,
      () => false,
    );
  }
}
