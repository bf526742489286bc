import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './shell/app.js';
import { loadPeople } from './shell/people.js';
import './styles/base.css';
import './styles/shell.css';
import './styles/views.css';

const root = createRoot(document.getElementById('root') as HTMLElement);

try {
  const people = await loadPeople();
  root.render(
    <StrictMode>
      <App people={people} />
    </StrictMode>,
  );
} catch {
  root.render(<p className="notice refusal">The server cannot be reached. Start it, then reload this page.</p>);
}
