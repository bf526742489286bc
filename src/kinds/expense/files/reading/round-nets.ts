import { certain } from '../../../../common/certain.js';
import { inTurns, Turns } from '../../../../common/in-turns.js';
import { sum } from '../../../../common/money/money.js';

/** Paid minus owed by person, without the zeros. */
export type Nets = Map<string, bigint>;

/** 1 for rounding up, -1 for rounding down. */
type Direction = 1n | -1n;

/** A net that lies between two minor units. */
interface Choice {
  readonly account: Account;
  /** The choices of its row, this one included. */
  readonly row: Choice[];
  direction: Direction;
}

interface Account {
  /** How far the rounded balance is above the written one. */
  error: bigint;
  readonly choices: Choice[];
}

function remainderOf(net: bigint, unit: bigint): bigint {
  return ((net % unit) + unit) % unit;
}

/**
 * Brings rows that each sum to zero to whole units. Every net goes to one of its two neighbours, every row still sums
 * to zero, and every person's total ends less than one unit from what was written.
 */
export async function roundNets(rows: readonly Nets[], unit: bigint): Promise<Nets[]> {
  const accounts = new Map<string, Account>();
  const choices = await inTurns(rows, (nets) => choose(nets, unit, accounts));
  const turns = new Turns();
  for (const account of accounts.values()) {
    while (account.error >= unit) await passOn(account, 1n, unit, turns);
    while (account.error <= -unit) await passOn(account, -1n, unit, turns);
  }
  return inTurns(rows, (nets, index) => {
    const rounded: Nets = new Map();
    for (const [person, net] of nets) {
      const isUp = choices[index]?.get(person)?.direction === 1n;
      const netMinor = (net - remainderOf(net, unit)) / unit + (isUp ? 1n : 0n);
      if (netMinor !== 0n) rounded.set(person, netMinor);
    }
    return rounded;
  });
}

/** Rounds up for those whom the rows so far have left furthest behind. A longer export thus starts the same way. */
function choose(nets: Nets, unit: bigint, accounts: Map<string, Account>): Map<string, Choice> | null {
  const open = [...nets].filter(([, net]) => net % unit !== 0n);
  if (open.length === 0) return null;
  const row: Choice[] = [];
  const byPerson = new Map<string, Choice>();
  for (const [person, net] of open) {
    const account = accounts.get(person) ?? { error: 0n, choices: [] };
    const choice: Choice = { account, row, direction: -1n };
    accounts.set(person, account);
    account.error -= remainderOf(net, unit);
    account.choices.push(choice);
    row.push(choice);
    byPerson.set(person, choice);
  }
  const upCount = Number(sum(open.map(([, net]) => remainderOf(net, unit))) / unit);
  for (const choice of row.toSorted((a, b) => Number(a.account.error - b.account.error)).slice(0, upCount)) {
    choice.direction = 1n;
    choice.account.error += unit;
  }
  return byPerson;
}

/**
 * Moves one unit of error to someone who errs the other way, by swapping two choices in each row along a chain of
 * people. There always is one: those whom such chains reach cannot, taken together, err in this direction.
 */
async function passOn(start: Account, direction: Direction, unit: bigint, turns: Turns): Promise<void> {
  const reachedBy = new Map<Account, readonly [giver: Choice, taker: Choice] | null>([[start, null]]);
  const seenRows = new Set<Choice[]>();
  for (const account of reachedBy.keys()) {
    // The newest rows first, since an earlier import may hold the older ones.
    for (let index = account.choices.length - 1; index >= 0; index--) {
      if (turns.isOver) await turns.next();
      const giver = certain(account.choices[index], 'the choice');
      if (giver.direction !== direction || seenRows.has(giver.row)) continue;
      seenRows.add(giver.row);
      for (const taker of giver.row) {
        if (taker.direction === direction || reachedBy.has(taker.account)) continue;
        reachedBy.set(taker.account, [giver, taker]);
        if (taker.account.error * direction >= 0n) continue;
        for (let swap = reachedBy.get(taker.account); swap; swap = reachedBy.get(swap[0].account)) {
          [swap[0].direction, swap[1].direction] = [swap[1].direction, swap[0].direction];
        }
        start.error -= direction * unit;
        taker.account.error += direction * unit;
        return;
      }
    }
  }
  throw new RangeError('Each row must sum to zero');
}
