import { isAscii, isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';
import { isStorable } from '../../common/input.js';
import { invalidInput, type Refusal } from '../../common/refusal.js';
import { invalidFile } from '../file-limits.js';
import { alreadyGarbled, GARBLED } from './garbled-text.js';
import { doubtAboutWestern } from './western-text.js';

const SAVE_AS_UTF8 = 'Save it as "CSV UTF-8" or as XLSX';

/** UTF-32LE comes before UTF-16LE, whose mark is the start of its own. */
const BYTE_ORDER_MARKS = [
  ['efbbbf', 'utf-8'],
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
] as const;

type Unicode = (typeof BYTE_ORDER_MARKS)[number][1];

/** Names that the decoder takes, but that are no encodings of a saved text. */
const NO_ENCODING = /^(?:hex|base64|binary|cesu8|utf7.*|unicode11utf7)$/;
/** Files that are said to be in Latin-1 have curly quotes and euro signs all the same, as browsers know. */
const LATIN_1 = /^(?:latin1|l1|iso88591)$/;
/** ISO-2022 shifts to Japanese or Korean by this, and keeps to the bytes of ASCII. */
const SHIFT_TO_ASIAN = '\x1b$';

/** The text of a file, unless some of it is garbled or would become so. */
export function decodeText(bytes: Buffer): string {
  const text = decodeBytes(bytes);
  const garbledAt = text.search(GARBLED);
  if (garbledAt >= 0) throw alreadyGarbled(`Line ${lineAt(text, garbledAt)}`);
  return text;
}

/** What the bytes say, without a byte-order mark and with no NUL. Refuses an encoding that is in doubt. */
export function decodeBytes(bytes: Buffer): string {
  const encoding = unicodeFormOf(bytes) ?? 'windows-1252';
  const text = iconv.decode(bytes, encoding).replace(/^\uFEFF+/, '');
  // DOS programs end a file with Ctrl-Z.
  const content = text.endsWith('\x1a') ? text.slice(0, -1) : text;
  if (!isStorable(content)) throw invalidFile(`The file is not text, or is damaged. ${SAVE_AS_UTF8}`);
  if (encoding === 'utf-8' && !isUtf8(bytes)) {
    throw invalidFile(`The file is marked as UTF-8, but part of it is in another encoding. ${SAVE_AS_UTF8}`);
  }
  if (content.includes(SHIFT_TO_ASIAN)) throw invalidFile(`The encoding ISO-2022 cannot be read. ${SAVE_AS_UTF8}`);
  const doubt = encoding === 'windows-1252' && doubtAboutWestern(bytes);
  if (doubt) {
    const example = doubt.likelyEncoding ? `, which may be ${doubt.likelyEncoding}` : ', such as windows-1251 or gbk';
    throw invalidFile(
      `The encoding of the file is unsure: line ${lineAt(content, doubt.offset)} is neither Unicode nor Western ` +
        `European text. ${SAVE_AS_UTF8}, or name its encoding in file.encoding${example}`,
    );
  }
  return content;
}

/** The bytes of a file whose encoding was named, in a form that `decodeText` needs no guess for. */
export function toUnicode(bytes: Buffer, encoding: string): Buffer {
  const name = encoding.toLowerCase().replace(/[^a-z\d]/g, '');
  // The decoder keeps its names in a plain object.
  if (NO_ENCODING.test(name) || name in Object.prototype || !iconv.encodingExists(name)) {
    throw invalidInput('file', 'file.encoding must be the name of an encoding, such as windows-1250 or shift_jis');
  }
  const shown = isAscii(bytes) && !bytes.includes(0) ? null : unicodeFormOf(bytes);
  const named = name.replace(/^ucs2$/, 'utf16').replace(/^ucs4/, 'utf32');
  if (shown?.replace('-', '').startsWith(named)) return bytes;
  if (shown) throw contradiction(`it is in ${shown.toUpperCase()}`);
  if (/^utf(?:16|32)/.test(named) && !bytes.includes(0)) throw contradiction('it has one byte for each separator');

  const text = iconv.decode(bytes, LATIN_1.test(name) ? 'windows-1252' : name);
  const unreadAt = text.search(/[\uFFFD\x80-\x9f]/);
  if (unreadAt >= 0) throw contradiction(`line ${lineAt(text, unreadAt)} has bytes that are no text in it`);
  return Buffer.from(`\uFEFF${text}`);
}

function contradiction(cause: string): Refusal {
  return invalidFile(`The file is not in the encoding that was named: ${cause}. Name another encoding, or none`);
}

function unicodeFormOf(bytes: Buffer): Unicode | null {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked) return marked[1];

  // In UTF-16, separators and line ends have a zero byte, always on the same side. Other text has no zeros.
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 === 0 && even + odd > sample.length / 50) return odd > even ? 'utf-16le' : 'utf-16be';
  return isUtf8(bytes) ? 'utf-8' : null;
}

function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = 0; at < offset; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) line++;
  }
  return line;
}
