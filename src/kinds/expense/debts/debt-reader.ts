import { LRUCache } from 'lru-cache';
import { chunks } from '../../../common/collections.js';
import { inTurns, Turns } from '../../../common/in-turns.js';
import type { Amount } from '../../../common/money/money.js';
import { Refusal } from '../../../common/refusal.js';
import type { GroupRow } from '../../../groups/rows.js';
import type { Database } from '../../../platform/database/database.js';
import { RowLoader } from '../../../platform/database/loaders.js';
import type { Part, Transfer } from '../book/entries.js';
import { DebtGraph } from './debt-graph.js';
import { type DebtSources, debtSources, MAX_PAIRS, type StoredPart } from './debt-store.js';
import { owedToPayers } from './owed-to-payers.js';

const FEW_GROUPS = 20;
const KEPT_GROUPS = 2000;
const KEPT_DEBTS = 2 * MAX_PAIRS;

export type Debt = Transfer & Amount;

interface Kept {
  readonly version: number;
  readonly debts: Promise<readonly Debt[]>;
}

function partsOf(stored: readonly StoredPart[]): Part[] {
  return stored.map(({ memberId, amountMinor }) => ({ memberId, amountMinor: BigInt(amountMinor) }));
}

function assertFewEnough(pairCount: number, groupId: string): void {
  if (pairCount <= MAX_PAIRS) return;
  const message = `Over ${MAX_PAIRS} pairs of members of a group have paid for each other. Use settleUp for it`;
  throw new Refusal('LIMIT_EXCEEDED', message, { limit: MAX_PAIRS, groupId });
}

async function debtsFrom({ groupId, sums, withSeveralPayers, formerMemberIds }: DebtSources): Promise<Debt[]> {
  assertFewEnough(sums.length, groupId);
  const graphs = new Map<string, DebtGraph>();
  function graphOf(currency: string): DebtGraph {
    const graph = graphs.get(currency) ?? new DebtGraph();
    graphs.set(currency, graph);
    return graph;
  }

  await inTurns(sums, ([currency, debtor, creditor, amount]) =>
    graphOf(currency).add(debtor, creditor, BigInt(amount)),
  );
  const turns = new Turns();
  for (const [currency, paidBy, owedBy] of withSeveralPayers) {
    const graph = graphOf(currency);
    assertFewEnough(paidBy.length * owedBy.length, groupId);
    for (const debt of await owedToPayers({ paidBy: partsOf(paidBy), owedBy: partsOf(owedBy) }, turns)) {
      graph.add(debt.fromMemberId, debt.toMemberId, debt.amountMinor);
    }
    assertFewEnough(
      [...graphs.values()].reduce((count, { size }) => count + size, 0),
      groupId,
    );
    if (turns.isOver) await turns.next();
  }

  const debts: Debt[] = [];
  for (const currency of [...graphs.keys()].sort()) {
    const graph = graphOf(currency);
    await inTurns(formerMemberIds.toSorted(), (memberId) => graph.bypass(memberId));
    for (const debt of await graph.withoutCircles()) debts.push({ ...debt, currency });
  }
  return debts;
}

/**
 * Works debts out from the entries and stores none, so they cost a write nothing and hold whichever release wrote the
 * entries. Checks no access.
 */
export class DebtReader {
  private readonly sources: RowLoader<DebtSources>;
  private readonly kept = new LRUCache<string, Kept>({ max: KEPT_GROUPS, maxSize: KEPT_DEBTS });

  constructor(database: Database) {
    this.sources = new RowLoader(
      async (groupIds) => {
        // A long list goes in halves, which PostgreSQL adds up side by side.
        const halves = chunks(groupIds, Math.max(FEW_GROUPS, Math.ceil(groupIds.length / 2)));
        return (await Promise.all(halves.map((ids) => debtSources(database, ids)))).flat();
      },
      ({ groupId }) => groupId,
    );
  }

  /** As of this version or a later one. Readers of one version share the work, also while it is under way. */
  of({ id, version }: Pick<GroupRow, 'id' | 'version'>): Promise<readonly Debt[]> {
    const known = this.kept.get(id);
    if (known?.version === version) return known.debts;
    const entry = { version, debts: this.sources.get(id).then(debtsFrom) };
    this.kept.set(id, entry, { size: 1 });
    entry.debts.then(
      // The cache weighs an entry only when its value changes.
      ({ length }) => this.kept.peek(id) === entry && this.kept.set(id, { ...entry }, { size: length + 1 }),
      () => this.kept.delete(id),
    );
    return entry.debts;
  }
}
