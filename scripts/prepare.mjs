// npm runs this after an install in a checkout, an install from a git URL included, and before packing.
import { buildIfNeeded, buildPagesIfNeeded, isInstalled } from './steps.mjs';

// `npm ci --omit=dev` runs it too, with nothing to build with.
if (isInstalled()) {
  buildIfNeeded();
  buildPagesIfNeeded();
}
