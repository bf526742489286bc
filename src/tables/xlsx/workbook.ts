import { posix } from 'node:path';
import type { TableRow } from '../table.js';
import { Archive, notAWorkbook, type XmlVisitor } from './archive.js';
import { readDateStyles, readSharedStrings } from './cell-values.js';
import { GridSize, readSheet } from './sheet.js';

/** Relationships are kept whole. This is 500 bytes for each part that an archive may have. */
const MAX_RELATIONSHIPS_BYTES = 1_000_000;

interface Relationship {
  readonly id: string;
  readonly type: string;
  /** Worked out on demand, since each would repeat the name of the folder. */
  path(): string;
}

/**
 * The rows of each visible sheet, read on demand. The usual XLSX libraries build the whole grid before anything can be
 * counted, so that one far-off cell costs gigabytes; this reads only what a table needs, and stops at the limits.
 */
export async function* readSheets(bytes: Buffer): AsyncGenerator<TableRow[]> {
  const archive = await Archive.open(bytes);
  const workbookPath = pathOf('officeDocument', await relationshipsOf(archive, ''));
  if (!workbookPath) throw notAWorkbook();
  const parts = await relationshipsOf(archive, workbookPath);

  const partsById = new Map(parts.map((part) => [part.id, part]));
  const visibleSheets: (Relationship | undefined)[] = [];
  let countsFrom1904 = false;
  await archive.visit(workbookPath, {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 = ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet' || (attributes.state ?? 'visible') !== 'visible') return;
      visibleSheets.push(partsById.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1] ?? ''));
    },
  });

  const [stringsPath, stylesPath] = [pathOf('sharedStrings', parts), pathOf('styles', parts)];
  const strings = stringsPath ? await readSharedStrings(archive, stringsPath) : [];
  const dateStyles = stylesPath ? await readDateStyles(archive, stylesPath) : [];
  const size = new GridSize();
  for (const sheet of visibleSheets) {
    yield await readSheet(archive, sheet?.path() ?? '', { strings, dateStyles, countsFrom1904 }, size);
  }
}

function pathOf(type: string, relationships: Relationship[]): string | undefined {
  return relationships.find((relationship) => relationship.type.endsWith(`/${type}`))?.path();
}

async function relationshipsOf(archive: Archive, partPath: string): Promise<Relationship[]> {
  const folder = posix.dirname(partPath);
  const relationships: Relationship[] = [];
  const visitor: XmlVisitor = {
    open(_name, { Id: id, Type: type, Target: target }) {
      if (!id || !type || !target) return;
      relationships.push({ id, type, path: () => posix.resolve('/', folder, target).slice(1) });
    },
  };
  await archive.visit(
    posix.join(folder, '_rels', `${posix.basename(partPath)}.rels`),
    visitor,
    MAX_RELATIONSHIPS_BYTES,
  );
  return relationships;
}
