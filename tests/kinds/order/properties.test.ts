import fc from 'fast-check';
import { expect } from 'vitest';
import { cents, decimal } from '../../support/cents.js';
import { test } from '../../support/world.js';
import { Cart } from './carts.js';
import { withOptions } from './toppings.js';

const HOUR = 3_600_000;
const STOCK = 50;
const NAMES = ['A', 'B', 'C'];

const amount = (max: number) => fc.oneof(fc.integer({ min: 0, max: 3 }), fc.integer({ min: 0, max }));

const lunches = fc.record({
  price: amount(3000),
  extras: fc.tuple(amount(500), amount(500), amount(500)),
  items: fc.array(
    fc.record({ by: fc.nat(2), quantity: fc.integer({ min: 1, max: 4 }), picks: fc.subarray([0, 1, 2]) }),
    { minLength: 1, maxLength: 4 },
  ),
  fee: amount(500),
  tip: amount(500),
  percentOff: fc.nat(100),
  commissionPerMille: fc.nat(300),
  isHeld: fc.boolean(),
  eachPays: fc.boolean(),
  placesItself: fc.boolean(),
  fate: fc.constantFrom('confirmed', 'fulfilled', 'cancelled', 'forgotten'),
});

test(
  'whatever the options, tip, commission and hold, the buyers pay exactly the total of their order, or nothing',
  { timeout: 120_000 },
  async ({ world }) => {
    const [admin, people] = [await world.admin(), await world.people(3, { balance: '100000' })];
    const host = people[0]!;
    const addressId = (await host.address()).id;
    const balances = () => Promise.all(people.map(async (person) => cents(await person.balance())));
    const earned = async () =>
      cents((await admin.run('{ commissionEarned(currency: "USD") { amount } }')).commissionEarned.amount);

    const property = fc.asyncProperty(
      lunches,
      async ({ price, extras, items, fee, tip, isHeld, eachPays, fate, ...rest }) => {
        const subtotalOf = (some: typeof items) =>
          some.reduce(
            (sum, { quantity, picks }) =>
              sum + quantity * picks.reduce((unit: number, pick) => unit + extras[pick], price),
            0,
          );
        const subtotal = subtotalOf(items);
        const discount = Math.floor((subtotal * rest.percentOff) / 100);
        const total = subtotal - discount + fee + tip;
        const commission = Math.floor(((subtotal - discount) * rest.commissionPerMille + 500) / 1000);
        const isRefunded = fate === 'cancelled' || (fate === 'forgotten' && isHeld);

        const shop = await world.shop({ deliveryFee: decimal(fee), maxDiscount: '1000' });
        const terms = `{ commissionPercent: "${rest.commissionPerMille / 10}", holdHours: ${isHeld ? 2 : null} }`;
        await admin.run(`mutation { setSaleTerms(shopId: "${shop.id}", terms: ${terms}) { id } }`);
        const dish = await shop.product({ price: decimal(price) });
        const choices = NAMES.map((name, index) => ({ name, extraPrice: decimal(extras[index]!), stock: STOCK }));
        const options = await withOptions(shop.seller, dish, [{ name: 'Extras', max: 3, choices }]);
        const closesAt = new Date(world.clock.now().getTime() + HOUR).toISOString();
        const cart = await Cart.open(host, shop, { billing: eachPays ? 'EACH_PAYS' : 'HOST_PAYS', closesAt });
        for (const guest of people.slice(1)) await cart.join(guest);
        for (const { by, quantity, picks } of items) {
          await cart.add(people[by]!, dish, quantity, { choiceIds: options.ids(...picks.map((pick) => NAMES[pick]!)) });
        }
        const [before, earnedBefore] = [await balances(), await earned()];
        const spent = async () => (await balances()).map((balance, index) => before[index]! - balance);

        const input = { type: 'DELIVERY', addressId, tip: decimal(tip), discount: decimal(discount) } as const;
        await (rest.placesItself
          ? cart.schedule(input, decimal(total)).then(() => world.pass(HOUR))
          : cart.place(input));
        const order = (await cart.read()).order!;
        const paid = await spent();

        expect([cents(order.total.amount), paid.reduce((sum, part) => sum + part)]).toEqual([total, total]);
        expect(cents(await shop.seller.balance())).toBe(isHeld ? 0 : total - commission);
        if (!eachPays) expect(paid).toEqual([total, 0, 0]);
        for (const [index, part] of eachPays && subtotal > 0 ? paid.entries() : []) {
          const exact = ((total - tip) * subtotalOf(items.filter(({ by }) => by === index))) / subtotal;
          expect(Math.abs(part - (index === 0 ? tip : 0) - exact)).toBeLessThan(1);
        }

        if (fate === 'confirmed' && isHeld)
          await host.run(`mutation { confirmReceipt(orderId: "${order.id}") { id } }`);
        if (fate === 'fulfilled') await shop.seller.run(`mutation { fulfillOrder(orderId: "${order.id}") { id } }`);
        if (fate === 'cancelled') await shop.seller.run(`mutation { cancelOrder(orderId: "${order.id}") { id } }`);
        await world.pass(3 * HOUR);

        expect(await spent()).toEqual(isRefunded ? [0, 0, 0] : paid);
        expect([cents(await shop.seller.balance()), (await earned()) - earnedBefore]).toEqual(
          isRefunded ? [0, 0] : [total - commission, commission],
        );
        const unitsOf = (pick: number) =>
          items.reduce((sum, { quantity, picks }) => sum + (picks.includes(pick as 0) ? quantity : 0), 0);
        expect((await options.read())[0]!.choices.map(({ stock }) => STOCK - stock!.onHand)).toEqual(
          NAMES.map((_, pick) => (isRefunded ? 0 : unitsOf(pick))),
        );
      },
    );

    await fc.assert(property, { seed: 18, numRuns: 24, endOnFailure: true });
  },
);
