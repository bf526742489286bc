// Without the build tools, `prepare` would build nothing and the package would have no dist/.
import { installIfNeeded, PACKAGES } from './packages.mjs';

await installIfNeeded(PACKAGES.build);
