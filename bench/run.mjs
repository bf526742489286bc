// Runs the benchmarks that are named, or all of them, one after another. Exits with 1 if one fails or misses a target.
import { spawnSync } from 'node:child_process';
import { cpus, totalmem } from 'node:os';
import { fileURLToPath } from 'node:url';
import { installIfNeeded } from '../scripts/steps.mjs';

const ALL = [
  'reads',
  'purchases',
  'deals',
  'fan-out',
  'flash-sale',
  'writes',
  'person',
  'deadlines',
  'carts',
  'holds',
  'mail',
  'roster',
  'expenses',
  'debts',
  'scale',
  'support-queries',
  'suspension',
  'soak',
];

const names = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = names.find((name) => !ALL.includes(name));
if (unknown) {
  console.error(`There is no benchmark "${unknown}". Choose from: ${ALL.join(', ')}`);
  process.exit(1);
}

await installIfNeeded();
console.log(`${cpus().length} x ${cpus()[0].model}, ${(totalmem() / 2 ** 30).toFixed(0)} GB, Node ${process.version}`);
for (const name of names) {
  console.log(`\n# ${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.mjs`, import.meta.url))], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
