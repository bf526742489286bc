import { randomUUID } from 'node:crypto';
import {
  AddGuestDocument,
  AddMembersDocument,
  ClassCreateDocument,
  type CreateGroupInput,
  CreateInvitationDocument,
  type CreateInvitationInput,
  CreateTeamGroupDocument,
  GroupDocument,
  GroupLogDocument,
  GroupMembersDocument,
  GuestMergeDocument,
  GuestRenameDocument,
  MembershipRotateCodeDocument,
  type MemberStatus,
  type NewMemberInput,
  RemoveMemberDocument,
  UpdateMemberDocument,
  type UpdateMemberInput,
} from '../../generated/operations.js';
import type { People, Person, PersonOptions } from '../../support/people.js';

/** A group with shared membership, and what its creator does to it. */
export class Club {
  constructor(
    private readonly world: People,
    readonly groupId: string,
    readonly admin: Person,
  ) {}

  add(person: { id: string }, terms: Partial<NewMemberInput> = {}) {
    return this.admin.run(AddMembersDocument, { groupId: this.groupId, members: [{ userId: person.id, ...terms }] });
  }

  async member(terms: Partial<NewMemberInput> = {}, claims: PersonOptions = {}) {
    const person = await this.world.person(claims);
    await this.add(person, terms);
    return person;
  }

  async guest(name: string, email?: string) {
    return (await this.admin.run(AddGuestDocument, { input: { groupId: this.groupId, name, email } })).addGuest;
  }

  async rename({ id }: { id: string }, name: string, by = this.admin) {
    return (await by.run(GuestRenameDocument, { memberId: id, name })).renameGuest;
  }

  async merge(guest: { id: string }, into: { id: string }, by = this.admin) {
    return (await by.run(GuestMergeDocument, { guestMemberId: guest.id, intoMemberId: into.id })).mergeGuest;
  }

  async update(person: { id: string }, changes: Pick<UpdateMemberInput, 'role' | 'status'>, by = this.admin) {
    const input = { groupId: this.groupId, userId: person.id, ...changes };
    return (await by.run(UpdateMemberDocument, { input })).updateMember;
  }

  async remove(person: { id: string }, by = this.admin) {
    return (await by.run(RemoveMemberDocument, { groupId: this.groupId, userId: person.id })).removeMember;
  }

  async invite(terms: Partial<CreateInvitationInput> = {}, by = this.admin) {
    const { createInvitation } = await by.run(CreateInvitationDocument, { input: { groupId: this.groupId, ...terms } });
    return { ...createInvitation, token: createInvitation.token! };
  }

  async newCode() {
    return (await this.admin.run(MembershipRotateCodeDocument, { groupId: this.groupId })).rotateJoinCode.code!;
  }

  async read(by = this.admin) {
    return (await by.run(GroupDocument, { id: this.groupId })).group!;
  }

  async members(status?: MemberStatus[], by = this.admin) {
    return (await by.run(GroupMembersDocument, { id: this.groupId, status })).group!.members.nodes;
  }

  async events() {
    return (await this.admin.run(GroupLogDocument, { id: this.groupId })).group!.events!.nodes;
  }
}

export async function newTeam(world: People, details: Partial<CreateGroupInput> = {}) {
  const admin = await world.person();
  const { createTeamGroup } = await admin.run(CreateTeamGroupDocument, { input: { name: 'Crew', ...details } });
  return new Club(world, createTeamGroup.id, admin);
}

/** A class in a school of its own, unless one is named. Null is no school. */
export async function newClass(
  world: People,
  details: Partial<CreateGroupInput> = {},
  school: string | null = randomUUID(),
) {
  const teacher = await world.person({ roles: ['TEACHER'], school_id: school, name: 'Ms Okafor' });
  const { createClassGroup } = await teacher.run(ClassCreateDocument, { input: { name: '7b', ...details } });
  return Object.assign(new Club(world, createClassGroup.id, teacher), { school });
}

/** Tests of one file share a database, where a verified address would claim the guests of another test. */
export function newAddress() {
  return `${randomUUID()}@school.example`;
}
