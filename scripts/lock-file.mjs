// Reads package-lock.json. It imports only Node's own modules, because it runs before anything is installed.
import { readFileSync } from 'node:fs';

/** The lock file's entries by folder. The project's own is under ''. */
export const locked = JSON.parse(readFileSync(new URL('../package-lock.json', import.meta.url), 'utf8')).packages;

/** The folder in which Node finds `name` for the package in `folder`. */
function folderOf(name, folder) {
  const candidate = `${folder && `${folder}/`}node_modules/${name}`;
  if (candidate in locked) return candidate;
  if (folder === '') throw new Error(`package-lock.json lacks ${name}. Run \`npm install\``);
  return folderOf(name, folder.slice(0, Math.max(0, folder.lastIndexOf('/node_modules/'))));
}

/**
 * The entries of these packages and of all that they need, but for the dependencies that `isNeeded` rejects.
 *
 * Unlike `npm ci --omit=dev`, it follows no optional peer: the Prisma client names the Prisma command and TypeScript so.
 */
export function treeOf(names, isNeeded = () => true) {
  const tree = {};
  const folders = new Set(names.map((name) => folderOf(name, '')));
  for (const folder of folders) {
    const entry = { ...locked[folder] };
    entry.dependencies &&= Object.fromEntries(Object.entries(entry.dependencies).filter(([name]) => isNeeded(name)));
    tree[folder] = entry;
    for (const name of Object.keys({
      ...entry.dependencies,
      ...entry.optionalDependencies,
      ...entry.peerDependencies,
    })) {
      const isOptionalPeer = entry.peerDependenciesMeta?.[name]?.optional && !entry.dependencies?.[name];
      if (!isOptionalPeer) folders.add(folderOf(name, folder));
    }
  }
  return tree;
}
