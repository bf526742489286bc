import { requiredText } from '../../../common/input.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import { bytesOfBase64 } from '../../../tables/file-contents.js';
import { fileTooLarge, invalidFile, MAX_FILE_BYTES } from '../../../tables/file-limits.js';
import type { SpaceInUse } from './attachment-store.js';
import { fileTypeOf } from './file-types.js';

const MAX_FILE_NAME_LENGTH = 255;
const MAX_FILES_OF_EXPENSE = 10;
const MAX_BYTES_OF_GROUP = 500 * 1024 * 1024;

export interface Upload {
  readonly fileName: string;
  readonly contentType: string;
  readonly content: Buffer;
}

export function readUpload(typedName: string, base64: string): Upload {
  const fileName = requiredText(typedName, 'fileName', MAX_FILE_NAME_LENGTH);
  if (/\p{Cc}/u.test(fileName)) throw invalidInput('fileName', 'fileName must not contain control characters');
  const content = bytesOfBase64(base64);
  if (!content) throw invalidInput('base64', 'base64 holds characters that are not base64');
  if (content.length > MAX_FILE_BYTES) throw fileTooLarge('5 MB', MAX_FILE_BYTES);
  const contentType = fileTypeOf(content);
  if (!contentType) throw invalidFile('An attachment must be a JPEG, PNG, WebP, HEIC or PDF file');
  return { fileName, contentType, content };
}

export function assertRoomFor({ content }: Upload, { filesOfExpense, bytesOfGroup }: SpaceInUse): void {
  if (filesOfExpense >= MAX_FILES_OF_EXPENSE) {
    const message = `An expense has at most ${MAX_FILES_OF_EXPENSE} attachments`;
    throw new Refusal('LIMIT_EXCEEDED', message, { limit: MAX_FILES_OF_EXPENSE });
  }
  if (Number(bytesOfGroup) + content.length > MAX_BYTES_OF_GROUP) {
    const message = 'The attachments of a group take at most 500 MB. Delete some first';
    throw new Refusal('LIMIT_EXCEEDED', message, { limit: MAX_BYTES_OF_GROUP });
  }
}
