// What the npm scripts share. It imports only Node's own modules, because it runs before anything is installed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

const BUILD_INPUTS = ['src', 'prisma', 'package-lock.json', 'tsconfig.json'];
const BUILD_STAMP = join(root, 'dist', '.inputs');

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

export function installIfNeeded() {
  const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  const names = Object.keys({ ...dependencies, ...devDependencies });
  if (names.every((name) => existsSync(join(root, 'node_modules', name)))) return;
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

function hashOfBuildInputs() {
  const hash = createHash('sha256');
  const add = (path) => {
    if (!statSync(join(root, path)).isDirectory()) return hash.update(path).update(readFileSync(join(root, path)));
    const names = readdirSync(join(root, path)).filter((name) => name !== 'generated');
    for (const name of names.sort()) add(join(path, name));
  };
  BUILD_INPUTS.filter((path) => existsSync(join(root, path))).forEach(add);
  return hash.digest('hex');
}

export function build() {
  const inputs = hashOfBuildInputs();
  rmSync(join(root, 'dist'), { recursive: true, force: true });
  generatePrismaClient();
  // Types are checked by `npm run typecheck`; leaving that out here makes the first start much shorter.
  runTool('typescript', 'tsc', ['--noCheck']);
  writeFileSync(BUILD_STAMP, inputs);
}

export function buildIfNeeded() {
  if (!existsSync(BUILD_STAMP) || readFileSync(BUILD_STAMP, 'utf8') !== hashOfBuildInputs()) build();
}
