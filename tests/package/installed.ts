import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('../..', import.meta.url));

/**
 * Unpacks the real tarball into an empty folder, and links in only the dependencies that its manifest declares. That
 * needs no network, and an import of a build tool still fails.
 */
export function installPackage() {
  const folder = mkdtempSync(join(tmpdir(), 'muster-package-'));
  const report = execFileSync('npm', ['pack', '--json', '--ignore-scripts', '--pack-destination', folder], {
    cwd: ROOT,
    encoding: 'utf8',
  });
  const [packed] = Object.values(JSON.parse(report)) as { filename: string; files: { path: string }[] }[];
  execFileSync('tar', ['-xzf', packed!.filename], { cwd: folder });

  const manifest = JSON.parse(readFileSync(join(folder, 'package', 'package.json'), 'utf8'));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(folder, 'node_modules', name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules', name), link);
  }
  return {
    folder,
    version: manifest.version as string,
    command: join(folder, 'package', manifest.bin.muster),
    files: packed!.files.map(({ path }) => path),
  };
}
