import { installIfNeeded, PACKAGES } from './packages.mjs';
import { buildAllIfNeeded } from './steps.mjs';

installIfNeeded(PACKAGES.build);
await buildAllIfNeeded();
// The server runs in this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'serve');
await import('../dist/main.js');
