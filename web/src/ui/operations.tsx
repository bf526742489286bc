import { type DocumentNode, print } from 'graphql';
import type { ReactNode } from 'react';

/** Prints the very documents that a view sends. */
export function Operations({ documents }: { documents: DocumentNode[] }): ReactNode {
  return (
    <details className="operations">
      <summary>Show the GraphQL of this view</summary>
      <div>
        {documents.map(print).map((source) => (
          <pre key={source} tabIndex={0}>
            {source}
          </pre>
        ))}
      </div>
    </details>
  );
}
