import type { Foundation, Kind } from '../../groups/foundation.js';
import { ClassGroupFields, ClassMemberFields } from './class.fields.js';
import { classPolicy } from './class.policy.js';
import { ClassResolver } from './class.resolver.js';
import { ClassService } from './class.service.js';
import { RosterService } from './roster/roster.service.js';

export function classKind({ database, changes, groups, users }: Foundation): Kind {
  return {
    policy: classPolicy,
    resolvers: [
      new ClassResolver(new ClassService(database, changes), new RosterService(changes, groups)),
      new ClassGroupFields(),
      new ClassMemberFields(groups, users),
    ],
  };
}
