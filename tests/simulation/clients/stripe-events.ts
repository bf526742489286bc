import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from 'vitest';
import type { StripeEvent } from '../../support/stripe.js';
import { eventually } from '../site/patience.js';
import type { Town } from '../town.js';

/** Delivers as Stripe may: side by side, in any order, some of them twice, and each until a server takes it. */
export async function sendStripeEvents({ site, dice, anonymous }: Town, events: StripeEvent[]) {
  const deliveries = events.flatMap((event) => (dice.oneIn(3) ? [event, event] : [event]));
  await Promise.all(
    deliveries.map(async (event) => {
      await sleep(dice.below(30));
      await eventually(async () => {
        const status = await site.stripe.post(await anonymous.anyServer(), JSON.stringify(event));
        expect(status, `the answer to ${JSON.stringify(event)}`).toBe(200);
      });
    }),
  );
}
