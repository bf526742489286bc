import type { ReactNode } from 'react';
import type { PriceFragment } from '../generated/operations.js';
import { Panel } from '../ui/panel.js';
import { count, nameOf } from '../ui/words.js';
import { GuestForms } from './guest-forms.js';
import type { PageGroup, PageMember } from './page-group.js';

function Balance({ balance: { amount, formatted } }: { balance: PriceFragment }): ReactNode {
  if (amount.startsWith('-')) return <span className="owes">owes {formatted.replace('-', '')}</span>;
  return <span className="owed">is owed {formatted}</span>;
}

/** What a member has in the group, which each kind counts in its own way. */
function stakeOf(member: PageMember): ReactNode {
  if (member.__typename === 'PurchaseMember') return count(member.quantity, 'seat');
  if (member.__typename === 'OrderMember') return member.share?.formatted;
  if (member.__typename !== 'ExpenseMember') return null;
  const unsettled = member.balances.filter(({ amount }) => /[1-9]/.test(amount));
  if (unsettled.length === 0) return <span className="muted">settled</span>;
  return unsettled.map((balance) => <Balance key={balance.currency} balance={balance} />);
}

export function MembersPanel({ group }: { group: PageGroup }): ReactNode {
  const { kind, members, memberCount } = group;
  const shown = members.nodes.length;
  const total = shown < memberCount ? `${shown} of ${memberCount}` : shown;
  return (
    <Panel title={kind === 'EXPENSE' ? 'Balances' : 'Members'} aside={<span className="muted">{total}</span>}>
      {shown === 0 && <p className="muted">Nobody is in this group any more.</p>}
      <ul className="rows">
        {members.nodes.map((member) => (
          <li key={member.id}>
            <span className="avatar" aria-hidden data-initial={[...nameOf(member.user)][0]} />
            <span>
              {nameOf(member.user)}{' '}
              {member.role === 'ADMIN' && <span className="badge">{kind === 'ORDER' ? 'Host' : 'Admin'}</span>}
              {member.user.isGuest && <span className="badge">Guest</span>}
            </span>
            <span className="amount">{stakeOf(member)}</span>
          </li>
        ))}
      </ul>
      <GuestForms group={group} />
    </Panel>
  );
}
