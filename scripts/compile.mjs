// Compiles src/ into dist/ by tsconfig.json, with the compiler that the tests use. `npm run typecheck` checks the types.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { transformWithOxc } from 'vite';
import { root } from './run.mjs';

function compile(name, options) {
  const file = join(root, 'src', `${name}.ts`);
  return transformWithOxc(readFileSync(file, 'utf8'), file, { sourcemap: false, ...options });
}

const TSLIB_NAMES = { decorate: '__decorate', decorateParam: '__param' };

/** Oxc imports its copies of TypeScript's helpers from a package of its own. TypeGraphQL already brings the originals. */
function withTslib(code) {
  return code.replaceAll(/import (\w+) from "@oxc-project\/runtime\/helpers\/(\w+)"/g, (_, local, helper) => {
    if (!(helper in TSLIB_NAMES))
      throw new Error(`The compiled code needs the helper ${helper}. Add it to TSLIB_NAMES`);
    return `import { ${TSLIB_NAMES[helper]} as ${local} } from "tslib"`;
  });
}

function write(name, text) {
  const file = join(root, 'dist', name);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}

for (const path of readdirSync(join(root, 'src'), { recursive: true })) {
  if (!path.endsWith('.ts')) continue;
  const name = path.slice(0, -'.ts'.length);
  const { code } = await compile(name, { target: 'es2023' });
  write(`${name}.js`, withTslib(code));
}

// The declarations of src/index.ts and of what they refer to. The rest of the source is no one's interface.
const declared = new Set(['index']);
for (const name of declared) {
  const { declaration } = await compile(name, { typescript: { declaration: {} } });
  write(`${name}.d.ts`, declaration);
  for (const [, imported] of declaration.matchAll(/(?:from |import[ (])["'](\.[^"']*)\.js["']/g)) {
    declared.add(join(dirname(name), imported));
  }
}
