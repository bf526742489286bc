import type { Foundation, Kind } from '../../groups/foundation.js';
import { TeamResolver } from './team.resolver.js';
import { TEAM } from './team.type.js';

export function teamKind({ changes }: Foundation): Kind {
  return {
    policy: {
      kind: TEAM,
      features: ['joining by code', 'changing its join code', 'managing members', 'invitations', 'a member cap'],
      code: { prefix: '', length: 8, isOnFromStart: false },
    },
    resolvers: [new TeamResolver(changes)],
  };
}
