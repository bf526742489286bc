interface FileType {
  /** Over the first bytes, read as Latin-1. */
  readonly beginsAs: (start: string) => boolean;
  /** The usual one first. */
  readonly endings: readonly string[];
}

/** The general brands of HEIF also begin an AVIF, so one of those must be followed by a brand of HEIC. */
const HEIC = /^.{4}ftyp(m[is]f1.{4}(.{4})*?)?he(i[cxms]|v[cxms])/s;

const FILE_TYPES: Record<string, FileType> = {
  'image/jpeg': { beginsAs: (start) => start.startsWith('\xff\xd8\xff'), endings: ['.jpg', '.jpeg'] },
  'image/png': { beginsAs: (start) => start.startsWith('\x89PNG\r\n\x1a\n'), endings: ['.png'] },
  'image/webp': { beginsAs: (start) => /^RIFF.{4}WEBP/s.test(start), endings: ['.webp'] },
  'image/heic': { beginsAs: (start) => HEIC.test(start), endings: ['.heic', '.heif'] },
  'application/pdf': { beginsAs: (start) => start.startsWith('%PDF-'), endings: ['.pdf'] },
};

/** The media type of a file that may be attached, whatever its name says. */
export function fileTypeOf(content: Buffer): string | undefined {
  const start = content.toString('latin1', 0, 64);
  return Object.entries(FILE_TYPES).find(([, { beginsAs }]) => beginsAs(start))?.[0];
}

/** A saved file is opened by its ending, so "bill.html" that begins as a PDF is saved as "bill.html.pdf". */
export function nameToSaveAs(fileName: string, contentType: string): string {
  const endings = FILE_TYPES[contentType]?.endings ?? [];
  return endings.some((ending) => fileName.toLowerCase().endsWith(ending)) ? fileName : fileName + (endings[0] ?? '');
}
