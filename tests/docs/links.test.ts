import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { ManualPage, ROOT } from './manual.js';

const PAGES = ManualPage.all();

function resolves(page: ManualPage, link: string) {
  const [file, anchor] = link.split('#');
  const path = file ? join(dirname(page.path), file) : page.path;
  return existsSync(join(ROOT, path)) && (anchor === undefined || new ManualPage(path).anchors.includes(anchor));
}

test.for(PAGES)('every relative link of $path leads to a file and a heading that exist', (page) => {
  expect(page.relativeLinks.filter((link) => !resolves(page, link))).toEqual([]);
});

test('the README links to every other page', () => {
  const [readme, ...others] = PAGES;

  expect(readme!.relativeLinks).toEqual(expect.arrayContaining(others.map(({ path }) => path)));
});

test('every page that the code names exists', () => {
  const sources = readdirSync(join(ROOT, 'src'), { recursive: true, encoding: 'utf8' })
    .filter((path) => path.endsWith('.ts'))
    .map((path) => join('src', path));
  const named = [...sources, 'compose.yaml', 'eslint.config.js'].flatMap(
    (path) => readFileSync(join(ROOT, path), 'utf8').match(/\bdocs\/[\w-]+\.md(#[\w-]+)?/g) ?? [],
  );

  expect(named).toContain('docs/operations.md');
  expect(named.filter((link) => !resolves(PAGES[0]!, link))).toEqual([]);
});
