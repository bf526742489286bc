import { createSecretKey, randomUUID } from 'node:crypto';
import jwt from 'jsonwebtoken';
import {
  CreateAddressDocument,
  CreateProductDocument,
  type CreateProductInput,
  CreateShopDocument,
  type CreateShopInput,
  CreditWalletDocument,
  MeDocument,
  WalletDocument,
} from '../generated/operations.js';
import { Client } from './client.js';

export const JWT_SECRET = 'a secret that only the tests use, of 32 bytes or more';
/** Most tests send a text once, where a real server has long since compiled it. */
export const COMPILED_AT_ONCE = { COMPILE_AFTER_RUNS: '0' };
const KEY = createSecretKey(Buffer.from(JWT_SECRET));

export function tokenWith(claims: Record<string, unknown>) {
  return jwt.sign({ exp: Math.floor(Date.now() / 1000) + 3600, ...claims }, KEY);
}

/** A signed-in user. */
export class Person extends Client {
  constructor(
    origin: string,
    token: string,
    readonly id: string,
    readonly sub: string,
  ) {
    super(origin, token);
  }

  async balance(currency = 'USD') {
    return (await this.run(WalletDocument, { currency })).wallet.balance.amount;
  }

  async address() {
    const input = { line1: '1 Harbour Road', city: 'Dar es Salaam', country: 'TZ' };
    return (await this.run(CreateAddressDocument, { input })).createAddress;
  }
}

/** Token claims, such as `roles`, `school_id`, `name` and `email`, and what to put in the wallet. */
export type PersonOptions = { balance?: string; currency?: string; sub?: string } & Record<string, unknown>;

/** Makes people and shops on one server, through its API alone. */
export class People {
  private readonly clients: Client[] = [];
  private systemAdmin: Promise<Person> | undefined;

  constructor(readonly origin: string) {}

  anonymous() {
    return this.keep(new Client(this.origin));
  }

  /** A client that has sent nothing yet. */
  client(token: string) {
    return this.keep(new Client(this.origin, token));
  }

  async person({ balance, currency = 'USD', sub = randomUUID(), ...claims }: PersonOptions = {}) {
    const token = tokenWith({ sub, ...claims });
    const { me } = await new Client(this.origin, token).run(MeDocument);
    const person = this.keep(new Person(this.origin, token, me.id, sub));
    if (balance) await this.credit(person, balance, currency);
    return person;
  }

  people(count: number, options: PersonOptions = {}) {
    return Promise.all(Array.from({ length: count }, () => this.person(options)));
  }

  /** The same person, talking to this server. */
  visitor({ token, id, sub }: Person) {
    return this.keep(new Person(this.origin, token!, id, sub));
  }

  admin() {
    return (this.systemAdmin ??= this.person({ roles: ['SYSTEM_ADMIN'] }));
  }

  async credit(person: { id: string }, amount: string, currency = 'USD') {
    const input = { userId: person.id, amount, currency };
    await (await this.admin()).run(CreditWalletDocument, { input, idempotencyKey: randomUUID() });
  }

  /** A shop with a seller of its own. */
  async shop(input: Partial<CreateShopInput> = {}) {
    const seller = await this.person({ roles: ['SELLER'] });
    const { createShop } = await seller.run(CreateShopDocument, {
      input: { name: 'Corner Shop', currency: 'USD', ...input },
    });
    const product = async (details: Partial<CreateProductInput> = {}) => {
      const productInput = { shopId: createShop.id, name: 'Headphones', price: '10', ...details };
      return (await seller.run(CreateProductDocument, { input: productInput })).createProduct;
    };
    return { ...createShop, seller, product };
  }

  async closeClients() {
    await Promise.all(this.clients.splice(0).map((client) => client.close()));
  }

  private keep<Kept extends Client>(client: Kept) {
    this.clients.push(client);
    return client;
  }
}
