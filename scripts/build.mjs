import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { buildAllIfNeeded, root } from './steps.mjs';

for (const output of ['dist', 'src/generated', 'web/src/generated']) {
  rmSync(join(root, output), { recursive: true, force: true });
}
await buildAllIfNeeded();
