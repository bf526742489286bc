import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import type { Action } from '../../api/use-action.js';
import { type CartFragment, MyAddressesDocument, PlaceOrderDocument } from '../../generated/operations.js';
import { Form, Select, type Values } from '../../ui/form.js';

export function PlaceForm({ cart, action }: { cart: CartFragment; action: Action }): ReactNode {
  const { data } = useQuery(MyAddressesDocument);
  const [placeOrder] = useMutation(PlaceOrderDocument);
  async function place({ text }: Values, idempotencyKey: string): Promise<undefined> {
    const addressId = text('addressId') || null;
    await placeOrder({
      variables: {
        input: {
          groupId: cart.id,
          type: addressId ? 'DELIVERY' : 'PICKUP',
          addressId,
          paymentMethod: 'WALLET',
          // Refused if someone changes the cart meanwhile, so the host orders what is on the screen.
          expectedVersion: cart.version,
        },
        idempotencyKey,
      },
    });
  }
  return (
    <Form action={action} onSubmit={place}>
      <Select label="Pick-up or delivery" name="addressId">
        <option value="">Pick up</option>
        {data?.myAddresses.map(({ id, line1 }) => (
          <option key={id} value={id}>
            Deliver to {line1} (+{cart.deliveryFee.formatted})
          </option>
        ))}
      </Select>
      <button>Place the order</button>
    </Form>
  );
}
