import { newId } from '../common/ids.js';
import { optionalText, requiredText } from '../common/input.js';
import { found } from '../common/refusal.js';
import type { Address as AddressRow } from '../generated/prisma/client.js';
import type { Database } from '../platform/database/database.js';
import { type RowLoader, tableLoader } from '../platform/database/loaders.js';
import type { Viewer } from '../users/viewer.js';
import type { AddressInput } from './address.type.js';

export type { AddressRow };

const MAX_LINE_LENGTH = 200;

/** Someone else's address, or a deactivated one, is not found. */
export function usableAddress(address: AddressRow | null | undefined, userId: string): AddressRow {
  return found(address?.userId === userId && address.isActive ? address : null, 'Address');
}

export class AddressService {
  readonly byId: RowLoader<AddressRow>;

  constructor(private readonly database: Database) {
    this.byId = tableLoader(database, 'addresses');
  }

  listActive(viewer: Viewer): Promise<AddressRow[]> {
    return this.database.prisma.address.findMany({
      where: { userId: viewer.id, isActive: true },
      orderBy: { id: 'asc' },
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
    return this.database.prisma.address.create({ data });
  }

  async deactivate(viewer: Viewer, addressId: string): Promise<AddressRow> {
    const address = await this.byId.find(addressId);
    const { id } = found(address?.userId === viewer.id ? address : null, 'Address');
    return this.database.prisma.address.update({ where: { id }, data: { isActive: false } });
  }
}
