import { buildIfNeeded, buildPagesIfNeeded, installIfNeeded } from './steps.mjs';

installIfNeeded();
buildIfNeeded();
buildPagesIfNeeded();
// The server runs in this process, so that a signal sent to it reaches the server.
process.argv.splice(2, 0, 'serve');
await import('../dist/main.js');
