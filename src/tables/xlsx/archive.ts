import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { Refusal } from '../../common/refusal.js';
import { fileTooLarge, invalidFile, MAX_UNPACKED_BYTES } from '../file-limits.js';

const MAX_PARTS = 2000;
const MAX_XML_DEPTH = 64;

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
  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.unread.get(path.toLowerCase());
    if (!entry) throw notAWorkbook();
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

function parserFor(visitor: XmlVisitor): SaxesParser<{ xmlns: false; position: false }> {
  const parser = new SaxesParser({ xmlns: false, position: false });
  const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
  let depth = 0;
  parser.on('opentag', ({ name, attributes }) => {
    if (++depth > MAX_XML_DEPTH) throw notAWorkbook();
    visitor.open?.(localName(name), attributes);
  });
  parser.on('closetag', ({ name }) => {
    depth--;
    visitor.close?.(localName(name));
  });
  parser.on('text', (text) => visitor.text?.(text));
  parser.on('cdata', (text) => visitor.text?.(text));
  return parser;
}
