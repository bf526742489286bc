import type { Foundation } from '../../groups/foundation.js';
import type { BuiltInPlugin } from '../../plugins/built-in-plugin.js';
import { ClassGroupFields, ClassMemberFields } from './class.fields.js';
import { classData } from './class.personal.js';
import { classPolicy } from './class.policy.js';
import { ClassResolver } from './class.resolver.js';
import { ClassService } from './class.service.js';
import { RosterService } from './roster/roster.service.js';

export function classPlugin({ database, changes, groups, users }: Foundation): BuiltInPlugin {
  return {
    name: 'class',
    kinds: [classPolicy],
    personalData: classData,
    classResolvers: [
      new ClassResolver(new ClassService(database, changes), new RosterService(changes, groups)),
      new ClassGroupFields(database, users),
      new ClassMemberFields(groups, users),
    ],
  };
}
