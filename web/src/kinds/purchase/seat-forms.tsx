import { useMutation } from '@apollo/client/react';
import type { ReactNode } from 'react';
import type { Action } from '../../api/use-action.js';
import {
  BuySeatsDocument,
  MoveSeatsDocument,
  type OptionGroupFragment,
  type SeatGroupFragment,
  WithdrawSeatsDocument,
} from '../../generated/operations.js';
import { Form, Input, Select, type Values } from '../../ui/form.js';
import { choiceIdsIn, OptionPicker } from '../../ui/option-picker.js';
import { count } from '../../ui/words.js';

interface BuyProps {
  action: Action;
  productId: string;
  /** Without it, the purchase opens a new group. */
  groupId?: string;
  /** None for someone who holds seats in the group, whose choices are repeated. */
  optionGroups: readonly OptionGroupFragment[];
}

export function BuyForm({ action, productId, groupId, optionGroups }: BuyProps): ReactNode {
  const [buySeats] = useMutation(BuySeatsDocument);
  async function buy(values: Values, idempotencyKey: string): Promise<string> {
    const quantity = Number(values.text('quantity'));
    const input = { productId, groupId, quantity, choiceIds: choiceIdsIn(values) };
    const { data } = await buySeats({ variables: { input, idempotencyKey } });
    const ending = data?.buySeats.group?.status === 'COMPLETED' ? ' That filled the group.' : '';
    return `You bought ${count(quantity, 'seat')} for ${data?.buySeats.total.formatted}.${ending}`;
  }
  return (
    <Form action={action} onSubmit={buy}>
      <OptionPicker groups={optionGroups} />
      <Input label="Seats" name="quantity" type="number" min={1} defaultValue={1} required />
      <button>{groupId ? 'Buy seats' : 'Start a group'}</button>
    </Form>
  );
}

interface WithdrawProps {
  action: Action;
  groupId: string;
  seatsHeld: number;
}

export function WithdrawForm({ action, groupId, seatsHeld }: WithdrawProps): ReactNode {
  const [withdrawSeats] = useMutation(WithdrawSeatsDocument);
  async function withdraw({ text }: Values, idempotencyKey: string): Promise<string> {
    const quantity = Number(text('quantity'));
    await withdrawSeats({ variables: { groupId, quantity, idempotencyKey } });
    return `You withdrew ${count(quantity, 'seat')}. The money is back in your wallet.`;
  }
  return (
    <Form action={action} onSubmit={withdraw}>
      <Input
        key={seatsHeld}
        label="Seats"
        name="quantity"
        type="number"
        min={1}
        max={seatsHeld}
        defaultValue={seatsHeld}
        required
      />
      <button>Withdraw</button>
    </Form>
  );
}

interface MoveProps {
  action: Action;
  sourceGroupId: string;
  targets: SeatGroupFragment[];
}

export function MoveForm({ action, sourceGroupId, targets }: MoveProps): ReactNode {
  const [moveSeats] = useMutation(MoveSeatsDocument);
  async function move({ text }: Values, idempotencyKey: string): Promise<string> {
    const input = { sourceGroupId, targetGroupId: text('target'), quantity: Number(text('quantity')) };
    await moveSeats({ variables: { input, idempotencyKey } });
    return `You moved ${count(input.quantity, 'seat')}.`;
  }
  return (
    <details>
      <summary>Move my seats</summary>
      <Form action={action} onSubmit={move}>
        <Input label="How many" name="quantity" type="number" min={1} defaultValue={1} required />
        <Select label="To group" name="target">
          {targets.map(({ id, code }) => (
            <option key={id} value={id}>
              {code}
            </option>
          ))}
        </Select>
        <button className="quiet">Move</button>
      </Form>
    </details>
  );
}
