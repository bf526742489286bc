import { certain } from '../../../common/certain.js';
import { chunks, indexBy } from '../../../common/collections.js';
import { newId } from '../../../common/ids.js';
import { absolute, describeAmount } from '../../../common/money/money.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import type { GroupChange } from '../../../groups/changing/group-change.js';
import type { MemberRow } from '../../../groups/rows.js';
import { insertRows, sql, type Statement, updateRows } from '../../../platform/database/sql.js';
import { Tally, type TallyChanges } from '../balances/tally.js';
import { type Day, dayOf } from '../days.js';
import { withOnePartEach } from '../splits/merged-parts.js';
import { type ExpenseDetails, type ExpenseEntry, type PaymentDetails, type PaymentEntry, peopleOf } from './entries.js';
import { balancesOfGroups, insertExpenses, totalsOfGroups, updateExpenses, writeTally } from './expense-store.js';

const ROWS_PER_STATEMENT = 2000;
const PAYMENT_COLUMNS = ['fromMemberId', 'toMemberId', 'deletedAt'] as const;

type PaymentChanges = Partial<Pick<PaymentEntry, (typeof PAYMENT_COLUMNS)[number]>>;

/** Empties `unsaved`. Each statement is built only when its turn comes, so that other requests run in between. */
function inChunks<Row>(unsaved: Row[], write: (rows: Row[]) => Statement): (() => Statement)[] {
  return chunks(unsaved.splice(0), ROWS_PER_STATEMENT).map((rows) => () => write(rows));
}

/** A group under its lock, whether a caller or the server itself is changing it. */
export type LockedGroup = Pick<GroupChange, 'tx' | 'draft' | 'save'>;

type Origin = Pick<ExpenseEntry, 'createdById'> &
  Partial<Pick<ExpenseEntry, 'seriesId' | 'occurrence' | 'orderId' | 'importKey'>>;

/** Every write of an expense or a payment passes through here, so the stored balances always follow the entries. */
export class ExpenseBook {
  private readonly addedExpenses: ExpenseEntry[] = [];
  private readonly changedExpenses: ExpenseEntry[] = [];
  private readonly addedPayments: PaymentEntry[] = [];
  private readonly changedPayments: PaymentEntry[] = [];

  private constructor(
    readonly locked: LockedGroup,
    readonly currency: string,
    /** Past and present, in joining order. */
    readonly members: Map<string, MemberRow>,
    readonly tally: Tally,
  ) {}

  static async open(locked: LockedGroup): Promise<ExpenseBook> {
    const { tx } = locked;
    const { id } = locked.draft.group;
    const [[settings], members, balances, totals] = await Promise.all([
      tx.rows<{ currency: string }>(sql`SELECT currency FROM expense_groups WHERE id = ${id}::uuid`),
      tx.rows<MemberRow>(sql`SELECT * FROM members WHERE "groupId" = ${id}::uuid ORDER BY position`),
      balancesOfGroups(tx, [id]),
      totalsOfGroups(tx, [id]),
    ]);
    const tally = new Tally(id, balances, totals);
    const { currency } = certain(settings, 'the expense group');
    return new ExpenseBook(
      locked,
      currency,
      indexBy(members, (member) => member.id),
      tally,
    );
  }

  get groupId(): string {
    return this.locked.draft.group.id;
  }

  get today(): Day {
    return dayOf(this.locked.draft.now);
  }

  get activeMembers(): MemberRow[] {
    return [...this.members.values()].filter(({ status }) => status === 'ACTIVE');
  }

  isActive(memberId: string): boolean {
    return this.members.get(memberId)?.status === 'ACTIVE';
  }

