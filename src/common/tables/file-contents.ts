import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { isStorable } from '../input.js';
import { invalidInput } from '../refusal.js';
import { fileTooLarge, invalidFile, MAX_FILE_BYTES } from './file-limits.js';
import type { FileInput } from './file.type.js';
import { isWorkbook } from './signatures.js';

const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8" or as XLSX';

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

/** A file whose `encoding` is given comes back as marked UTF-8, so that no reader needs to know of it. */
export function fileBytes({ text, base64, encoding }: FileInput): Buffer {
  let bytes: Buffer;
  if (typeof text === 'string' && typeof base64 !== 'string') bytes = bytesOfText(text);
  else if (typeof base64 === 'string' && typeof text !== 'string') bytes = bytesOfBase64(base64);
  else throw invalidInput('file', 'file needs exactly one of text and base64');
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge('5 MB', MAX_FILE_BYTES);
  if (!encoding || typeof text === 'string' || isWorkbook(bytes)) return bytes;
  if (!iconv.encodingExists(encoding)) throw invalidInput('file', 'file.encoding is not the name of an encoding');
  return Buffer.from(`\uFEFF${iconv.decode(bytes, encoding)}`);
}

function bytesOfText(text: string): Buffer {
  if (!isStorable(text)) {
    throw invalidInput('file', 'file.text must not contain NUL or half of a surrogate pair. Send the file as base64');
  }
  return Buffer.from(text);
}

function bytesOfBase64(base64: string): Buffer {
  // Browsers give a data URL, and command-line tools wrap their lines.
  const digits = base64.replace(/^data:[^,]{0,200};base64,/, '').replace(/\s+/g, '');
  const unpadded = digits.replace(/==?$/, '');
  // `Buffer.from` would skip what it does not understand.
  if (/[^\w+/-]/.test(unpadded) || unpadded.length % 4 === 1) throw invalidInput('file', 'file.base64 is not base64');
  return Buffer.from(unpadded, 'base64');
}

/** The text of a file in any encoding that people save, without its byte-order mark. It holds no NUL. */
export function decodeText(bytes: Buffer): string {
  const encoding = encodingOf(bytes);
  const text = iconv.decode(bytes, encoding).replace(/^\uFEFF+/, '');
  // DOS programs end a file with Ctrl-Z.
  const content = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (!isStorable(content)) throw invalidFile(`The file is not text, or is damaged. ${SAVE_AS_UTF8}`);
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    throw invalidFile(`The file is marked as UTF-8, but part of it is in another encoding. ${SAVE_AS_UTF8}`);
  }
  if (encoding === 'windows-1252') assertWestern(bytes, content);
  return content;
}

function encodingOf(bytes: Buffer): (typeof BYTE_ORDER_MARKS)[number][1] | 'windows-1252' {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  // In UTF-16, separators and line ends have a zero byte, always on the same side. Other text has no zeros.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 === 0 && even + odd > sample.length / 50) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : 'windows-1252';
}

/** Any bytes read as Windows-1252, so look for the signs that they were never written in it. */
function assertWestern(bytes: Buffer, text: string): void {
  // Western words have a few accented letters; Cyrillic, Greek and Asian code pages have nothing else.
  const hasForeignRun = /[\x80-\x9f\xa1-\xff]{5}/.test(bytes.toString('latin1'));
  const hasUtf8Letter = /\xc3[\x80-\xbf]/.test(bytes.toString('latin1'));
  if (hasForeignRun || hasUtf8Letter || text.includes('\uFFFD')) {
    throw invalidFile(`The encoding of the file is not UTF-8, UTF-16 or Windows-1252, or is mixed. ${SAVE_AS_UTF8}`);
  }
}
