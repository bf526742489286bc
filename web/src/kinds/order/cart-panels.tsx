import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../../api/use-action.js';
import {
  AddItemDocument,
  type CartFragment,
  MenuDocument,
  MyAddressesDocument,
  PlaceOrderDocument,
  RemoveItemDocument,
  ScheduleOrderDocument,
  UnlockCartDocument,
  UnscheduleOrderDocument,
} from '../../generated/operations.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice } from '../../ui/notice.js';
import { optionsInWords } from '../../ui/option-picker.js';
import { Panel } from '../../ui/panel.js';
import { nameOf } from '../../ui/words.js';
import { Closing } from './closing.js';
import { Menu } from './menu.js';
import { PlaceForm } from './place-form.js';

export const CART_DOCUMENTS = [
  AddItemDocument,
  RemoveItemDocument,
  PlaceOrderDocument,
  ScheduleOrderDocument,
  UnscheduleOrderDocument,
  UnlockCartDocument,
  MenuDocument,
  MyAddressesDocument,
];

interface Props {
  cart: CartFragment;
  myUserId: string;
  isHost: boolean;
}

export function CartPanels({ cart, myUserId, isHost }: Props): ReactNode {
  const [removeItem] = useMutation(RemoveItemDocument);
  const [unlockCart] = useMutation(UnlockCartDocument);
  const action = useAction();
  async function remove({ text }: Values): Promise<undefined> {
    await removeItem({ variables: { itemId: text('itemId') } });
  }
  async function unlock(): Promise<undefined> {
    await unlockCart({ variables: { groupId: cart.id } });
  }
  const isOpen = cart.status === 'OPEN';
  const { minimumOrder } = cart.shop;
  const isTooSmall = Number(cart.subtotal.amount) < Number(minimumOrder.amount);
  const billing = cart.billing === 'EACH_PAYS' ? 'Each pays their share' : 'The host pays';
  return (
    <>
      <Panel title="Cart" aside={<span className="muted">{billing}</span>}>
        {isOpen && <Closing cart={cart} />}
        <Form action={action} onSubmit={remove} className="">
          <ul className="rows">
            {cart.items.nodes.map(({ id, quantity, productName, options, note, user, lineTotal }) => (
              <li key={id}>
                <span>
                  {quantity} × {productName}
                  <small>{[nameOf(user), optionsInWords(options), note].filter(Boolean).join(' · ')}</small>
                </span>
                {!cart.isLocked && user.id === myUserId && (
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
        {isOpen && isTooSmall && <p className="muted">The minimum order is {minimumOrder.formatted}.</p>}
        {isOpen && isHost && <PlaceForm cart={cart} action={action} />}
        {isOpen && isHost && cart.isLocked && (
          <Form action={action} onSubmit={unlock}>
            <button className="quiet">Open the cart again</button>
          </Form>
        )}
        {isOpen && !isHost && !cart.isScheduled && <p className="muted">The host places the order.</p>}
        {cart.order && (
          <p role="status" className="notice">
            Ordered for {cart.order.type === 'DELIVERY' ? 'delivery' : 'pick-up'}: {cart.order.total.formatted} in all
            {Number(cart.order.tip.amount) > 0 && `, with a tip of ${cart.order.tip.formatted}`}.
          </p>
        )}
        <Notice outcome={action.outcome} />
      </Panel>
      {!cart.isLocked && <Menu cart={cart} />}
    </>
  );
}
