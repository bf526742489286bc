import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Refusal } from '../../common/refusal.js';
import { fileTooLarge, invalidFile, MAX_UNPACKED_BYTES } from '../file-limits.js';

const MAX_PARTS = 2000;
const MAX_XML_DEPTH = 64;
/** The parser takes some 30 bytes for each line end, tab or entity in what it holds: open tags, and unfinished text. */
const MAX_HELD_LENGTH = 1_000_000;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

export function notAWorkbook(): Refusal {
  return invalidFile('The file is not an XLSX workbook, or is damaged. Save it again as XLSX or CSV');
}

/**
 * The ZIP file that holds the XML parts of a workbook. Parts are streamed, never held whole. The declared sizes can be
 * trusted for the limit, because yauzl stops a part that unpacks to more than it declared.
 */
export class Archive {
  private constructor(
    private readonly zip: ZipFile,
    private readonly unread: Map<string, Entry>,
  ) {}

  static async open(bytes: Buffer): Promise<Archive> {
    try {
      const zip = await yauzl.fromBufferPromise(bytes);
      if (zip.entryCount > MAX_PARTS) throw fileTooLarge('2,000 parts', MAX_PARTS);
      const entries = new Map<string, Entry>();
      let unpackedBytes = 0;
      for await (const entry of zip.eachEntry()) {
        unpackedBytes += entry.uncompressedSize;
        if (unpackedBytes > MAX_UNPACKED_BYTES) throw fileTooLarge('50 MB when unpacked', MAX_UNPACKED_BYTES);
        entries.set(entry.fileName.toLowerCase(), entry);
      }
      return new Archive(zip, entries);
    } catch (error) {
      throw error instanceof Refusal ? error : notAWorkbook();
    }
  }

  /** Each part can be visited once, so that sheets which all name one part cannot multiply the work. */
  async visit(path: string, visitor: XmlVisitor, maxBytes: number = MAX_UNPACKED_BYTES): Promise<void> {
    const entry = this.unread.get(path.toLowerCase());
    if (!entry || entry.uncompressedSize > maxBytes) throw notAWorkbook();
    this.unread.delete(path.toLowerCase());
    const parser = parserFor(visitor);
    const decoder = new TextDecoder('utf-8', { fatal: true });
    try {
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        parser.write(decoder.decode(chunk as Buffer, { stream: true }));
      }
      parser.close();
    } catch (error) {
      throw error instanceof Refusal ? error : notAWorkbook();
    }
  }
}

function parserFor(visitor: XmlVisitor): { write(xml: string): void; close(): void } {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  /** For each open tag, its length with that of the tags around it. */
  const openLengths: number[] = [];
  let [written, reported] = [0, 0];
  const heldUpTo = (position: number): number => (openLengths.at(-1) ?? 0) + position - reported;
  const onText = (text: string): void => {
    reported = parser.position;
    visitor.text?.(text);
  };
  parser.on('opentag', ({ name, attributes }) => {
    if (openLengths.push(heldUpTo(parser.position)) > MAX_XML_DEPTH) throw notAWorkbook();
    reported = parser.position;
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    openLengths.pop();
    reported = parser.position;
    visitor.close?.(localName(name));
  });
  parser.on('text', onText);
  parser.on('cdata', onText);
  return {
    write(xml) {
      parser.write(xml);
      written += xml.length;
      if (heldUpTo(written) > MAX_HELD_LENGTH) {
        throw fileTooLarge('1,000,000 characters in one tag or text of its XML', MAX_HELD_LENGTH);
      }
    },
    close: () => void parser.close(),
  };
}
