import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/** Links in those of a manifest's dependencies that the folder lacks, which needs no network. */
export function linkDependencies(folder: string, dependencies: Record<string, string>) {
  for (const name of Object.keys(dependencies)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    if (!existsSync(link)) symlinkSync(join(ROOT, 'node_modules', name), link);
  }
}

/** Unpacks the real tarball into an empty folder, with only the dependencies that it declares: an import of a build tool fails. */
export function installPackage() {
  const folder = mkdtempSync(join(tmpdir(), 'muster-package-'));
  const report = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const [packed] = Object.values(JSON.parse(report)) as { name: string; filename: string; files: { path: string }[] }[];
  const home = join(folder, 'node_modules', packed!.name);
  mkdirSync(home, { recursive: true });
  execFileSync('tar', ['-xzf', join(folder, packed!.filename), '--strip-components=1'], { cwd: home });

  const manifest = JSON.parse(readFileSync(join(home, 'package.json'), 'utf8'));
  linkDependencies(folder, manifest.dependencies);
  return {
    folder,
    version: manifest.version as string,
    command: join(home, manifest.bin.muster),
    files: packed!.files.map(({ path }) => path),
  };
}
