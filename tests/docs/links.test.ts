import { existsSync } from 'node:fs';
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
