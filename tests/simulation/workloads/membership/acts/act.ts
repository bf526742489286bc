import type { Actor, Data } from '../../../clients/actor.js';
import type { Group, Model } from '../model.js';

/** One mutation, and the rules by which the model accepts or refuses it. */
export interface Act {
  by: Actor;
  query: string;
  variables: Record<string, unknown>;
  /** Throws `Refused` or changes the model. `reply` is empty if the server refused. */
  apply(model: Model, reply: Data): void;
  /** After a lost answer, an event of this type by this actor shows that it was done. */
  logs?: { groupId: string; type: string };
  /** For one that logs nothing. With neither, it has a key or is harmless to repeat. */
  look?(reader: Actor): Promise<unknown>;
  /** Reads what `apply` needs of the answer, where a rival act kept it out. */
  complete?(reply: Data, reader: Actor): Promise<Data>;
  /** Checks the answer, unless that was lost or other acts raced with it. */
  verify?(reply: Data, model: Model): void;
  /** It sends a code or a token, and so falls under the limit on wrong ones. */
  isGuess?: boolean;
}

interface GroupActParts extends Pick<Act, 'query' | 'variables' | 'look' | 'complete' | 'isGuess'> {
  logs?: string;
  apply(group: Group, model: Model, reply: Data): void;
  verify?(reply: Data, group: Group): void;
}

export function actOn({ id: groupId }: Group, by: Actor, { logs, apply, verify, ...parts }: GroupActParts): Act {
  return {
    ...parts,
    by,
    logs: logs ? { groupId, type: logs } : undefined,
    apply: (model, reply) => apply(model.groups[groupId]!, model, reply),
    verify: (reply, model) => verify?.(reply, model.groups[groupId]!),
  };
}
