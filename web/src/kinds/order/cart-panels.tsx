import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import { type CartFragment, RemoveItemDocument } from '../../generated/operations.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { Panel } from '../../ui/panel.js';
import { nameOf } from '../../ui/words.js';
import { Menu } from './menu.js';
import { PlaceForm } from './place-form.js';

interface Props {
  cart: CartFragment;
  myUserId: string;
  isHost: boolean;
}

export function CartPanels({ cart, myUserId, isHost }: Props): ReactNode {
  const [removeItem] = useMutation(RemoveItemDocument);
  const action = useAction();
  async function remove({ text }: Values): Promise<undefined> {
    await removeItem({ variables: { itemId: text('itemId') } });
  }
  const isOpen = cart.status === 'OPEN';
  const billing = cart.billing === 'EACH_PAYS' ? 'Each pays their share' : 'The host pays';
  return (
    <>
      <Panel title="Cart" aside={<span className="muted">{billing}</span>}>
        <Form action={action} onSubmit={remove} className="">
          <ul className="rows">
            {cart.items.nodes.map(({ id, quantity, productName, note, user, lineTotal }) => (
              <li key={id}>
                <span>
                  {quantity} × {productName}
                  <small>{[nameOf(user), note].filter(Boolean).join(' · ')}</small>
                </span>
                {isOpen && user.id === myUserId && (
                  <button className="quiet small" name="itemId" value={id} aria-label={`Remove ${productName}`}>
                    Remove
                  </button>
                )}
                <span className="amount">{lineTotal.formatted}</span>
              </li>
            ))}
            <li className="total">
              <span>Subtotal</span>
              <span className="amount">{cart.subtotal.formatted}</span>
            </li>
          </ul>
        </Form>
        {isOpen && isHost && <PlaceForm cart={cart} action={action} />}
        {isOpen && !isHost && <p className="muted">The host places the order.</p>}
        {cart.order && (
          <p role="status" className="notice">
            Ordered for {cart.order.type === 'DELIVERY' ? 'delivery' : 'pick-up'}: {cart.order.total.formatted} in all.
          </p>
        )}
        <Notice outcome={action.outcome} />
      </Panel>
      {isOpen && <Menu cart={cart} />}
    </>
  );
}
