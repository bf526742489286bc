import DataLoader from 'dataloader';
import { certain } from '../../common/certain.js';
import { distinct, groupBy, indexBy } from '../../common/collections.js';
import { isId } from '../../common/ids.js';
import { selectByIds } from './sql.js';
import type { Session } from './transaction.js';

const MAX_BATCH_SIZE = 5000;

/**
 * A loader for all the requests in flight. It keeps nothing, and a batch starts only after its last key arrived, so a
 * caller always reads their own writes. Callers share what it returns: load rows only, never anything that depends on
 * the viewer, and never change them.
 */
export function sharedLoader<Key, Value>(
  load: (keys: readonly Key[]) => Promise<Value[]>,
  // Later than DataLoader's default, so that every request read in this turn of the event loop joins the batch.
  batchScheduleFn: (dispatch: () => void) => void = setImmediate,
): DataLoader<Key, Value> {
  return new DataLoader(load, {
    cache: false,
    maxBatchSize: MAX_BATCH_SIZE,
    batchScheduleFn,
  });
}

/** At most one row for each id. A malformed id finds nothing, and cannot fail the batch that it shares. */
export class RowLoader<Row> {
  private readonly loader: DataLoader<string, Row | null>;

  constructor(fetch: (ids: string[]) => Promise<Row[]>, idOf: (row: Row) => string) {
    this.loader = sharedLoader(async (ids) => {
      const rows = indexBy(await fetch(distinct(ids).filter(isId)), idOf);
      return ids.map((id) => rows.get(id) ?? null);
    });
  }

  find(id: string): Promise<Row | null> {
    return this.loader.load(id);
  }

  /** For an id that another row refers to. */
  async get(id: string): Promise<Row> {
    return certain(await this.loader.load(id), `the row ${id}`);
  }
}

export function tableLoader<Row extends { id: string }>(database: Session, table: string): RowLoader<Row> {
  return new RowLoader(
    (ids) => database.rows<Row>(selectByIds(table, ids)),
    (row) => row.id,
  );
}

function listsFor<Row>(ownerIds: readonly string[], rows: Row[], ownerIdOf: (row: Row) => string): Row[][] {
  const lists = groupBy(rows, ownerIdOf);
  return ownerIds.map((id) => lists.get(id) ?? []);
}

/** All the rows that belong to each id, in the order that `fetch` gives them. */
export function listLoader<Row>(
  fetch: (ids: string[]) => Promise<Row[]>,
  ownerIdOf: (row: Row) => string,
): DataLoader<string, Row[]> {
  return sharedLoader(async (ids) => listsFor(ids, await fetch(distinct(ids)), ownerIdOf));
}

/**
 * A list for each owner, where the list also depends on arguments such as a page. Owners that are asked the same
 * question share a statement, up to `mostOwners` of them. `Question` must survive `JSON.stringify`.
 */
export function questionLoader<Question, Row>(
  fetch: (ownerIds: string[], question: Question) => Promise<Row[]>,
  ownerIdOf: (row: Row) => string,
  mostOwners: number = MAX_BATCH_SIZE,
): (ownerId: string, question: Question) => Promise<Row[]> {
  const waiting = new Map<string, DataLoader<string, Row[]>>();
  return (ownerId, question) => {
    const key = JSON.stringify(question);
    let loader = waiting.get(key);
    if (!loader) {
      const load = async (ownerIds: readonly string[]): Promise<Row[][]> => {
        // It takes no keys after its first statement, so its cache only joins those who ask for the same owner.
        waiting.delete(key);
        return listsFor(ownerIds, await fetch([...ownerIds], question), ownerIdOf);
      };
      waiting.set(key, (loader = new DataLoader(load, { maxBatchSize: mostOwners, batchScheduleFn: setImmediate })));
    }
    return loader.load(ownerId);
  };
}

/** Loads once for each parent object, so that the fields of one object share one read and agree with each other. */
export function oncePer<Parent extends object, Value>(
  load: (parent: Parent) => Promise<Value>,
): (parent: Parent) => Promise<Value> {
  const loaded = new WeakMap<Parent, Promise<Value>>();
  return (parent) => {
    let value = loaded.get(parent);
    if (!value) loaded.set(parent, (value = load(parent)));
    return value;
  };
}
