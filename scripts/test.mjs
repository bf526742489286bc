import { installIfNeeded, PACKAGES } from './packages.mjs';
import { runTool } from './run.mjs';
import { buildAllIfNeeded, generateTestOperations } from './steps.mjs';

await installIfNeeded(PACKAGES.all);
await buildAllIfNeeded();
generateTestOperations();
runTool('vitest', 'vitest', ['run', ...process.argv.slice(2)]);
