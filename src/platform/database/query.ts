import { sql as tag } from './sql.js';

/** What `sql` makes, as plugins see it: without the types of the library that runs it. */
export interface Query {
  readonly text: string;
  readonly values: readonly unknown[];
}

/** Makes a statement whose interpolated values travel as parameters. A nested `sql` is spliced in. */
export const sql: (strings: TemplateStringsArray, ...values: unknown[]) => Query = tag;
