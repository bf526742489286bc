import type { ReactNode, SubmitEvent } from 'react';
import {
  MyActivityDocument,
  MyGroupsDocument,
  MyUpdatesDocument,
  OwedDocument,
  WalletHistoryDocument,
} from '../generated/operations.js';
import { INBOX_DOCUMENTS, InboxPanel } from '../groups/joining/inbox-panel.js';
import { NEW_GROUP_DOCUMENTS, NewGroupPanel } from '../groups/new-group-panel.js';
import { go, Link } from '../shell/navigation.js';
import { Input } from '../ui/form.js';
import { Pending } from '../ui/notice.js';
import { Operations } from '../ui/operations.js';
import { Panel } from '../ui/panel.js';
import { Title } from '../ui/title.js';
import { TOP_UP_DOCUMENTS, TopUpPanel } from '../wallet/top-up-panel.js';
import { ActivityPanel } from './activity-panel.js';
import { GroupTile } from './group-tile.js';
import { OwedPanel } from './owed-panel.js';
import { PAYOUT_DOCUMENTS, PayoutPanel } from '../wallet/payout-panel.js';
import { useMyGroups } from './use-my-groups.js';
import { WalletPanel } from '../wallet/wallet-panel.js';

function openJoinView(event: SubmitEvent<HTMLFormElement>): void {
  event.preventDefault();
  go({ join: (new FormData(event.currentTarget).get('code') as string).trim() });
}

export function HomeView(): ReactNode {
  const { groups, error } = useMyGroups();
  return (
    <>
      <div className="heading">
        <div className="spread">
          <Title>My groups</Title>
          <Link to={{ view: 'settings' }}>My settings</Link>
        </div>
        {groups ? (
          <p className="muted">
            {groups.length > 0 ? 'Every kind of group, kept live by one subscription.' : 'You are in no group yet.'}
          </p>
        ) : (
          <Pending error={error} />
        )}
      </div>
      <InboxPanel />
      <ul className="tiles" aria-label="My groups">
        {groups?.map((group) => (
          <GroupTile key={group.id} group={group} />
        ))}
      </ul>
      <div className="columns">
        <ActivityPanel />
        <div>
          <OwedPanel />
          <WalletPanel groups={groups ?? []} />
          <TopUpPanel />
          <PayoutPanel />
          <NewGroupPanel />
          <Panel title="Have a code?">
            <form className="fields" onSubmit={openJoinView}>
              <Input label="Join code" name="code" required />
              <button className="quiet">Look it up</button>
            </form>
          </Panel>
        </div>
      </div>
      <Operations
        documents={[
          MyGroupsDocument,
          MyUpdatesDocument,
          MyActivityDocument,
          OwedDocument,
          WalletHistoryDocument,
          ...TOP_UP_DOCUMENTS,
          ...PAYOUT_DOCUMENTS,
          ...INBOX_DOCUMENTS,
          ...NEW_GROUP_DOCUMENTS,
        ]}
      />
    </>
  );
}
