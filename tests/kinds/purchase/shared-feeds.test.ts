import { executeSync, parse } from 'graphql';
import { expect, onTestFinished, vi } from 'vitest';
import { Audience } from '../../../src/kinds/purchase/live/audience.js';
import { Dice } from '../../support/dice.js';
import { outcome } from '../../support/client.js';
import { RawSocket } from '../../support/socket.js';
import { test, type World } from '../../support/world.js';
import { HOUR, market, readGroup, withdraw } from './market.js';

const SEED = Number(process.env.FAST_PATH_SEED ?? 1);
const PRODUCTS = 3 * Number(process.env.FAST_PATH_ROUNDS ?? 1);

const WAIT = { interval: 2, timeout: 20_000 };

const FIELDS = [
  ...['__typename', 'id', 'version', 'status', 'totalSeats', 'seatsOccupied', 'seatsRemaining'],
  ...['totalParticipants', 'progressPercentage', 'isFull', 'expiresAt'],
];

type Group = Awaited<ReturnType<typeof readGroup>>;

/** A document with two operations on groups and one on a product, so that one text holds several questions. */
function someDocument(dice: Dice) {
  const directive = () => dice.pick(['', '', '@include(if: $x)', '@skip(if: $x)', '@skip(if: $y)', '@skip(if: true)']);
  const field = () => {
    const name = dice.pick(FIELDS)!;
    return `${dice.oneIn(3) ? `${dice.pick(['a', 'b'])}${name}: ` : ''}${name} ${directive()}`;
  };
  const fields = () => Array.from({ length: dice.between(1, 4) }, field).join(' ');
  const operation = (name: string, root: string) => {
    const selection = `${dice.pick(['', 'live: '])}${root} { ${fields()} ... ${directive()} { ${fields()} } ...Parts }`;
    return `subscription ${name}($id: ID!, $x: Boolean!, $y: Boolean = ${dice.oneIn(2)}) {
      ${dice.oneIn(3) ? `... on Subscription { ${selection} }` : selection} }`;
  };
  return `${operation('One', 'seatProgress(groupId: $id)')} ${operation('Two', 'seatProgress(groupId: $id)')}
    ${operation('All', 'productSeatProgress(productId: $id)')}
    fragment Parts on SeatProgress { x: version @include(if: $x) y: isFull @include(if: $y) ${fields()} }`;
}

/** One subscription, and what it would have got with a server to itself. */
class Subscriber {
  private readonly expected: string[] = [];
  private readonly toldVersions = new Map<string, number>();
  private readonly missedIds: string[];
  isListening = true;

  constructor(
    private readonly world: World,
    private readonly socket: RawSocket,
    private readonly id: string,
    private readonly payload: { query: string; operationName: string; variables: { id: string } },
    groups: Group[],
  ) {
    this.missedIds = groups.filter(({ status }) => status !== 'OPEN').map((group) => group.id);
    socket.send({ id, type: 'subscribe', payload });
  }

  leave() {
    this.socket.send({ id: this.id, type: 'complete' });
    this.isListening = false;
  }

  async expectToKnow(groups: Group[]) {
    for (const group of groups.filter((each) => this.isDue(each))) {
      this.toldVersions.set(group.id, group.progress.version);
      this.expected.push(JSON.stringify({ type: 'next', payload: this.answerAlone(group) }));
      if (group.id === this.payload.variables.id && group.status !== 'OPEN') this.expected.push('{"type":"complete"}');
    }
    const received = () => this.socket.messages.filter(({ id }) => id === this.id);
    await vi.waitUntil(() => received().length >= this.expected.length, WAIT);
    // As text, because the order of the fields counts. Groups that change together come in no fixed order.
    const texts = received().map(({ type, payload }) => JSON.stringify({ type, payload }));
    expect(texts.toSorted(), JSON.stringify(this.payload)).toEqual(this.expected.toSorted());
  }

  private isDue({ id, progress, blockedBy }: Group) {
    if (!this.isListening || this.toldVersions.get(id) === progress.version) return false;
    if (this.payload.operationName !== 'All') return id === this.payload.variables.id;
    return !this.missedIds.includes(id) && (blockedBy === null || this.toldVersions.has(id));
  }

  private answerAlone({ progress }: Group) {
    const { schema, endpoint } = this.world.app;
    const { query, operationName, variables: variableValues } = this.payload;
    const rootValue = { ...progress, expiresAt: new Date(progress.expiresAt) };
    const contextValue = endpoint.contextFor(null);
    const result = executeSync({
      schema,
      document: parse(query),
      operationName,
      variableValues,
      rootValue,
      contextValue,
    });
    return endpoint.present(result, this.id);
  }
}

test('generated subscriptions that come and go each get what graphql-js would give them alone', async ({ world }) => {
  const dice = new Dice(SEED);
  const servers = [world, await world.sibling()];
  const ann = await world.person({ balance: '100000000' });
  const joins = vi.spyOn(Audience.prototype, 'join');
  onTestFinished(() => joins.mockRestore());

  for (let round = 0; round < PRODUCTS; round++) {
    const { buy, change, open, productId } = await market(world, { groupSize: 5 });
    const sockets = await Promise.all([RawSocket.open(world.origin), RawSocket.open(world.origin, ann.token)]);
    const documents = [someDocument(dice), someDocument(dice)];
    const groupIds = [await open(1, ann)];
    const subscribers: Subscriber[] = [];
    let isAvailable = true;
    joins.mockClear();

    for (let step = 0; step < 16; step++) {
      const [buyer, groupId] = [dice.pick(servers)!.visitor(ann), dice.recent(groupIds, 2)!];
      if (step === 13) await world.pass(24 * HOUR);
      else if (dice.oneIn(isAvailable ? 6 : 2)) await change({ isAvailable: (isAvailable = !isAvailable) });
      else if (!isAvailable) await outcome(withdraw(buyer, groupId, 1));
      else if (dice.oneIn(3)) groupIds.push(await open(dice.pick([1, 2, 5])!, buyer));
      else await outcome(buy(buyer, groupId, dice.between(1, 2)));
      const groups = await Promise.all(groupIds.map((id) => readGroup(ann, id)));

      // Someone joins the product's feed at every step, which also makes it notice a block without its timer.
      for (const operationName of ['All', 'One', dice.pick(['All', 'One', 'Two'])!, 'Two']) {
        const id = operationName === 'All' ? productId : dice.recent(groupIds, 2)!;
        // A null passes validation, and fails each time that the directive is read.
        const variables = { id, x: dice.oneIn(2), ...dice.pick([{}, {}, { y: true }, { y: false }, { y: null }]) };
        const payload = { query: dice.pick(documents)!, operationName, variables };
        subscribers.push(new Subscriber(world, dice.pick(sockets)!, `"${subscribers.length}"`, payload, groups));
      }
      // The protocol does not confirm a subscription, and one that is told nothing must still precede the next write.
      await vi.waitUntil(() => joins.mock.calls.length === subscribers.length, WAIT);
      await Promise.all(subscribers.map((subscriber) => subscriber.expectToKnow(groups)));
      for (const subscriber of subscribers) if (subscriber.isListening && dice.oneIn(8)) subscriber.leave();
      await Promise.all(sockets.map((socket) => socket.ask('{ __typename }')));
    }
    await Promise.all(sockets.map((socket) => socket.close()));
  }
  await expect.poll(() => world.app.platform.bus.channelCount).toBe(0);
});
