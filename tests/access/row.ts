import { type Caller, CALLERS, type Kind, KINDS, SIGNED_IN } from './cast.js';
import type { Stage, StagedGroup } from './stage.js';

/** For each caller, "OK" or the code of the refusal. */
export type Verdicts = Record<Caller, string>;

export interface Row {
  field: string;
  /** The kind of the group that the call is about, if there is one. */
  kind?: Kind;
  /** The arguments of the field, as they are written in a query. */
  args: (stage: Stage) => string;
  verdicts: Verdicts;
  /** For a read that the support role does not share with system admins. */
  forSupport?: string;
}

const MEMBERS: Caller[] = ['creator', 'admin', 'member', 'bystander'];

export const READERS: Record<Kind, Caller[]> = {
  PURCHASE: SIGNED_IN,
  ORDER: [...MEMBERS, 'systemAdmin'],
  EXPENSE: [...MEMBERS, 'systemAdmin'],
  CLASS: [...MEMBERS, 'systemAdmin', 'ownSchoolAdmin'],
  TEAM: [...MEMBERS, 'systemAdmin'],
};

const ADMINS: Caller[] = ['creator', 'admin', 'systemAdmin'];
export const MANAGERS = { EXPENSE: ADMINS, CLASS: [...ADMINS, 'ownSchoolAdmin'] as Caller[], TEAM: ADMINS };

export function all(callers: Caller[], verdict: string): Partial<Verdicts> {
  return Object.fromEntries(callers.map((caller) => [caller, verdict]));
}

export const members = (verdict: string) => all(MEMBERS, verdict);

export function only(allowed: Caller[], others = 'ACCESS_DENIED'): Verdicts {
  return { ...all(SIGNED_IN, others), anonymous: 'UNAUTHENTICATED', ...all(allowed, 'OK') } as Verdicts;
}

export const ANYONE = only(CALLERS);
export const ANY_USER = only(SIGNED_IN);

/** Only those who may read a group learn that its kind lacks an operation. */
export function unsupported(kind: Kind): Verdicts {
  return { ...only([]), ...all(READERS[kind], 'UNSUPPORTED_FOR_KIND') };
}

export function row(field: string, verdicts: Verdicts, args: Row['args'] = () => ''): Row {
  return { field, verdicts, args };
}

/** A row for each kind. A list names the only callers who may; a kind that is left out lacks the operation. */
export function rowsByKind(
  field: string,
  byKind: Partial<Record<Kind, Caller[] | Verdicts>>,
  args: (group: StagedGroup, stage: Stage) => string,
  kinds: readonly Kind[] = KINDS,
): Row[] {
  return kinds.map((kind) => {
    const verdicts = byKind[kind] ?? unsupported(kind);
    return {
      field,
      kind,
      verdicts: Array.isArray(verdicts) ? only(verdicts) : verdicts,
      args: (stage) => args(stage.groups[kind], stage),
    };
  });
}

export function eachKind(verdictsOf: (kind: Kind) => Verdicts) {
  return Object.fromEntries(KINDS.map((kind) => [kind, verdictsOf(kind)])) as Record<Kind, Verdicts>;
}

export const groupId = ({ id }: StagedGroup) => `groupId: "${id}"`;
