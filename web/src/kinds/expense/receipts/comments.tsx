import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { reread } from '../../../api/live.js';
import { useAction } from '../../../api/use-action.js';
import { AddCommentDocument, CommentsDocument, DeleteCommentDocument } from '../../../generated/operations.js';
import { useShowMore } from '../../../ui/show-more.js';
import { Form, Input, type Values } from '../../../ui/form.js';
import { Notice, Pending } from '../../../ui/notice.js';
import { Time } from '../../../ui/time.js';
import { nameOf } from '../../../ui/words.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { mayDelete } from './may-delete.js';

export function Comments({ expenseId, group }: { expenseId: string; group: PageLedger }): ReactNode {
  const { first, showMore } = useShowMore(50);
  const query = useQuery(CommentsDocument, { variables: { expenseId, first }, fetchPolicy: 'network-only' });
  useRereadAt(group.version, () => reread(query));
  const [addComment] = useMutation(AddCommentDocument);
  const [deleteComment] = useMutation(DeleteCommentDocument);
  const action = useAction();

  async function add({ text, reset }: Values, idempotencyKey: string): Promise<undefined> {
    await addComment({ variables: { expenseId, text: text('text'), idempotencyKey } });
    reset();
  }

  function remove(commentId: string): void {
    action.run(() => deleteComment({ variables: { commentId } }).then(() => 'Removed the comment.'));
  }

  const comments = (query.data ?? query.previousData)?.expense?.comments;
  return (
    <section className="beside-expense" aria-label="Comments">
      <h3 className="eyebrow">Comments</h3>
      {!comments && <Pending error={query.error} />}
      <ul className="rows">
        {comments?.nodes.map(({ id, text, author, createdAt }) => (
          <li key={id}>
            <span>
              {text}
              <small>
                {nameOf(author)} · <Time instant={createdAt} />
              </small>
            </span>
            {mayDelete(group, author.id) && (
              <button
                className="quiet small"
                aria-label={`Remove the comment of ${nameOf(author)}`}
                onClick={() => remove(id)}
              >
                Remove
              </button>
            )}
          </li>
        ))}
      </ul>
      {comments?.pageInfo.hasNextPage && showMore}
      <Form action={action} onSubmit={add}>
        <Input label="Your comment" name="text" required maxLength={1000} />
        <button className="quiet">Send</button>
      </Form>
      <Notice outcome={action.outcome} />
    </section>
  );
}
