import { Arg, Mutation, Resolver } from 'type-graphql';
import type { GroupChanges } from '../../groups/group-change.js';
import { readNewGroup } from '../../groups/group-details.js';
import { CreateGroupInput } from '../../groups/group.type.js';
import type { GroupRow } from '../../groups/rows.js';
import { Caller } from '../../users/request-context.js';
import type { Viewer } from '../../users/viewer.js';
import { TEAM, TeamGroup } from './team.type.js';

@Resolver()
export class TeamResolver {
  constructor(private readonly changes: GroupChanges) {}

  @Mutation(() => TeamGroup, { description: 'Makes a team, with the caller as its admin.' })
  createTeamGroup(
    @Caller() viewer: Viewer,
    @Arg('input', () => CreateGroupInput, { description: 'The team.' }) input: CreateGroupInput,
  ): Promise<GroupRow> {
    return this.changes.create(viewer, TEAM, readNewGroup(input));
  }
}
