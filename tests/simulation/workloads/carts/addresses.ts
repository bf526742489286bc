import { expect } from 'vitest';
import type { Actor, Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import { CREATE_ADDRESS, DEACTIVATE_ADDRESS, MY_ADDRESSES } from './requests.js';

export interface Address {
  id: string;
  /** From the moment at which its owner asks to deactivate it. */
  isGivenUp: boolean;
}

/** Everyone has at most one active address, which is created when it is first needed. */
export class Addresses {
  private readonly active = new Map<Actor, Promise<Address>>();
  private readonly changed = new Set<Actor>();

  constructor(private readonly town: Town) {}

  of(person: Actor) {
    if (!this.active.has(person)) this.active.set(person, this.create(person));
    return this.active.get(person)!;
  }

  async giveUp(person: Actor) {
    const address = await this.of(person);
    if (address.isGivenUp) return;
    address.isGivenUp = true;
    await person.once(DEACTIVATE_ADDRESS, { id: address.id });
    this.active.delete(person);
    this.changed.add(person);
  }

  async check() {
    for (const person of this.changed) {
      const [{ myAddresses }, address] = [await person.read(MY_ADDRESSES), await this.active.get(person)];
      const ids = myAddresses.map(({ id }: Data) => id);
      expect(ids, `the addresses of ${person.id}`).toEqual(address ? [address.id] : []);
    }
    this.changed.clear();
  }

  private async create(person: Actor) {
    const input = { line1: this.town.uniqueName('Street'), city: 'Leeds', country: 'GB' };
    const look = async () =>
      (await person.read(MY_ADDRESSES)).myAddresses.find(({ line1 }: Data) => line1 === input.line1);
    const { id } = await person.once(CREATE_ADDRESS, { input }, look);
    this.changed.add(person);
    return { id, isGivenUp: false };
  }
}
