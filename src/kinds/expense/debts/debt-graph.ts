import { Turns } from '../../../common/in-turns.js';
import type { Transfer } from '../book/entries.js';

/** What one member owes, or is owed, by the id of the other. Every amount is above zero. */
type Edges = Map<string, bigint>;

const NO_EDGES: ReadonlyMap<string, bigint> = new Map();

function edgesOf(all: Map<string, Edges>, memberId: string): Edges {
  let edges = all.get(memberId);
  if (!edges) all.set(memberId, (edges = new Map<string, bigint>()));
  return edges;
}

function least(amounts: bigint[]): bigint {
  return amounts.reduce((left, right) => (left < right ? left : right));
}

/** Who owes whom in one currency. Of two members, at most one owes the other. Nothing here moves a balance but `add`. */
export class DebtGraph {
  private readonly creditorsOf = new Map<string, Edges>();
  private readonly debtorsOf = new Map<string, Edges>();
  private count = 0;

  /** How many debts it holds. */
  get size(): number {
    return this.count;
  }

  /** Adds to what one owes the other. A negative amount takes from it. */
  add(debtor: string, creditor: string, amountMinor: bigint): void {
    if (debtor === creditor) return;
    const net = this.owed(debtor, creditor) - this.owed(creditor, debtor) + amountMinor;
    this.set(debtor, creditor, net);
    this.set(creditor, debtor, -net);
  }

  /** Those who owe this member come to owe the member's creditors, as far as the two sides go. */
  bypass(memberId: string): void {
    const [debtors = [], creditors = []] = [this.debtorsOf, this.creditorsOf].map((all) =>
      [...(all.get(memberId) ?? NO_EDGES).keys()].sort(),
    );
    for (;;) {
      const [debtor, creditor] = [debtors.at(-1), creditors.at(-1)];
      if (debtor === undefined || creditor === undefined) return;
      this.add(debtor, creditor, this.takeAlong([debtor, memberId, creditor]));
      if (this.owed(debtor, memberId) === 0n) debtors.pop();
      if (this.owed(memberId, creditor) === 0n) creditors.pop();
    }
  }

  /**
   * The debts that are left once every circle is cancelled. Overlapping circles can be cancelled in several ways. This
   * takes, for each member by id, the shortest circle that is first by ids. That choice does not depend on what is left
   * in the end, so paying one of the debts changes no other.
   */
  async withoutCircles(): Promise<Transfer[]> {
    const members = [...this.creditorsOf.keys()].sort();
    for (const member of members) {
      const byId = [...edgesOf(this.creditorsOf, member)].sort(([a], [b]) => (a < b ? -1 : 1));
      this.creditorsOf.set(member, new Map(byId));
    }
    const turns = new Turns();
    for (const member of members) {
      for (let hasMore = true; hasMore;) {
        const circle = this.shortestCircle(member);
        if (circle) this.takeAlong(circle);
        hasMore = circle !== null;
        if (turns.isOver) await turns.next();
      }
    }
    return members.flatMap((fromMemberId) =>
      [...edgesOf(this.creditorsOf, fromMemberId)].map(([toMemberId, amountMinor]) => ({
        fromMemberId,
        toMemberId,
        amountMinor,
      })),
    );
  }

  /** From `start` back to it, breadth first. */
  private shortestCircle(start: string): string[] | null {
    const debtors = this.debtorsOf.get(start) ?? NO_EDGES;
    if (debtors.size === 0) return null;
    const reachedFrom = new Map<string, string | undefined>([[start, undefined]]);
    // A loop over a map also visits what is added on the way.
    for (const member of reachedFrom.keys()) {
      for (const next of (this.creditorsOf.get(member) ?? NO_EDGES).keys()) {
        if (reachedFrom.has(next)) continue;
        reachedFrom.set(next, member);
        if (!debtors.has(next)) continue;
        const circle = [start];
        for (let step: string | undefined = next; step !== undefined; step = reachedFrom.get(step)) circle.push(step);
        return circle.reverse();
      }
    }
    return null;
  }

  /** Takes the smallest debt of a chain from each of its links, and returns it. */
  private takeAlong(chain: readonly string[]): bigint {
    const links = chain.slice(1).map((creditor, index) => ({ debtor: chain[index] ?? '', creditor }));
    const amountMinor = least(links.map(({ debtor, creditor }) => this.owed(debtor, creditor)));
    for (const { debtor, creditor } of links) this.set(debtor, creditor, this.owed(debtor, creditor) - amountMinor);
    return amountMinor;
  }

  private owed(debtor: string, creditor: string): bigint {
    return this.creditorsOf.get(debtor)?.get(creditor) ?? 0n;
  }

  private set(debtor: string, creditor: string, amountMinor: bigint): void {
    this.count += Number(amountMinor > 0n) - Number(this.owed(debtor, creditor) > 0n);
    if (amountMinor > 0n) {
      edgesOf(this.creditorsOf, debtor).set(creditor, amountMinor);
      edgesOf(this.debtorsOf, creditor).set(debtor, amountMinor);
    } else {
      this.creditorsOf.get(debtor)?.delete(creditor);
      this.debtorsOf.get(creditor)?.delete(debtor);
    }
  }
}
