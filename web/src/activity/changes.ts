import type { EventFragment } from '../generated/operations.js';
import { enumInWords, moneyInWords, timeInWords } from '../ui/words.js';

type Change = EventFragment['changes'][number];

const FIELD_NAMES: Partial<Record<string, string>> = {
  closesAt: 'closing time',
  code: 'join code',
  email: 'e-mail address',
  ifUnfilled: 'choice for an unfilled group',
  imageUrl: 'picture',
  maxMembers: 'member limit',
  paidBy: 'payers',
  repeat: 'repetition',
};

/** What it says when a flag is turned off, and when it is turned on. */
const FLAGS: Partial<Record<string, [string, string]>> = {
  isActive: ['now inactive', 'now active'],
  isGuest: ['no longer a guest', 'now a guest'],
  isLocked: ['now unlocked', 'now locked'],
  needsApproval: ['new members need no approval', 'new members need approval'],
  isScheduled: ['no longer placed at closing time', 'to be placed at closing time'],
};

function valueInWords(field: string, value: string, currency: string | undefined): string {
  if (['amount', 'unitPrice'].includes(field) && currency) return moneyInWords(value, currency);
  if (['role', 'status', 'ifUnfilled', 'repeat'].includes(field)) return enumInWords(value).toLowerCase();
  if (['name', 'description', 'note', 'category'].includes(field)) return `“${value}”`;
  return field === 'closesAt' ? timeInWords(value) : value;
}

/** Such as "amount from $10.00 to $12.00, split changed". Empty if the event lists no change. */
export function changesInWords({ changes, amount }: EventFragment): string {
  const currency = amount?.currency;
  const earlierCurrency = changes.find(({ field }) => field === 'currency')?.from ?? currency;
  function inWords({ field, from, to }: Change): string {
    const flag = FLAGS[field]?.[to === 'true' ? 1 : 0];
    if (flag) return flag;
    const name = FIELD_NAMES[field] ?? field.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
    if (field === 'imageUrl' || field === 'owner' || (from === null && to === null)) return `${name} changed`;
    if (to === null) return `${name} removed`;
    const after = valueInWords(field, to, currency);
    return from === null
      ? `${name} set to ${after}`
      : `${name} from ${valueInWords(field, from, earlierCurrency)} to ${after}`;
  }
  return changes.map(inWords).join(', ');
}
