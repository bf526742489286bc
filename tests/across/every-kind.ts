import * as api from '../generated/operations.js';
import { market } from '../kinds/purchase/market.js';
import type { People } from '../support/people.js';

/** Someone who has made one group of each kind, in the order purchase, order, expense, class, team. */
export async function founderOfEveryKind(world: People) {
  const { open, shop, productId } = await market(world);
  const ann = await world.person({ roles: ['TEACHER'], balance: '160000', name: 'Ann' });
  const input = { name: 'Ours' };
  const purchaseId = await open(1, ann);
  await ann.run(api.AcrossOpenCartDocument, { input: { shopId: shop.id } });
  await ann.run(api.ExpenseGroupCreateDocument, { input });
  await ann.run(api.AcrossCreateClassDocument, { input });
  await ann.run(api.CreateTeamGroupDocument, { input });
  return { ann, purchaseId, productId, shopId: shop.id };
}
