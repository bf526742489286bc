import type { Client } from '../../support/client.js';

interface Event {
  type: string;
  actor: { id: string } | null;
  title: string | null;
  amount: { amount: string; currency: string } | null;
  quantity: number | null;
  changes: { field: string; from: string | null; to: string | null }[];
}

export const DETAILS = 'type actor { id } title amount { amount currency } quantity changes { field from to }';

export async function eventsOf(reader: Client, id: string) {
  const { group } = await reader.run<{ group: { events: { nodes: Event[] } } }, { id: string }>(
    `query ($id: ID!) { group(id: $id) { events(first: 100) { nodes { ${DETAILS} } } } }`,
    { id },
  );
  return group.events.nodes;
}

/** Each event with all the details that it shows, such as "ITEM_UPDATED | Fries | 9.00 USD | x2 | quantity: 1 > 2". */
export async function linesOf(reader: Client, groupId: string) {
  return (await eventsOf(reader, groupId)).map(({ type, title, amount, quantity, changes }) =>
    [
      type,
      title,
      amount && `${amount.amount} ${amount.currency}`,
      quantity === null ? null : `x${quantity}`,
      ...changes.map(({ field, from, to }) => `${field}: ${from} > ${to}`),
    ]
      .filter((part) => part !== null)
      .join(' | '),
  );
}
