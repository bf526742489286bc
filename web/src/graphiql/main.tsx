import { createGraphiQLFetcher } from '@graphiql/toolkit';
import { GraphiQL } from 'graphiql';
import 'graphiql/style.css';
import { createRoot } from 'react-dom/client';
import './page.css';

interface Opening {
  document: string;
  headers: Record<string, string>;
}

const opening = (await (await fetch('graphiql/opening.json')).json()) as Opening;
const url = new URL('graphql', location.href).href;

// Given a URL and no client, the fetcher sends the headers of the editor as the connection parameters of the socket.
const fetcher = createGraphiQLFetcher({
  url,
  subscriptionUrl: url.replace('http', 'ws'),
  enableIncrementalDelivery: false,
});

createRoot(document.getElementById('root') as HTMLElement).render(
  <GraphiQL
    fetcher={fetcher}
    defaultQuery={opening.document}
    defaultHeaders={JSON.stringify(opening.headers, null, 2)}
    defaultEditorToolsVisibility="headers"
  />,
);
