import type { Actor, Data } from '../../clients/actor.js';
import type { Town } from '../../town.js';
import type { Operation } from '../../workload.js';
import { knownExpenses } from './entries.js';
import type { Expense } from './trip.js';
import type { Trips } from './trips.js';

export const NOTES = 'comments(first: 20) { nodes { id text } } attachments { id text: fileName }';
const ADD_COMMENT = `mutation ($id: ID!, $text: String!, $key: String) {
  addComment(expenseId: $id, text: $text, idempotencyKey: $key) { id } }`;
const ADD_ATTACHMENT = `mutation ($id: ID!, $text: String!, $base64: String!) {
  addAttachment(expenseId: $id, fileName: $text, base64: $base64) { id } }`;
const DELETE = {
  comments: 'mutation ($id: ID!) { deleteComment(commentId: $id) { id } }',
  attachments: 'mutation ($id: ID!) { deleteAttachment(attachmentId: $id) { id } }',
};

async function findNote(reader: Actor, { id }: Expense, text: string) {
  const { expense } = await reader.read(`query ($id: ID!) { expense(id: $id) { ${NOTES} } }`, { id });
  return [...expense.comments.nodes, ...expense.attachments].find((note: Data) => note.text === text);
}

/** Comments and attachments. Their expense may be deleted at any moment. */
export function noteOperations(town: Town, trips: Trips): Record<string, Operation> {
  const { dice } = town;

  function adding(kind: keyof typeof DELETE, send: (author: Actor, expense: Expense, text: string) => Promise<Data>) {
    return trips.onOneOf(knownExpenses, async (expense, { travellers }) => {
      const [author, text] = [dice.pick(travellers)!.actor, town.uniqueName('Note')];
      const { id } = await send(author, expense, text);
      expense[kind].push({ id, author, text });
      if (dice.oneIn(4)) town.keepPrivate('node', id);
    });
  }

  function deleting(kind: keyof typeof DELETE) {
    return trips.onOneOf(
      (trip) => trip.liveExpenses.filter((expense) => expense[kind].length > 0),
      (expense, { admin }) => {
        const { id, author, text } = expense[kind].shift()!;
        const isGone = async () => !(await findNote(author, expense, text));
        return dice.pick([author, admin])!.once(DELETE[kind], { id }, isGone);
      },
    );
  }

  return {
    addComment: {
      weight: 3,
      refusals: ['NOT_FOUND'],
      run: adding('comments', (author, { id }, text) => author.keyed(ADD_COMMENT, { id, text })),
    },
    addAttachment: {
      weight: 4,
      refusals: ['NOT_FOUND'],
      run: adding('attachments', (author, expense, text) => {
        const variables = { id: expense.id, text, base64: btoa(`%PDF-1.7 ${text}`) };
        return author.once(ADD_ATTACHMENT, variables, () => findNote(author, expense, text));
      }),
    },
    deleteComment: { weight: 2, run: deleting('comments') },
    deleteAttachment: { weight: 2, refusals: ['NOT_FOUND'], run: deleting('attachments') },
  };
}
