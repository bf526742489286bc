import { useMutation } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useAction } from '../api/use-action.js';
import { MergeGuestDocument, RenameGuestDocument } from '../generated/operations.js';
import { Form, Input, Select, type Values } from '../ui/form.js';
import { Notice } from '../ui/notice.js';
import { nameOf } from '../ui/words.js';
import type { PageGroup, PageMember } from './page-group.js';

/** Someone who reads a private group from outside manages it, as a system admin does. */
export function hasGuestsToCorrect({ myMember, members }: PageGroup): boolean {
  return (!myMember || myMember.role === 'ADMIN') && members.nodes.some(({ user }) => user.isGuest);
}

/** Those to be merged often have one name, so a label also says which is which. */
function optionsOf(shown: PageMember[], all: PageMember[]): ReactNode {
  return shown.map((member) => {
    const namesakes = all.filter(({ user }) => nameOf(user) === nameOf(member.user));
    const note = ` (${member.user.isGuest ? 'guest' : 'user'}, row ${all.indexOf(member) + 1})`;
    return (
      <option key={member.id} value={member.id}>
        {nameOf(member.user) + (namesakes.length > 1 ? note : '')}
      </option>
    );
  });
}

export function GuestForms({ group }: { group: PageGroup }): ReactNode {
  const [renameGuest] = useMutation(RenameGuestDocument);
  const [mergeGuest] = useMutation(MergeGuestDocument);
  const [chosenId, choose] = useState('');
  const action = useAction();
  const members = group.members.nodes;
  const guests = members.filter(({ user }) => user.isGuest);
  const guest = guests.find(({ id }) => id === chosenId) ?? guests[0];
  // The outcome of merging the last guest outlives the forms.
  if (!guest || !hasGuestsToCorrect(group)) return <Notice outcome={action.outcome} />;
  const [memberId, name] = [guest.id, nameOf(guest.user)];
  const others = members.filter((member) => member !== guest);

  async function rename({ text }: Values): Promise<undefined> {
    await renameGuest({ variables: { memberId, name: text('name') } });
  }
  async function merge({ text }: Values): Promise<string | undefined> {
    const { data } = await mergeGuest({ variables: { guestMemberId: memberId, intoMemberId: text('into') } });
    return data && `${name} was merged into ${nameOf(data.mergeGuest.user)}.`;
  }
  return (
    <details className="stack">
      <summary>Rename or merge a guest</summary>
      <Select label="Guest" value={memberId} onChange={({ target }) => choose(target.value)}>
        {optionsOf(guests, members)}
      </Select>
      <Form key={`rename ${memberId} ${name}`} action={action} onSubmit={rename}>
        <Input label="Right name" name="name" defaultValue={name} required />
        <button className="quiet">Rename</button>
      </Form>
      <Form key={`merge ${memberId}`} action={action} onSubmit={merge}>
        <Select label="Is the same person as" name="into" defaultValue="" required>
          <option value="">Choose a member</option>
          {optionsOf(others, members)}
        </Select>
        <button className="quiet">Merge</button>
      </Form>
      <p className="muted">That member takes over the history and balances of the guest. A merge cannot be undone.</p>
      <Notice outcome={action.outcome} />
    </details>
  );
}
