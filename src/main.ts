#!/usr/bin/env node
import { program } from './cli/program.js';
import { StartupError } from './platform/startup-error.js';

try {
  await program().parseAsync();
} catch (error) {
  console.error(error instanceof StartupError ? `muster: ${error.message}` : error);
  process.exitCode = 1;
}
// A library may keep a reconnect timer for a store that is down. Wait only for the output to be written.
process.stdout.write('', () => process.exit());
