import type { Refusal } from '../../../../common/refusal.js';
import { invalidFile } from '../../../../tables/file-limits.js';

export const KNOWN_EXPORTS =
  'a CSV export of Splitwise, Settle Up, Tricount, Cospend or IHateMoney, or a JSON export of Spliit or IHateMoney';

export function notRecognised(detail?: string): Refusal {
  return invalidFile(`The file is not recognised. Expected ${KNOWN_EXPORTS}${detail ? `. ${detail}` : ''}`);
}
