import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { type EditableProductFragment, EditProductDocument, RestockDocument } from '../../generated/operations.js';
import { AmountInput } from '../../ui/amount-input.js';
import { Form, Input, Select, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';

interface Props {
  product: EditableProductFragment;
}

/** The page's policy blocks the pictures of other sites, so the choice is among its own. */
const PICTURES = 'curry gyoza headphones hoodie iced-tea mango-rice mug pad-thai ramen speaker watch'.split(' ');

function PictureSelect({ saved }: { saved: string | null }): ReactNode {
  const names = new Map(PICTURES.map((name) => [`/demo/pictures/${name}.svg`, name.replace('-', ' ')]));
  if (saved && !names.has(saved)) names.set(saved, 'the present one');
  return (
    <Select label="Picture" name="imageUrl" defaultValue={saved ?? ''}>
      <option value="">none</option>
      {[...names].map(([url, name]) => (
        <option key={url} value={url}>
          {name}
        </option>
      ))}
    </Select>
  );
}

export function DetailsForm({ product }: Props): ReactNode {
  const [editProduct] = useMutation(EditProductDocument);
  const action = useAction();
  async function save({ text, all }: Values): Promise<string> {
    const details = { name: text('name'), description: text('description'), price: text('price') };
    await editProduct({
      variables: {
        input: {
          productId: product.id,
          ...details,
          imageUrl: text('imageUrl') || null,
          isAvailable: all.has('isOnSale'),
        },
      },
    });
    return 'The product is saved.';
  }
  return (
    <>
      <Form action={action} onSubmit={save}>
        <Input label="Name" name="name" defaultValue={product.name} required />
        <AmountInput label="Price" name="price" defaultValue={product.price.amount} required />
        <label className="field whole">
          Description
          <input name="description" defaultValue={product.description ?? ''} autoComplete="off" />
        </label>
        <PictureSelect saved={product.imageUrl} />
        <fieldset>
          <label>
            <input type="checkbox" name="isOnSale" defaultChecked={product.isAvailable} />
            On sale
          </label>
        </fieldset>
        <button>Save the product</button>
      </Form>
      <Notice outcome={action.outcome} />
    </>
  );
}

/** For the product and each choice whose stock is tracked. */
export function StockForm({ product }: Props): ReactNode {
  const [restock] = useMutation(RestockDocument);
  const action = useAction();
  const choices = product.optionGroups.flatMap((group) => group.choices);
  const tracked = [{ ...product, id: '' }, ...choices].filter(({ stock }) => stock);
  async function adjust({ text }: Values, idempotencyKey: string): Promise<string> {
    const change = { choiceId: text('choiceId') || null, by: Number(text('by')) };
    await restock({ variables: { productId: product.id, ...change, idempotencyKey } });
    return 'The stock is changed.';
  }
  if (tracked.length === 0) return null;
  return (
    <>
      <Form action={action} onSubmit={adjust}>
        <Select label="Stock of" name="choiceId">
          {tracked.map(({ id, name, stock }) => (
            <option key={id} value={id}>
              {name} ({stock?.available} left)
            </option>
          ))}
        </Select>
        <Input label="Add or take" name="by" type="number" placeholder="±10" required />
        <button className="quiet">Change the stock</button>
      </Form>
      <Notice outcome={action.outcome} />
    </>
  );
}
