import { isId, newId } from '../common/ids.js';
import { optionalText, requiredText } from '../common/input.js';
import { found, invalidInput, Refusal } from '../common/refusal.js';
import type { Address as AddressRow } from '../generated/prisma/client.js';
import type { Database } from '../platform/database/database.js';
import { type RowLoader, tableLoader } from '../platform/database/loaders.js';
import { lockByIds } from '../platform/database/sql.js';
import type { Viewer } from '../users/viewer.js';
import type { AddressInput } from './address.type.js';

export type { AddressRow };

const MAX_LINE_LENGTH = 200;
const MAX_ACTIVE_ADDRESSES = 100;
// Above the limit, because people keep the addresses that they had before there was one.
const MAX_LISTED_ADDRESSES = 1000;

/** Someone else's address, or a deactivated one, is not found. */
export function usableAddress(address: AddressRow | null | undefined, userId: string): AddressRow {
  return found(address?.userId === userId && address.isActive ? address : null, 'Address');
}

export class AddressService {
  readonly byId: RowLoader<AddressRow>;

  constructor(private readonly database: Database) {
    this.byId = tableLoader(database, 'addresses');
  }

  listActive(viewer: Viewer, afterId: string | null): Promise<AddressRow[]> {
    if (afterId !== null && !isId(afterId)) throw invalidInput('after', 'after must be the id of an address');
    return this.database.prisma.address.findMany({
      where: { userId: viewer.id, isActive: true, id: afterId === null ? undefined : { gt: afterId } },
      orderBy: { id: 'asc' },
      take: MAX_LISTED_ADDRESSES,
    });
  }

  create(viewer: Viewer, input: AddressInput): Promise<AddressRow> {
    const data = {
      id: newId(),
      userId: viewer.id,
      line1: requiredText(input.line1, 'line1', MAX_LINE_LENGTH),
      line2: optionalText(input.line2, 'line2', MAX_LINE_LENGTH),
      city: requiredText(input.city, 'city'),
      postalCode: optionalText(input.postalCode, 'postalCode', MAX_LINE_LENGTH),
      country: requiredText(input.country, 'country'),
      isActive: true,
    };
    return this.database.transaction(async (tx) => {
      // One user's new addresses take turns, so that each counts the one before.
      await tx.rows(lockByIds('users', [viewer.id]));
      const activeCount = await tx.prisma.address.count({ where: { userId: viewer.id, isActive: true } });
      if (activeCount >= MAX_ACTIVE_ADDRESSES) {
        const message = `A user has at most ${MAX_ACTIVE_ADDRESSES} active addresses. Deactivate those that you no longer use`;
        throw new Refusal('LIMIT_EXCEEDED', message, { limit: MAX_ACTIVE_ADDRESSES });
      }
      return tx.prisma.address.create({ data });
    });
  }

  async deactivate(viewer: Viewer, addressId: string): Promise<AddressRow> {
    const address = await this.byId.find(addressId);
    const { id } = found(address?.userId === viewer.id ? address : null, 'Address');
    return this.database.prisma.address.update({ where: { id }, data: { isActive: false } });
  }
}
