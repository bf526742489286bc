import type { Foundation } from '../foundation.js';
import { Acquaintances } from '../reading/acquaintances.js';
import { InvitationInbox } from './invitations/invitation-inbox.js';
import { InvitationService } from './invitations/invitation.service.js';
import { JoinCodeService } from './join-code.service.js';
import { JoiningResolver } from './joining.resolver.js';
import { JoinRequestResolver } from './requests/join-request.resolver.js';
import { JoinRequestService } from './requests/join-request.service.js';
import { WaitingFields } from './waiting.fields.js';

type Needed = Pick<
  Foundation,
  'database' | 'clock' | 'users' | 'groups' | 'changes' | 'store' | 'guesses' | 'joinLinks'
>;

/** Wires the ways into a group by code, invitation and request, and returns their resolvers. */
export function joiningResolvers(needed: Needed): object[] {
  const { database, clock, users, groups, changes, store, guesses, joinLinks } = needed;
  const codes = new JoinCodeService(database, changes, groups, guesses);
  const invitations = new InvitationService(database, clock, changes, groups, guesses, joinLinks, store);
  const inbox = new InvitationInbox(database, clock, changes);
  return [
    new JoiningResolver(codes, invitations, inbox, groups, users, new Acquaintances(database)),
    new JoinRequestResolver(new JoinRequestService(database, changes, codes, store), users),
    new WaitingFields(database, clock, groups),
  ];
}
