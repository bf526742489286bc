import { useMutation, useQuery } from '@apollo/client/react';
import { type ChangeEvent, type ReactNode, useState } from 'react';
import { reread } from '../../../api/live.js';
import { useAction } from '../../../api/use-action.js';
import {
  AddReceiptDocument,
  DeleteReceiptDocument,
  type ReceiptFragment,
  ReceiptsDocument,
} from '../../../generated/operations.js';
import { dataUrlOf } from '../../../ui/data-url.js';
import { Input } from '../../../ui/form.js';
import { Notice, Pending } from '../../../ui/notice.js';
import { nameOf } from '../../../ui/words.js';
import { type PageLedger, useRereadAt } from '../page-ledger.js';
import { mayDelete } from './may-delete.js';
import './receipts.css';

/** A link lasts 15 minutes. */
const RENEW_LINKS_MS = 10 * 60_000;
const ACCEPTED = 'image/jpeg,image/png,image/webp,image/heic,application/pdf';

function Thumbnail({ contentType, url }: ReceiptFragment): ReactNode {
  // Each read brings a new link, and following it would fetch the picture again.
  const [firstUrl] = useState(url);
  // Few browsers can draw HEIC.
  if (/jpeg|png|webp/.test(contentType)) return <img className="thumbnail" src={firstUrl} alt="" />;
  return <span className="thumbnail eyebrow">{contentType.split('/')[1]}</span>;
}

export function Receipts({ expenseId, group }: { expenseId: string; group: PageLedger }): ReactNode {
  const query = useQuery(ReceiptsDocument, {
    variables: { expenseId },
    fetchPolicy: 'network-only',
    pollInterval: RENEW_LINKS_MS,
  });
  useRereadAt(group.version, () => reread(query));
  const [addReceipt] = useMutation(AddReceiptDocument);
  const [deleteReceipt] = useMutation(DeleteReceiptDocument);
  const action = useAction();

  function upload({ currentTarget: input }: ChangeEvent<HTMLInputElement>): void {
    const file = input.files?.[0];
    if (!file) return;
    action.run(async () => {
      // So that the same file can be chosen again after a failure.
      input.value = '';
      await addReceipt({ variables: { expenseId, fileName: file.name, base64: await dataUrlOf(file) } });
      return `Attached ${file.name}.`;
    });
  }

  function remove({ id, fileName }: ReceiptFragment): void {
    action.run(() => deleteReceipt({ variables: { attachmentId: id } }).then(() => `Removed ${fileName}.`));
  }

  const receipts = query.data?.expense?.attachments;
  return (
    <section className="beside-expense" aria-label="Receipts" aria-busy={action.isBusy}>
      <h3 className="eyebrow">Receipts</h3>
      {!receipts && <Pending error={query.error} />}
      <ul className="rows">
        {receipts?.map((receipt) => (
          <li key={receipt.id}>
            <Thumbnail {...receipt} />
            <span>
              <a href={receipt.url} target="_blank" rel="noreferrer">
                {receipt.fileName}
              </a>
              <small>{nameOf(receipt.createdBy)}</small>
            </span>
            {mayDelete(group, receipt.createdBy.id) && (
              <button className="quiet small" aria-label={`Remove ${receipt.fileName}`} onClick={() => remove(receipt)}>
                Remove
              </button>
            )}
          </li>
        ))}
      </ul>
      <Input label="Add a photo or a PDF, up to 5 MB" type="file" accept={ACCEPTED} onChange={upload} />
      <Notice outcome={action.outcome} />
    </section>
  );
}
