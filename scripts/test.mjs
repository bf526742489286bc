import { buildIfNeeded, buildPagesIfNeeded, generateOperations, installIfNeeded, runTool } from './steps.mjs';

installIfNeeded();
buildIfNeeded();
buildPagesIfNeeded();
generateOperations();
runTool('vitest', 'vitest', ['run', ...process.argv.slice(2)]);
