import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { AddItemDocument, type CartFragment, MenuDocument } from '../../generated/operations.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice, Pending } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';

export function Menu({ cart }: { cart: CartFragment }): ReactNode {
  const { data, error } = useQuery(MenuDocument, { variables: { shopId: cart.shop.id } });
  const [addItem] = useMutation(AddItemDocument);
  const action = useAction();
  async function add({ text }: Values, idempotencyKey: string): Promise<undefined> {
    const input = { groupId: cart.id, productId: text('productId'), quantity: 1 };
    await addItem({ variables: { input, idempotencyKey } });
  }
  const dishes = data?.products.nodes.filter(({ isAvailable }) => isAvailable);
  return (
    <Panel title="Menu" aside={<span className="muted">{cart.shop.name}</span>}>
      {!dishes && <Pending error={error} />}
      <Form action={action} onSubmit={add} className="">
        <ul className="rows">
          {dishes?.map(({ id, name, price }) => (
            <li key={id}>
              <span>{name}</span>
              <span className="amount">{price.formatted}</span>
              <button className="quiet small" name="productId" value={id} aria-label={`Add ${name}`}>
                Add
              </button>
            </li>
          ))}
        </ul>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
