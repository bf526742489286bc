import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import type { Action } from '../../api/use-action.js';
import {
  type CartFragment,
  MyAddressesDocument,
  PlaceOrderDocument,
  ScheduleOrderDocument,
  UnscheduleOrderDocument,
} from '../../generated/operations.js';
import { AmountInput } from '../../ui/amount-input.js';
import { Form, Select, type Values } from '../../ui/form.js';

export function PlaceForm({ cart, action }: { cart: CartFragment; action: Action }): ReactNode {
  const { data } = useQuery(MyAddressesDocument);
  const [placeOrder] = useMutation(PlaceOrderDocument);
  const [schedule] = useMutation(ScheduleOrderDocument);
  const [unschedule] = useMutation(UnscheduleOrderDocument);
  async function submit({ text }: Values, idempotencyKey: string): Promise<undefined> {
    const groupId = cart.id;
    const addressId = text('addressId') || null;
    const type = addressId ? 'DELIVERY' : 'PICKUP';
    const input = { groupId, type, addressId, paymentMethod: 'WALLET', tip: text('tip') || null } as const;
    if (text('when') === 'closing') await schedule({ variables: { input, maxTotal: text('maxTotal') || null } });
    else if (text('when') === 'never') await unschedule({ variables: { groupId } });
    // Refused if someone changes the cart meanwhile, so the host orders what is on the screen.
    else await placeOrder({ variables: { input: { ...input, expectedVersion: cart.version }, idempotencyKey } });
  }
  const canSchedule = cart.closesAt !== null && !cart.isLocked && !cart.isScheduled;
  const needsLimit = cart.billing === 'HOST_PAYS';
  return (
    <Form action={action} onSubmit={submit}>
      <Select label="Pick-up or delivery" name="addressId">
        <option value="">Pick up</option>
        {data?.myAddresses.map(({ id, line1 }) => (
          <option key={id} value={id}>
            Deliver to {line1} (+{cart.deliveryFee.formatted})
          </option>
        ))}
      </Select>
      <AmountInput label="Tip" name="tip" placeholder="0" />
      <button formNoValidate>Place the order</button>
      {canSchedule && needsLimit && <AmountInput label="Pay at most" name="maxTotal" required />}
      {canSchedule && (
        <button className="quiet" name="when" value="closing">
          Place it at closing time
        </button>
      )}
      {cart.isScheduled && (
        <button className="quiet" name="when" value="never">
          Do not place it by itself
        </button>
      )}
    </Form>
  );
}
