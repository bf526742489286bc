import type { DocumentNode } from 'graphql';

export interface Operation {
  readonly source: string;
  /** Valid for the schema. */
  readonly document: DocumentNode;
  readonly operationName: string | null | undefined;
  readonly variables: Record<string, unknown> | null | undefined;
}
