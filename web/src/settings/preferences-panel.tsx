import { useMutation, useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useAction } from '../api/use-action.js';
import { MyPreferencesDocument, UpdatePreferencesDocument } from '../generated/operations.js';
import { Notice, Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';
import { SavedCheckbox } from '../ui/saved-checkbox.js';

export function PreferencesPanel(): ReactNode {
  const { data, error } = useQuery(MyPreferencesDocument, { fetchPolicy: 'network-only' });
  const [update] = useMutation(UpdatePreferencesDocument, {
    update(cache, { data: saved }) {
      if (saved) cache.writeQuery({ query: MyPreferencesDocument, data: { myPreferences: saved.updateMyPreferences } });
    },
  });
  const action = useAction();
  return (
    <Panel title="Preferences">
      {data ? (
        <>
          <SavedCheckbox
            label="Join groups only by invitation"
            hint="Nobody can put you in a group until you accept, unless it is a class of your own school."
            isOn={data.myPreferences.joinsByInvitationOnly}
            action={action}
            save={(joinsByInvitationOnly) => update({ variables: { joinsByInvitationOnly } })}
          />
          <SavedCheckbox
            label="Send me mail"
            hint="About your group buys, your orders and your requests to join."
            isOn={data.myPreferences.wantsMail}
            action={action}
            save={(wantsMail) => update({ variables: { wantsMail } })}
          />
        </>
      ) : (
        <Pending error={error} />
      )}
      <Notice outcome={action.outcome} />
    </Panel>
  );
}
