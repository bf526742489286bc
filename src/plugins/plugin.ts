import type { GraphQLResolveInfo } from 'graphql';
import type { Kind } from '../groups/policy/kind.js';
import type { Query } from '../platform/database/query.js';
import type { Viewer } from '../users/viewer.js';
import type { PaymentProvider } from '../wallet/top-ups/payment-provider.js';
import type { Context, Host } from './host.js';
import type { Mail, MailWording } from './mail.js';
import type { PersonalData } from './personal-data.js';

/** Annotate the parent and the arguments as your field has them. One on `Subscription` returns an async iterable. */
export type FieldResolver = (parent: never, args: never, context: Context, info: GraphQLResolveInfo) => unknown;

export interface Migration {
  readonly name: string;
  /** It runs in one transaction with all others that are pending. Once applied, it must not change. */
  readonly sql: string;
}

export interface RouteCall {
  readonly request: Request;
  /** The parts of the path that the route names, as `id` in `/polls/:id`. */
  readonly params: Readonly<Record<string, string | undefined>>;
  /** Reads the request's token as /graphql does, and counts against the same rate limit. */
  readonly signIn: () => Promise<Viewer | null>;
}

export interface Route {
  readonly method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  readonly path: string;
  /** By default 1,000,000. */
  readonly maxBodyBytes?: number;
  handle(call: RouteCall, muster: Host): Response | Promise<Response>;
}

/** Something that must happen when a time in a column has passed. */
export interface Task {
  /** Letters and hyphens. */
  readonly name: string;
  findDue(now: Date, limit: number, muster: Host): Promise<string[]>;
  /** Must lock and look again, because any server may call it for the same ids at the same time. */
  act(ids: string[], muster: Host): Promise<void>;
}

export interface MutationCall {
  /** The name of the root field, whatever its alias. */
  readonly mutation: string;
  readonly args: Readonly<Record<string, unknown>>;
  readonly viewer: Viewer | null;
}

export interface GroupEvent {
  readonly id: string;
  readonly type: string;
  readonly groupId: string;
  readonly version: number;
  /** Null when the server acted. */
  readonly actorId: string | null;
  readonly subjectId: string | null;
  readonly occurredAt: Date;
}

export interface Attempt {
  /** 1 the first time. */
  readonly number: number;
  /** When the first attempt at this event failed. */
  readonly failingSince: Date | null;
  /** Aborted when Muster closes. An attempt that then throws does not count. */
  readonly signal: AbortSignal;
}

type Rewording = Partial<MailWording> | null | undefined;

export interface Plugin {
  /** Its migrations and its place in the events are stored under this name, so it must not change. */
  readonly name: string;
  readonly kinds?: readonly Kind[];
  /** SDL that adds to the schema. A type gets the fields of its interfaces without repeating them. */
  readonly typeDefs?: string;
  /** By type and field. A field without one reads the property of its name. */
  readonly resolvers?: Readonly<Record<string, Readonly<Record<string, FieldResolver>>>>;
  /** Applied in this order, after Muster's own. */
  readonly migrations?: readonly Migration[];
  readonly routes?: readonly Route[];
  readonly tasks?: readonly Task[];
  /** For `muster audit`. `rule` says what must hold, and `offenders` selects an `id` for each thing that breaks it. */
  readonly auditChecks?: readonly { readonly rule: string; readonly offenders: Query }[];
  /** Collects top-ups. Clients know it by the name of this plugin. */
  readonly paymentProvider?: PaymentProvider;
  /** What its tables hold about a person, for export and erasure. */
  readonly personalData?: PersonalData;

  /** Runs before each root field of a mutation, on every transport, and refuses by throwing. */
  guard?(call: MutationCall, muster: Host): Promise<void> | void;
  /**
   * Runs after the commit of each event since the plugin's first start: at least once, in order within a group, and on
   * one server. If it throws, it is tried again, and holds up this plugin's later events of that group.
   */
  onEvent?(event: GroupEvent, muster: Host, attempt: Attempt): Promise<void> | void;
  /**
   * Runs before each attempt to send a mail. It returns what to change in the wording so far, or null to send nothing.
   * If it throws, the mail is tried again.
   */
  wordMail?(mail: Mail, wording: MailWording, muster: Host): Promise<Rewording> | Rewording;
}
