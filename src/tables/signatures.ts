const ZIP_SIGNATURE = '504b0304';
const OLD_OFFICE_SIGNATURE = 'd0cf11e0';

export function isWorkbook(bytes: Buffer): boolean {
  return [ZIP_SIGNATURE, OLD_OFFICE_SIGNATURE].includes(bytes.toString('hex', 0, 4));
}

export function isOldWorkbook(bytes: Buffer): boolean {
  return bytes.toString('hex', 0, 4) === OLD_OFFICE_SIGNATURE;
}

/** The format puts its media type first in the archive, uncompressed. Some writers do not, but all have the manifest. */
export function isOpenDocument(bytes: Buffer): boolean {
  return bytes.subarray(0, 200).includes('vnd.oasis.opendocument') || bytes.includes('META-INF/manifest.xml');
}
