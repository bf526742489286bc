import { ANYONE, MANAGERS, only, READERS, row, rowsByKind, all, eachKind } from '../row.js';
import type { Caller } from '../cast.js';

const SELLER: Caller[] = ['shopOwner', 'systemAdmin'];
const UPDATERS = {
  ...MANAGERS,
  PURCHASE: ['creator', 'systemAdmin'],
  ORDER: ['creator', 'systemAdmin'],
  CLASS: ['creator', 'ownSchoolAdmin', 'systemAdmin'],
} satisfies Record<string, Caller[]>;
const WRITERS_FOR_A_MEMBER = {
  ...MANAGERS,
  PURCHASE: ['member', 'systemAdmin'],
  ORDER: ['creator', 'systemAdmin'],
} satisfies Record<string, Caller[]>;

const on = (id: string) => `id: "${id}", values: { color: "teal" }`;

/** Only those who may read a thing learn that it exists. */
function written(writers: Caller[], readers: Caller[]) {
  return { ...only([], 'NOT_FOUND'), ...all(readers, 'ACCESS_DENIED'), ...all(writers, 'OK') };
}

export const nodeRows = [
  // It refuses nobody. tests/nodes/node.test.ts has what each caller is shown.
  row('node', ANYONE, ({ expenseId }) => `id: "${expenseId}"`),
  ...rowsByKind(
    'setMetadata',
    eachKind((kind) => written(UPDATERS[kind], READERS[kind])),
    ({ id }) => on(id),
  ),
  ...rowsByKind(
    'setMetadata',
    eachKind((kind) => written(WRITERS_FOR_A_MEMBER[kind], READERS[kind])),
    ({ id }, { places }) => on(places[id]!),
  ),
  row('setMetadata', only(SELLER), ({ shopId }) => on(shopId)),
  row('setMetadata', only(SELLER), ({ productId }) => on(productId)),
  row('setMetadata', written(SELLER, READERS.ORDER), ({ orderId }) => on(orderId)),
  row('setMetadata', written([...MANAGERS.EXPENSE, 'member'], READERS.EXPENSE), ({ expenseId }) => on(expenseId)),
];
