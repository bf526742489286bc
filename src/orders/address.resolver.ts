import { Arg, ID, Mutation, Query, Resolver } from 'type-graphql';
import { Caller } from '../users/request-context.js';
import type { Viewer } from '../users/viewer.js';
import type { AddressRow, AddressService } from './address.service.js';
import { Address, AddressInput } from './address.type.js';

@Resolver()
export class AddressResolver {
  constructor(private readonly addresses: AddressService) {}

  @Query(() => [Address], { description: 'The active addresses of the caller, oldest first. At most 1,000 at a time.' })
  myAddresses(
    @Caller() viewer: Viewer,
    @Arg('after', () => ID, { nullable: true, description: 'Only those added after the address with this id.' })
    after?: string | null,
  ): Promise<AddressRow[]> {
    return this.addresses.listActive(viewer, after ?? null);
  }

  @Mutation(() => Address, { description: 'Adds a delivery address for the caller, who may have 100 active ones.' })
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
