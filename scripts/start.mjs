import { installIfNeeded, PACKAGES } from './packages.mjs';
import { buildAllIfNeeded } from './steps.mjs';

console.error('[1/3] Packages');
await installIfNeeded(PACKAGES.build);
console.error('[2/3] Build');
await buildAllIfNeeded();
console.error('[3/3] Starting the database and the server');
// The server runs in this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'serve');
await import('../dist/main.js');
