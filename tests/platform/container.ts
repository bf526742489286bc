import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';

const NAMESPACES = ['--pid', '--ipc', '--fork', '--kill-child', '--mount-proc'];
const EMBEDDED = new URL('../../dist/platform/embedded/embedded-postgres.js', import.meta.url).href;

export const hasNamespaces = spawnSync('unshare', [...NAMESPACES, '--net', 'true']).status === 0;

if (!hasNamespaces) {
  if (process.env.MUSTER_NO_SKIP) throw new Error('unshare is not permitted, and this run allows no skipped test');
  console.warn('The container tests are SKIPPED, because unshare is missing or not permitted.');
}

const USER_OF_FOLDER = `
  import { openEmbeddedPostgres } from '${EMBEDDED}';
  const postgres = await openEmbeddedPostgres(process.argv[1]).catch((error) => {
    console.log(error.message);
    process.exit(1);
  });
  console.log(postgres.url);
  process.stdin.resume().on('end', () => postgres.release());`;

/** A process that opens `dataDir` with process ids and shared memory of its own, and perhaps a network. */
export function openInContainer(dataDir: string, { hasOwnNetwork = false } = {}) {
  const command = [process.execPath, '--input-type=module', '-e', USER_OF_FOLDER, dataDir];
  const child = spawn('unshare', [...NAMESPACES, ...(hasOwnNetwork ? ['--net'] : []), ...command]);
  const closed = once(child, 'close');
  const firstLine = async (input: NodeJS.ReadableStream) => String(await once(createInterface({ input }), 'line'));
  /** Its first process takes all the others with it. */
  const kill = async () => {
    if (child.exitCode === null && child.signalCode === null) {
      const first = Number(readFileSync(`/proc/${child.pid}/task/${child.pid}/children`, 'utf8'));
      if (first) process.kill(first, 'SIGKILL');
      else child.kill('SIGKILL');
    }
    await closed;
  };
  onTestFinished(kill);
  return {
    /** The database's URL, or the refusal. */
    answer: firstLine(child.stdout),
    notice: firstLine(child.stderr),
    leave: () => (child.stdin.end(), closed),
    kill,
  };
}
