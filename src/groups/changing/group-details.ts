import { atLeast, cleanText, optionalImageUrl, optionalText, requiredText } from '../../common/input.js';
import { invalidInput } from '../../common/refusal.js';
import type { GroupDetails } from '../policy/kind-policy.js';
import { assertWithinMemberLimit, type NewGroup } from './group-draft.js';

interface DetailsInput {
  name?: string | null;
  description?: string | null;
  imageUrl?: string | null;
}

export function readGroupName(name: string | null | undefined): string {
  if (cleanText(name ?? '', 'name') === '') throw invalidInput('name', 'Group name is required');
  return requiredText(name, 'name');
}

export function readMaxMembers(maxMembers: number | null | undefined): number | null {
  if (maxMembers === null || maxMembers === undefined) return null;
  assertWithinMemberLimit(maxMembers, { field: 'maxMembers' });
  return atLeast(1, maxMembers, 'maxMembers');
}

export function readNewGroup(input: DetailsInput & { maxMembers?: number | null }): Omit<NewGroup, 'createdById'> {
  return {
    name: readGroupName(input.name),
    description: optionalText(input.description, 'description'),
    imageUrl: optionalImageUrl(input.imageUrl, 'imageUrl'),
    maxMembers: readMaxMembers(input.maxMembers),
  };
}

/** The name is only cleaned here, because a kind may have its own rule for its length. */
export function readChangedDetails({ name, description, imageUrl }: DetailsInput): GroupDetails {
  const details: GroupDetails = {};
  if (name !== undefined) details.name = cleanText(name ?? '', 'name');
  if (description !== undefined) details.description = optionalText(description, 'description');
  if (imageUrl !== undefined) details.imageUrl = optionalImageUrl(imageUrl, 'imageUrl');
  if (Object.keys(details).length === 0) {
    throw invalidInput('input', 'At least one field must be provided to update the group');
  }
  return details;
}
