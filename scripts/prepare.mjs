// npm runs this after an install in a checkout, an install from a git URL included, and before packing.
import { isInstalled, PACKAGES } from './packages.mjs';
import { buildAllIfNeeded } from './steps.mjs';

// `npm ci --omit=dev` runs it too, with nothing to build with.
if (isInstalled(PACKAGES.build)) await buildAllIfNeeded();
