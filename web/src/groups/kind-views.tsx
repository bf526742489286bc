import type { DocumentNode } from 'graphql';
import type { ReactNode } from 'react';
import * as operations from '../generated/operations.js';
import { RosterPanel } from '../kinds/class/roster-panel.js';
import { EXPENSE_DOCUMENTS, ExpensePanels } from '../kinds/expense/expense-panels.js';
import { CART_DOCUMENTS, CartPanels } from '../kinds/order/cart-panels.js';
import { PurchasePanel } from '../kinds/purchase/purchase-panel.js';
import { Panel } from '../ui/panel.js';
import { nameOf } from '../ui/words.js';
import { InvitePanel } from './joining/invite-panels.js';
import type { PageGroup } from './page-group.js';

export interface KindView {
  readonly panels: ReactNode;
  /** What those panels send. */
  readonly documents: DocumentNode[];
}

function ForAdmins({ group, job }: { group: PageGroup; job: string }): ReactNode {
  const admin = group.members.nodes.find(({ role }) => role === 'ADMIN');
  return (
    <Panel title="You are a member">
      <p className="muted">
        Only an admin can {job}. Switch to {admin ? nameOf(admin.user) : 'one'} at the top of the page.
      </p>
    </Panel>
  );
}

/** The main job of each kind. A kind that this page does not know gets only what all groups share. */
export function kindView(group: PageGroup, myUserId: string, onVersion: (version: number) => void): KindView {
  const isAdmin = group.myMember?.role === 'ADMIN';
  // Someone who reads a private group from outside manages it, as a system admin does.
  const isManager = isAdmin || !group.myMember;
  switch (group.__typename) {
    case 'PurchaseGroup':
      return {
        panels: <PurchasePanel group={group} onVersion={onVersion} />,
        documents: [operations.GroupSeatsDocument, operations.BuySeatsDocument, operations.WithdrawSeatsDocument],
      };
    case 'OrderGroup':
      return {
        panels: <CartPanels cart={group} myUserId={myUserId} isHost={isAdmin} />,
        documents: CART_DOCUMENTS,
      };
    case 'ExpenseGroup':
      return { panels: <ExpensePanels group={group} />, documents: EXPENSE_DOCUMENTS };
    case 'ClassGroup':
      return {
        panels: isManager ? (
          <>
            <RosterPanel groupId={group.id} />
            <InvitePanel groupId={group.id} />
          </>
        ) : (
          <ForAdmins group={group} job="import a roster" />
        ),
        documents: [operations.ImportRosterDocument, operations.InviteDocument],
      };
    case 'TeamGroup':
      return {
        panels: isManager ? <InvitePanel groupId={group.id} /> : <ForAdmins group={group} job="invite someone" />,
        documents: [operations.InviteDocument],
      };
    default:
      return { panels: null, documents: [] };
  }
}
