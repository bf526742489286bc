import { describeAmount } from '../../common/money/money.js';
import type { Host } from '../../plugins/host.js';
import type { Mail, MailWording } from '../../plugins/mail.js';
import type { Plugin } from '../../plugins/plugin.js';

/** A name with line breaks could pose as a paragraph of ours, and one that turns the direction could garble the rest. */
export function oneLine(text: string): string {
  return text.replace(/[\p{Cc}\p{Zl}\p{Zp}\u202a-\u202e\u2066-\u2069]+/gu, ' ');
}

function quoted(name: string): string {
  return `“${oneLine(name)}”`;
}

/** The subject, and then the paragraphs. */
function usualLines(mail: Mail): [string, ...string[]] {
  const group = quoted(mail.groupName);
  const amount = 'amount' in mail ? describeAmount(mail.amount.amountMinor, mail.amount.currency) : '';
  const order = 'shopName' in mail ? `order of ${amount} from ${quoted(mail.shopName)}, made through ${group},` : '';
  switch (mail.topic) {
    case 'INVITATION':
      return [
        `${oneLine(mail.inviterName)} invites you to ${group}`,
        `${oneLine(mail.inviterName)} has invited you to join ${group}.`,
        mail.url
          ? 'To accept, open this link and sign in with this address:'
          : 'To accept, sign in with this address and enter this token:',
        mail.url ?? mail.token,
        `It works until ${mail.expiresAt.toUTCString()}. If you do not want to join, you need not do anything.`,
      ];
    case 'REQUEST_APPROVED':
      return [`You are now in ${group}`, `Your request to join ${group} was approved.`];
    case 'PURCHASE_SUCCEEDED':
      return [
        `Your group buy of ${quoted(mail.productName)} succeeded`,
        `The group ${group} succeeded. Your order comes to ${amount}, which you have paid already.`,
      ];
    case 'PURCHASE_REFUNDED':
      return [
        `Your group buy of ${quoted(mail.productName)} was refunded`,
        `The group ${group} did not go ahead, so ${amount} is back in your wallet.`,
      ];
    case 'ORDER_FULFILLED':
      return [`Your order from ${quoted(mail.shopName)} was fulfilled`, `The ${order} was fulfilled.`];
    case 'ORDER_CANCELLED':
      return [
        `Your order from ${quoted(mail.shopName)} was cancelled${mail.isPaidInCash ? '' : ' and refunded'}`,
        `The ${order} was cancelled.`,
        whereMoneyWent(mail.isPaidInCash),
      ];
    case 'ORDER_REFUNDED':
      return [
        `Part of your order from ${quoted(mail.shopName)} was refunded`,
        `${amount} of the order from ${quoted(mail.shopName)}, made through ${group}, was refunded.`,
        whereMoneyWent(mail.isPaidInCash),
      ];
  }
}

function whereMoneyWent(isPaidInCash: boolean): string {
  return isPaidInCash
    ? 'It is a cash order, so the shop itself gives back what is owed.'
    : 'The money went back to the wallets that paid.';
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Only the invitation's own link becomes one. */
function htmlOf(text: string, url: string | null): string {
  const inHtml = (part: string): string => escaped(part).replaceAll('\n', '<br>');
  const link = url ? `<a href="${escaped(url)}">${escaped(url)}</a>` : '';
  const paragraphs = text
    .split(/\n{2,}/)
    .map((paragraph) => `<p>${(url ? paragraph.split(url) : [paragraph]).map(inHtml).join(link)}</p>`);
  return `<!doctype html>\n<html><body>\n${paragraphs.join('\n')}\n</body></html>`;
}

/** Muster's wording, as each plugin in turn has changed it. Null if one of them wants no mail. */
export async function word(
  mail: Mail,
  plugins: readonly Plugin[],
  muster: Host,
): Promise<Required<MailWording> | null> {
  const [subject, ...paragraphs] = usualLines(mail);
  let wording: MailWording = { subject, text: paragraphs.join('\n\n') };
  for (const plugin of plugins) {
    const changes = await plugin.wordMail?.(mail, wording, muster);
    if (changes === null) return null;
    wording = { ...wording, ...changes };
  }
  return { ...wording, html: wording.html ?? htmlOf(wording.text, 'url' in mail ? mail.url : null) };
}
