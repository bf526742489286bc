// Replaces node_modules with one of the sets in packages.mjs.
import { install, PACKAGES } from './packages.mjs';

const name = process.argv[2];
if (!Object.hasOwn(PACKAGES, name)) {
  console.error(`Usage: node scripts/install.mjs ${Object.keys(PACKAGES).join('|')}`);
  process.exit(1);
}
await install(PACKAGES[name]);
