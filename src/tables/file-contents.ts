import { isStorable } from '../common/input.js';
import { invalidInput } from '../common/refusal.js';
import { toUnicode } from './encoding/decode.js';
import { fileTooLarge, MAX_FILE_BYTES } from './file-limits.js';
import type { FileInput } from './file.type.js';
import { isWorkbook } from './signatures.js';

export { decodeText } from './encoding/decode.js';

/** A file whose `encoding` is given comes back as Unicode, so that no reader needs to know of it. */
export function fileBytes({ text, base64, encoding }: FileInput): Buffer {
  let bytes: Buffer | null;
  if (typeof text === 'string' && typeof base64 !== 'string') bytes = bytesOfText(text);
  else if (typeof base64 === 'string' && typeof text !== 'string') bytes = bytesOfBase64(base64);
  else throw invalidInput('file', 'file needs exactly one of text and base64');
  if (!bytes) throw invalidInput('file', 'file.base64 is not base64');
  if (bytes.length > MAX_FILE_BYTES) throw fileTooLarge('5 MB', MAX_FILE_BYTES);
  // Text and workbooks are Unicode already, and a form may send its choice of encoding with them too.
  return !encoding || typeof text === 'string' || isWorkbook(bytes) ? bytes : toUnicode(bytes, encoding);
}

function bytesOfText(text: string): Buffer {
  if (!isStorable(text)) {
    throw invalidInput('file', 'file.text must not contain NUL or half of a surrogate pair. Send the file as base64');
  }
  return Buffer.from(text);
}

/** Null if it is not base64. */
export function bytesOfBase64(base64: string): Buffer | null {
  // Browsers give a data URL, and command-line tools wrap their lines.
  const digits = base64.replace(/^data:[^,]{0,200};base64,/, '').replace(/\s+/g, '');
  const unpadded = digits.replace(/==?$/, '');
  // `Buffer.from` would skip what it does not understand.
  if (/[^\w+/-]/.test(unpadded) || unpadded.length % 4 === 1) return null;
  return Buffer.from(unpadded, 'base64');
}