  addExpense(details: ExpenseDetails, origin: Origin): ExpenseEntry {
    this.assertKnown(peopleOf(details));
    const { now } = this.locked.draft;
    const links = { seriesId: null, occurrence: null, orderId: null, importKey: null, ...origin };
    const expense = {
      id: newId(),
      groupId: this.groupId,
      // Two names in a file may be people who have been merged.
      ...withOnePartEach(details),
      ...links,
      createdAt: now,
      updatedAt: now,
      deletedAt: null,
    };
    this.tally.postExpense(expense, 1);
    this.addedExpenses.push(expense);
    return expense;
  }

  /** `earlier` must have been saved, and can be changed once before the next save. */
  changeExpense(earlier: ExpenseEntry, changes: Partial<ExpenseEntry>): ExpenseEntry {
    const expense = { ...earlier, ...changes, updatedAt: this.locked.draft.now };
    this.assertKnown(peopleOf(expense));
    if (!earlier.deletedAt) this.tally.postExpense(earlier, -1);
    if (!expense.deletedAt) this.tally.postExpense(expense, 1);
    this.changedExpenses.push(expense);
    return expense;
  }

  addPayment(details: PaymentDetails, createdById: string, importKey: string | null = null): PaymentEntry {
    this.assertKnown([details.fromMemberId, details.toMemberId]);
    const createdAt = this.locked.draft.now;
    const payment = {
      id: newId(),
      groupId: this.groupId,
      transactionId: null,
      ...details,
      importKey,
      createdById,
      createdAt,
      deletedAt: null,
    };
    // An imported payment was made elsewhere, to no plan of ours.
    if (importKey === null) this.tally.postPaymentByPlan(payment);
    else this.tally.postPayment(payment, 1);
    this.addedPayments.push(payment);
    return payment;
  }

  /** `earlier` must have been saved, and can be changed once before the next save. */
  changePayment(earlier: PaymentEntry, changes: PaymentChanges): PaymentEntry {
    const payment = { ...earlier, ...changes };
    if (!earlier.deletedAt) this.tally.postPayment(earlier, -1);
    if (!payment.deletedAt) this.tally.postPayment(payment, 1);
    this.changedPayments.push(payment);
    return payment;
  }

  deletePayment(earlier: PaymentEntry): PaymentEntry {
    if (earlier.transactionId) {
      throw invalidInput('paymentId', 'A payment from a wallet cannot be deleted. Its recipient can pay it back');
    }
    return this.changePayment(earlier, { deletedAt: this.locked.draft.now });
  }

  /** Writes the entries, the figures that they moved, the draft of the group and `others`. */
  async save(...others: Statement[]): Promise<void> {
    const changes = this.tally.takeChanges();
    this.assertFormerMembersUnmoved(changes);
    const writes = [
      inChunks(this.addedExpenses, insertExpenses),
      inChunks(this.changedExpenses, updateExpenses),
      inChunks(this.addedPayments, (payments) => insertRows('expense_payments', payments)),
      inChunks(this.changedPayments, (payments) => updateRows('expense_payments', ['id'], PAYMENT_COLUMNS, payments)),
    ];
    await this.locked.save(...writes.map(([first]) => first?.() ?? null), ...writeTally(changes), ...others);
    for (const write of writes.flatMap((all) => all.slice(1))) await this.locked.tx.write(write());
  }

  assertKnown(memberIds: readonly string[]): void {
    const stranger = memberIds.find((memberId) => !this.members.has(memberId));
    if (stranger === undefined) return;
    const memberId = stranger.slice(0, 100);
    throw new Refusal('MEMBER_NOT_FOUND', `This group has no member with the id ${memberId}`, { memberId });
  }

  private assertFormerMembersUnmoved({ moves }: TallyChanges): void {
    const move = moves.find(({ memberId }) => !this.isActive(memberId));
    if (!move) return;
    const amount = describeAmount(absolute(move.amountMinor), move.currency);
    const message = `This would move the balance of a former member by ${amount}. Bring them back into the group first`;
    throw new Refusal('UNSETTLED_BALANCE', message, { memberId: move.memberId });
  }
}
