// Installs as much of the lock file as a job needs. It imports only Node's own modules.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { treeOf } from './lock-file.mjs';
import { root, run } from './run.mjs';

const { dependencies, devDependencies } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
const RANGES = { ...dependencies, ...devDependencies };

// What the build runs, and what the pages bundle.
const BUILD_TOOLS = [
  '@apollo/client',
  '@graphiql/toolkit',
  '@graphql-codegen/core',
  '@graphql-codegen/typed-document-node',
  '@graphql-codegen/typescript-operations',
  'graphiql',
  'prisma',
  'react',
  'react-dom',
  'rxjs',
  'tinyglobby',
  'vite',
  'yaml',
];
// The Prisma command brings these for its studio and its own database. `prisma generate` loads none of them.
const PRISMA_EXTRAS =
  /^(@electric-sql\/.*|@prisma\/(query-plan-executor|streams-local)|@visx\/.*|d3-.*|elkjs|mysql2|postgres)$/;

export const PACKAGES = {
  production: { names: Object.keys(dependencies) },
  build: { names: [...Object.keys(dependencies), ...BUILD_TOOLS], isNeeded: (name) => !PRISMA_EXTRAS.test(name) },
  all: { names: Object.keys(RANGES) },
};

const MODULES = join(root, 'node_modules');
const STAGE = join(root, '.install');
// No dependency needs its install script, and Prisma's downloads an engine that closed networks refuse.
const FLAGS = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
const PROGRESS_MS = 4000;
const shell = process.platform === 'win32';

export function isInstalled({ names }) {
  return names.every((name) => existsSync(join(MODULES, name)));
}

/** Without a tarball's address, npm first downloads the package's whole history to look it up. It checks the hash either way. */
function withAddresses(tree) {
  const { stdout } = spawnSync('npm', ['config', 'get', 'registry'], { cwd: root, encoding: 'utf8', shell });
  const registry = String(stdout).trim().replace(/\/$/, '');
  return Object.fromEntries(
    Object.entries(tree).map(([folder, entry]) => {
      const name = entry.name ?? folder.split('node_modules/').at(-1);
      return [folder, { ...entry, resolved: `${registry}/${name}/-/${name.split('/').at(-1)}-${entry.version}.tgz` }];
    }),
  );
}

/** Optional packages are left out, because most of them are for other systems. */
function reportUnpacked(tree) {
  const folders = Object.keys(tree).filter((folder) => !tree[folder].optional);
  const unpacked = folders.filter((folder) => existsSync(join(STAGE, folder, 'package.json')));
  console.error(`  ${unpacked.length} of ${folders.length} packages`);
}

/** npm cannot install part of a project, so the part becomes a project of its own. Tells whether that succeeded. */
async function installInStage(names, tree, stdio) {
  const manifest = { dependencies: Object.fromEntries(names.map((name) => [name, RANGES[name]])) };
  const lock = { lockfileVersion: 3, packages: { '': manifest, ...tree } };
  mkdirSync(STAGE, { recursive: true });
  writeFileSync(join(STAGE, 'package.json'), JSON.stringify(manifest));
  writeFileSync(join(STAGE, 'package-lock.json'), JSON.stringify(lock));
  if (existsSync(join(root, '.npmrc'))) copyFileSync(join(root, '.npmrc'), join(STAGE, '.npmrc'));
  const progress = setInterval(() => reportUnpacked(tree), PROGRESS_MS);
  const [status] = await once(spawn('npm', ['ci', ...FLAGS], { cwd: STAGE, stdio, shell }), 'exit');
  clearInterval(progress);
  return status === 0;
}

/** Replaces node_modules, once the new one is whole. */
export async function install({ names, isNeeded }) {
  const tree = treeOf(names, isNeeded);
  // A registry may keep its tarballs at other addresses than the usual ones.
  const isStaged =
    (await installInStage(names, withAddresses(tree), 'ignore')) || (await installInStage(names, tree, 'inherit'));
  if (isStaged) {
    rmSync(MODULES, { recursive: true, force: true });
    renameSync(join(STAGE, 'node_modules'), MODULES);
  }
  rmSync(STAGE, { recursive: true });
  if (!isStaged) process.exit(1);
}

export async function installIfNeeded(packages = PACKAGES.all) {
  if (isInstalled(packages)) return;
  console.error('  Installing. This happens once, and takes about a minute.');
  // This adds what is missing and leaves the rest in place, since a server may be running from it.
  if (existsSync(MODULES)) run('npm', ['install', '--no-save', ...FLAGS], { shell });
  else await install(packages);
}
