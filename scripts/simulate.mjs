// Runs tests/simulation, which docs/faults.md describes.
import { parseArgs } from 'node:util';
import { installIfNeeded, PACKAGES } from './packages.mjs';
import { runTool } from './run.mjs';
import { buildIfNeeded, generateTestOperations } from './steps.mjs';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: String(Date.now() % 1_000_000) },
    operations: { type: 'string', default: '50000' },
    workloads: { type: 'string' },
    faults: { type: 'string' },
  },
});
for (const name of ['seed', 'operations']) {
  if (/^\d+$/.test(values[name])) continue;
  console.error(`--${name} must be a whole number, and "${values[name]}" is not`);
  process.exit(1);
}

await installIfNeeded(PACKAGES.all);
buildIfNeeded();
generateTestOperations();
const env = Object.entries(values).map(([name, value]) => [`SIMULATION_${name.toUpperCase()}`, value]);
runTool('vitest', 'vitest', ['run', '--config', 'tests/simulation/vitest.config.ts'], Object.fromEntries(env));
