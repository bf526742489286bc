import { useMutation, useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../../api/use-action.js';
import { AddItemDocument, type CartFragment, MenuDocument, type MenuQuery } from '../../generated/operations.js';
import { Form, type Values } from '../../ui/form.js';
import { Notice, Pending } from '../../ui/notice.js';
import { choiceIdsIn, OptionPicker } from '../../ui/option-picker.js';
import { Panel } from '../../ui/panel.js';
import { Picture } from '../../ui/picture.js';

function Dish({ dish, groupId }: { dish: MenuQuery['products']['nodes'][number]; groupId: string }): ReactNode {
  const { id: productId, name, imageUrl, price, optionGroups } = dish;
  const [addItem] = useMutation(AddItemDocument);
  const [isChoosing, setChoosing] = useState(false);
  const action = useAction();
  async function add(values: Values, idempotencyKey: string): Promise<undefined> {
    const input = { groupId, productId, quantity: 1, choiceIds: choiceIdsIn(values) };
    await addItem({ variables: { input, idempotencyKey } });
    setChoosing(false);
  }
  return (
    <li className="opening">
      <Picture url={imageUrl} />
      <span>
        {name}
        <small>{price.formatted}</small>
      </span>
      {optionGroups.length === 0 ? (
        <Form action={action} onSubmit={add}>
          <button className="quiet small" aria-label={`Add ${name}`}>
            Add
          </button>
        </Form>
      ) : (
        <button
          className="quiet small"
          aria-label={`Choose ${name}`}
          aria-expanded={isChoosing}
          onClick={() => setChoosing(!isChoosing)}
        >
          Choose…
        </button>
      )}
      {(isChoosing || action.outcome) && (
        <div className="opened">
          {isChoosing && (
            <Form action={action} onSubmit={add}>
              <OptionPicker groups={optionGroups} />
              <button aria-label={`Add ${name}`}>Add</button>
            </Form>
          )}
          <Notice outcome={action.outcome} />
        </div>
      )}
    </li>
  );
}

export function Menu({ cart }: { cart: CartFragment }): ReactNode {
  const variables = { shopId: cart.shop.id };
  const { data, error } = useQuery(MenuDocument, { variables, fetchPolicy: 'cache-and-network' });
  const dishes = data?.products.nodes.filter(({ isAvailable }) => isAvailable);
  return (
    <Panel title="Menu" aside={<span className="muted">{cart.shop.name}</span>}>
      {!dishes && <Pending error={error} />}
      <ul className="rows">
        {dishes?.map((dish) => (
          <Dish key={dish.id} dish={dish} groupId={cart.id} />
        ))}
      </ul>
    </Panel>
  );
}
