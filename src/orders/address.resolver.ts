import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { AddressRow, AddressService } from './address.service.js';
import { Address, AddressInput } from './address.type.js';

@Resolver()
export class AddressResolver {
  constructor(private readonly addresses: AddressService) {}

  @Query(() => [Address], { description: 'The active addresses of the caller, oldest first.' })
  myAddresses(@Caller() viewer: Viewer): Promise<AddressRow[]> {
    return this.addresses.listActive(viewer);
  }

  @Mutation(() => Address, { description: 'Adds a delivery address for the caller.' })
  createAddress(
    @Caller() viewer: Viewer,
    @Arg('input', () => AddressInput, { description: 'The address.' }) input: AddressInput,
  ): Promise<AddressRow> {
    return this.addresses.create(viewer, input);
  }

  @Mutation(() => Address, { description: 'Stops new use of an address. Orders and paid seats keep it.' })
  deactivateAddress(
    @Caller() viewer: Viewer,
    @Arg('addressId', () => ID, { description: 'One of the addresses of the caller.' }) addressId: string,
  ): Promise<AddressRow> {
    return this.addresses.deactivate(viewer, addressId);
  }
}
