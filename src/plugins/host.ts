import type { FormattedExecutionResult } from 'graphql';
import type { Change, GroupRecord, SystemChange } from '../groups/policy/kind.js';
import type { Query } from '../platform/database/query.js';
import type { Viewer } from '../users/viewer.js';
import type { PaymentReport } from '../wallet/top-ups/payment-provider.js';

export interface ExecuteRequest {
  readonly query: string;
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly operationName?: string;
  /** Whom to act as, in the words of a token, such as `{ sub: 'backend', roles: ['SYSTEM_ADMIN'] }`. Absent: nobody. */
  readonly claims?: Readonly<Record<string, unknown>>;
}

/** Runs a query or a mutation, with the answer, limits and guards of HTTP, but no rate limit. */
export type Execute = <Data = Record<string, unknown>>(
  request: ExecuteRequest,
) => Promise<FormattedExecutionResult<Data>>;

/** As `CreateGroupInput` in the schema, and checked by the same rules. */
export interface GroupFields {
  readonly name: string;
  readonly description?: string | null;
  readonly imageUrl?: string | null;
  readonly maxMembers?: number | null;
}

export interface GroupNeeds {
  /** A group of another kind is refused. */
  readonly kind: string;
  /** Otherwise it is enough that the viewer may read the group. */
  readonly toManage?: boolean;
}

/** What a plugin can ask of the Muster that it runs in. Without a viewer, what needs one is `UNAUTHENTICATED`. */
export interface Host {
  readonly execute: Execute;
  readonly log: Readonly<Record<'debug' | 'info' | 'warn' | 'error', (facts: object, message: string) => void>>;
  now(): Date;
  /** Runs a statement by itself. Inside a change, use that of the change. */
  rows<Row>(query: Query): Promise<Row[]>;
  /** Asks for a task to run at this time, and not only in the sweep after it. Call it once the deadline is stored. */
  wakeAt(taskName: string, dueAt: Date): void;
  /**
   * Passes on what a provider has said, once you have verified that it did. `provider` is the name of the plugin with
   * that `paymentProvider`. Repeating a report is safe. If this throws, have the provider send it again.
   */
  reportPayment(provider: string, report: PaymentReport): Promise<void>;

  /** The group, or the refusal that the query `group` gives this viewer. */
  readGroup(viewer: Viewer | null, groupId: string): Promise<GroupRecord>;
  /** Whether the viewer may see what the group shows only to its managers. */
  readsAsManager(viewer: Viewer | null, groupId: string): Promise<boolean>;
  /** Makes a group with the viewer as its admin. `work` adds what the kind stores beside it. */
  createGroup(
    viewer: Viewer | null,
    kind: string,
    fields: GroupFields,
    work?: (change: Change) => Promise<void>,
  ): Promise<GroupRecord>;
  /** Locks the group, checks the viewer's access, and runs `work`. A deleted group is refused. */
  changeGroup<Result>(
    viewer: Viewer | null,
    groupId: string,
    needs: GroupNeeds,
    work: (change: Change) => Promise<Result> | Result,
  ): Promise<Result>;
  /** The same with no viewer and no check, as at a deadline. The group may be deleted. */
  changeGroupAsSystem<Result>(
    groupId: string,
    work: (change: SystemChange) => Promise<Result> | Result,
  ): Promise<Result>;
}

/** The third argument of a plugin's resolvers. */
export interface Context {
  /** Null for a request without a token. */
  readonly viewer: Viewer | null;
  readonly muster: Host;
}
