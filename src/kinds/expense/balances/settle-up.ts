import { certain } from '../../../common/certain.js';
import { groupBy } from '../../../common/collections.js';
import { absolute } from '../../../common/money/money.js';
import type { Transfer } from '../book/entries.js';

/** The search takes 2^n steps. */
const MAX_SEARCHED = 16;

export interface Position {
  readonly memberId: string;
  readonly balanceMinor: bigint;
}

/** Some plan with the fewest payments lets two opposite balances settle each other, so they need no search. */
function takeOppositePairs(positions: readonly Position[]): { pairs: Position[][]; rest: Position[] } {
  const pairs: Position[][] = [];
  for (const alike of groupBy(positions, ({ balanceMinor }) => absolute(balanceMinor)).values()) {
    const creditors = alike.filter(({ balanceMinor }) => balanceMinor > 0n);
    const debtors = alike.filter(({ balanceMinor }) => balanceMinor < 0n);
    debtors.forEach((debtor, index) => creditors[index] && pairs.push([debtor, creditors[index]]));
  }
  const paired = new Set(pairs.flat());
  return { pairs, rest: positions.filter((position) => !paired.has(position)) };
}

/**
 * Divides people into as many circles as possible whose balances sum to zero. A circle of k settles in k - 1
 * payments, so the most circles give the fewest payments. A subset is a bit mask.
 */
function mostCircles(positions: readonly Position[]): Position[][] {
  const sums = [0n];
  for (const { balanceMinor } of positions) {
    for (let subset = 0, count = sums.length; subset < count; subset++) sums.push((sums[subset] ?? 0n) + balanceMinor);
  }
  // For each subset: how often the running sum can reach zero as its people are lined up, and who then stands last.
  const circleCounts = new Uint8Array(sums.length);
  const lastBits = new Uint32Array(sums.length);
  for (let subset = 1; subset < sums.length; subset++) {
    let best = -1;
    for (let others = subset; others > 0; others &= others - 1) {
      const bit = others & -others;
      const count = circleCounts[subset ^ bit] ?? 0;
      if (count <= best) continue;
      best = count;
      lastBits[subset] = bit;
    }
    circleCounts[subset] = sums[subset] === 0n ? best + 1 : best;
  }

  const circles: Position[][] = [];
  for (let subset = sums.length - 1; subset > 0;) {
    const bit = certain(lastBits[subset], 'the last in line');
    if (sums[subset] === 0n) circles.push([]);
    certain(circles.at(-1), 'a sum of zero').push(certain(positions[Math.log2(bit)], 'the position'));
    subset ^= bit;
  }
  return circles;
}

/** Each payment clears someone, and the last clears two. */
function settleCircle(circle: readonly Position[]): Transfer[] {
  const smallestFirst = (sign: bigint): { memberId: string; left: bigint }[] =>
    circle
      .map(({ memberId, balanceMinor }) => ({ memberId, left: sign * balanceMinor }))
      .filter(({ left }) => left > 0n)
      .sort((a, b) => Number(a.left - b.left));
  const creditors = smallestFirst(1n);
  const transfers: Transfer[] = [];
  for (const debtor of smallestFirst(-1n).reverse()) {
    while (debtor.left > 0n) {
      const creditor = certain(creditors.at(-1), 'a creditor');
      const amountMinor = debtor.left < creditor.left ? debtor.left : creditor.left;
      transfers.push({ fromMemberId: debtor.memberId, toMemberId: creditor.memberId, amountMinor });
      debtor.left -= amountMinor;
      creditor.left -= amountMinor;
      if (creditor.left === 0n) creditors.pop();
    }
  }
  return transfers;
}

/**
 * Payments that bring the balances of one currency to zero: the fewest possible for up to 16 people with a balance,
 * and fewer than there are people otherwise. The same balances give the same plan, in whatever order they come.
 */
export function settleUp(positions: readonly Position[]): Transfer[] {
  const open = positions.filter(({ balanceMinor }) => balanceMinor !== 0n);
  const { pairs, rest } = takeOppositePairs(open.sort((a, b) => (a.memberId < b.memberId ? -1 : 1)));
  return [...pairs, ...(rest.length <= MAX_SEARCHED ? mostCircles(rest) : [rest])].flatMap(settleCircle);
}

/** What is left of a plan after a payment towards one of its suggestions. Null if the payment is not in the plan. */
export function planAfter(plan: readonly Transfer[], paid: Transfer): Transfer[] | null {
  const index = plan.findIndex(
    ({ fromMemberId, toMemberId }) => fromMemberId === paid.fromMemberId && toMemberId === paid.toMemberId,
  );
  const suggested = plan[index];
  if (!suggested || suggested.amountMinor < paid.amountMinor) return null;
  const amountMinor = suggested.amountMinor - paid.amountMinor;
  return amountMinor === 0n ? plan.toSpliced(index, 1) : plan.with(index, { ...suggested, amountMinor });
}
