import { buildIfNeeded, generateOperations, installIfNeeded, runTool } from './steps.mjs';

installIfNeeded();
buildIfNeeded();
generateOperations();
runTool('vitest', 'vitest', ['run', ...process.argv.slice(2)]);
