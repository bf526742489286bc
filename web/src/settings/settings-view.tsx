import type { ReactNode } from 'react';
import { MyPreferencesDocument, UpdatePreferencesDocument } from '../generated/operations.js';
import { DATA_DOCUMENTS, MyDataPanel } from '../support/data-panel.js';
import { Operations } from '../ui/operations.js';
import { Title } from '../ui/title.js';
import { PreferencesPanel } from './preferences-panel.js';

export function SettingsView(): ReactNode {
  return (
    <>
      <div className="heading">
        <Title>My settings</Title>
      </div>
      <div className="columns">
        <div>
          <PreferencesPanel />
        </div>
        <div>
          <MyDataPanel />
        </div>
      </div>
      <Operations documents={[MyPreferencesDocument, UpdatePreferencesDocument, ...DATA_DOCUMENTS]} />
    </>
  );
}
