import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadCacheSettings } from './api/connection.js';
import { App } from './shell/app.js';
import { loadPeople } from './shell/people.js';
import './styles/base.css';
import './styles/shell.css';
import './styles/views.css';
import './styles/settings.css';
import './styles/products.css';

const root = createRoot(document.getElementById('root') as HTMLElement);

try {
  const [people, cacheSettings] = await Promise.all([loadPeople(), loadCacheSettings()]);
  root.render(
    <StrictMode>
      <App people={people} cacheSettings={cacheSettings} />
    </StrictMode>,
  );
} catch {
  root.render(<p className="notice refusal">The server cannot be reached. Start it, then reload this page.</p>);
}
