import { useApolloClient, useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action.js';
import {
  CreateCartDocument,
  CreateClassDocument,
  CreateExpenseGroupDocument,
  CreateTeamDocument,
  ShopsDocument,
} from '../generated/operations.js';
import { go } from '../shell/navigation.js';
import { Form, Input, Select, type Values } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { kindName } from './badges.js';

/** A purchase group is not among them, because it starts with a purchase. */
const MUTATIONS = {
  EXPENSE: CreateExpenseGroupDocument,
  ORDER: CreateCartDocument,
  TEAM: CreateTeamDocument,
  CLASS: CreateClassDocument,
};

type Kind = keyof typeof MUTATIONS;

export const NEW_GROUP_DOCUMENTS = [...Object.values(MUTATIONS), ShopsDocument];

export function NewGroupPanel(): ReactNode {
  const client = useApolloClient();
  const [kind, setKind] = useState<Kind>('EXPENSE');
  const { data: listing } = useQuery(ShopsDocument);
  const action = useAction();
  async function create({ text }: Values): Promise<undefined> {
    const name = text('name');
    const minutes = Number(text('minutes'));
    const closesAt = minutes > 0 ? new Date(Date.now() + minutes * 60_000).toISOString() : null;
    const { data } =
      kind === 'ORDER'
        ? await client.mutate({ mutation: MUTATIONS[kind], variables: { name, shopId: text('shopId'), closesAt } })
        : await client.mutate({ mutation: MUTATIONS[kind], variables: { name } });
    if (data) go({ group: data.group.id });
  }
  return (
    <Panel title="Start a group">
      <Form action={action} onSubmit={create}>
        <Select label="Kind" value={kind} onChange={({ target }) => setKind(target.value as Kind)}>
          {(Object.keys(MUTATIONS) as Kind[]).map((value) => (
            <option key={value} value={value}>
              {kindName(value)}
            </option>
          ))}
        </Select>
        {kind === 'ORDER' && (
          <Select label="From" name="shopId">
            {listing?.shops.nodes
              .toSorted((one, other) => one.name.localeCompare(other.name))
              .map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
          </Select>
        )}
        <Input label="Name" name="name" required />
        {kind === 'ORDER' && (
          <Input label="Minutes open" name="minutes" type="number" min={1} max={10_000} placeholder="Any" />
        )}
        <button>Create</button>
      </Form>
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
