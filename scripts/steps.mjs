// What the npm scripts share. It imports only Node's own modules, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const DIST = join(root, 'dist');

// The two builds. Each leaves the hash of its inputs in its stamp.
const SERVER = { inputs: ['src', 'prisma', 'package-lock.json', 'tsconfig.json'], stamp: join(DIST, '.inputs') };
const PAGES = {
  inputs: ['web', 'schema.graphql', 'codegen.yml', 'package-lock.json'],
  stamp: join(DIST, 'web', '.inputs'),
};

function run(command, args, options = {}) {
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: 'inherit', ...options });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Runs the command `bin` of an installed package. */
export function runTool(packageName, bin, args, env = {}) {
  const folder = join(root, 'node_modules', packageName);
  const manifest = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const script = typeof manifest.bin === 'string' ? manifest.bin : manifest.bin[bin];
  run(process.execPath, [join(folder, script), ...args], { env: { ...process.env, ...env } });
}

export function isInstalled() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  return names.every((name) => existsSync(join(root, 'node_modules', name)));
}

export function installIfNeeded() {
  if (isInstalled()) return;
  // No dependency needs its install script, and Prisma's downloads an engine that closed networks refuse.
  const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
  run('npm', args, { shell: process.platform === 'win32' });
}

export function generatePrismaClient() {
  // Generating never runs the schema engine, but downloads it unless this names an existing file.
  const env = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: '1' };
  runTool('prisma', 'prisma', ['generate', '--no-hints'], env);
}

export function generateOperations() {
  runTool('@graphql-codegen/cli', 'graphql-codegen', ['--config', 'codegen.yml', '--errors-only']);
}

function hashOf(inputs) {
  const hash = createHash('sha256');
  const add = (path) => {
    if (!statSync(join(root, path)).isDirectory()) return hash.update(path).update(readFileSync(join(root, path)));
    const names = readdirSync(join(root, path)).filter((name) => name !== 'generated');
    for (const name of names.sort()) add(join(path, name));
  };
  inputs.filter((path) => existsSync(join(root, path))).forEach(add);
  return hash.digest('hex');
}

function isFresh({ inputs, stamp }) {
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === hashOf(inputs);
}

export function build() {
  const hash = hashOf(SERVER.inputs);
  const built = existsSync(DIST) ? readdirSync(DIST).filter((name) => name !== 'web') : [];
  for (const name of built) rmSync(join(DIST, name), { recursive: true });
  generatePrismaClient();
  // Types are checked by `npm run typecheck`; leaving that out here makes the first start much shorter.
  runTool('typescript', 'tsc', ['--noCheck']);
  run(process.execPath, [join(root, 'scripts', 'declarations.mjs')]);
  writeFileSync(SERVER.stamp, hash);
}

/** Apart from the server, because the pages are built from schema.graphql, which the built server writes. */
export function buildPages() {
  const hash = hashOf(PAGES.inputs);
  generateOperations();
  // Any other NODE_ENV would bundle React's development build.
  runTool('vite', 'vite', ['build', 'web'], { NODE_ENV: 'production' });
  writeFileSync(PAGES.stamp, hash);
}

export function buildIfNeeded() {
  if (!isFresh(SERVER)) build();
}

export function buildPagesIfNeeded() {
  if (!isFresh(PAGES)) buildPages();
}
