import { isId } from '../../../common/ids.js';
import { invalidInput, Refusal } from '../../../common/refusal.js';
import { type GroupChange, placesOf } from '../../../groups/changing/group-change.js';
import { type AddressRow, usableAddress } from '../../../orders/address.service.js';
import { assertAcceptsCash } from '../../../orders/new-orders.js';
import { selectByIds } from '../../../platform/database/sql.js';
import type { CartRow } from '../rows.js';
import { type Charges, readCharges } from './bill.js';
import type { PlaceGroupOrderInput } from './placing.type.js';

export interface Terms {
  readonly type: PlaceGroupOrderInput['type'];
  readonly paymentMethod: PlaceGroupOrderInput['paymentMethod'];
  readonly charges: Charges;
  readonly addressId: string | null;
  readonly leftOutUserIds: ReadonlySet<string>;
}

function assertVersion({ group: { version } }: GroupChange, expectedVersion: number | null | undefined): void {
  if ((expectedVersion ?? version) === version) return;
  const message = `The group order has changed. Expected version: ${expectedVersion}, Current: ${version}`;
  throw new Refusal('STALE_VERSION', message, { version });
}

function assertFitsBilling({ billing }: CartRow, { paymentMethod, expenseGroupId = null }: PlaceGroupOrderInput): void {
  if (billing === 'HOST_PAYS') return;
  if (paymentMethod !== 'WALLET') {
    throw invalidInput('paymentMethod', 'paymentMethod must be WALLET when each member pays');
  }
  if (expenseGroupId !== null) {
    throw invalidInput(
      'expenseGroupId',
      'Nobody owes the host when each member pays, so there is no expense to record',
    );
  }
}

async function readAddressId(
  { tx, viewer }: GroupChange,
  { type, addressId = null }: PlaceGroupOrderInput,
): Promise<string | null> {
  if (addressId === null) {
    if (type === 'DELIVERY') throw invalidInput('addressId', 'addressId is required for a delivery');
    return null;
  }
  const [address] = await tx.rows<AddressRow>(selectByIds('addresses', [addressId].filter(isId)));
  const { id } = usableAddress(address, viewer.id);
  return type === 'DELIVERY' ? id : null;
}

async function readLeftOutUserIds({ tx, group }: GroupChange, input: PlaceGroupOrderInput): Promise<Set<string>> {
  const userIds = new Set(input.leaveOutUserIds);
  if (userIds.size > 0 && (await placesOf(tx, group.id, [...userIds])).length < userIds.size) {
    const message = 'leaveOutUserIds names someone who is not in this group order';
    throw new Refusal('MEMBER_NOT_FOUND', message, { field: 'leaveOutUserIds' });
  }
  return userIds;
}

/** Checks what the host asks for, as far as that does not depend on the items. */
export async function readTerms(change: GroupChange, cart: CartRow, input: PlaceGroupOrderInput): Promise<Terms> {
  const { type, paymentMethod } = input;
  assertVersion(change, input.expectedVersion);
  assertFitsBilling(cart, input);
  if (paymentMethod === 'CASH') assertAcceptsCash(cart);
  const charges = readCharges(cart, input);
  const addressId = await readAddressId(change, input);
  return { type, paymentMethod, charges, addressId, leftOutUserIds: await readLeftOutUserIds(change, input) };
}
