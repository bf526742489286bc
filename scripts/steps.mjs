// The steps of the build. It imports only Node's own modules, because it is loaded before anything is installed.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, run, runTool } from './run.mjs';

export { installIfNeeded } from './packages.mjs';
export { root };

const DIST = join(root, 'dist');
const script = (name) => join(root, 'scripts', name);

function hashOf(inputs, isInput) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (statSync(join(root, path)).isDirectory()) {
      const names = readdirSync(join(root, path)).filter((name) => name !== 'generated');
      for (const name of names.sort()) add(join(path, name));
    } else if (isInput(path)) hash.update(path).update(readFileSync(join(root, path)));
  };
  [...inputs, 'scripts', 'package-lock.json'].filter((path) => existsSync(join(root, path))).forEach(add);
  return hash.digest('hex');
}

/** A function that runs `make` unless `output` was made from today's inputs, whose hash it keeps there. */
function step({ inputs, isInput = () => true, output }, make) {
  const stamp = join(root, output, '.inputs');
  return () => {
    const hash = hashOf(inputs, isInput);
    if (existsSync(stamp) && readFileSync(stamp, 'utf8') === hash) return;
    rmSync(stamp, { force: true });
    make();
    writeFileSync(stamp, hash);
  };
}

export const generatePrismaClient = step({ inputs: ['prisma', 'prisma.config.ts'], output: 'src/generated' }, () => {
  // Generating never runs the schema engine, but downloads it unless this names an existing file.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  runTool('prisma', 'prisma', ['generate', '--no-hints'], env);
});

function operationsIn(folder) {
  const inputs = [folder, 'schema.graphql', 'codegen.yml'];
  const isInput = (path) => !/\.tsx?$/.test(path);
  return step({ inputs, isInput, output: `${folder}/generated` }, () =>
    run(process.execPath, [script('operations.mjs'), folder]),
  );
}

export const generatePageOperations = operationsIn('web/src');
export const generateTestOperations = operationsIn('tests');

/** Builds the server. */
export const buildIfNeeded = step({ inputs: ['src', 'prisma', 'tsconfig.json'], output: 'dist' }, () => {
  const built = existsSync(DIST) ? readdirSync(DIST).filter((name) => name !== 'web') : [];
  for (const name of built) rmSync(join(DIST, name), { recursive: true });
  console.error('  Building the server');
  generatePrismaClient();
  run(process.execPath, [script('compile.mjs')]);
});

/** Apart from the server, because the pages are built from schema.graphql, which the built server writes. */
export const buildPagesIfNeeded = step({ inputs: ['web', 'schema.graphql', 'codegen.yml'], output: 'dist/web' }, () => {
  console.error('  Building the demo page');
  generatePageOperations();
  // Any other NODE_ENV would bundle React's development build.
  runTool('vite', 'vite', ['build', 'web'], { NODE_ENV: 'production' });
});

/** Builds the server and the pages side by side. */
export async function buildAllIfNeeded() {
  const pages = spawn(process.execPath, [script('pages.mjs')], { stdio: 'inherit' });
  buildIfNeeded();
  const [status] = await once(pages, 'exit');
  if (status !== 0) process.exit(status ?? 1);
}
