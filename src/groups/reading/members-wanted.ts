import { type FieldNode, type GraphQLResolveInfo, Kind, type SelectionSetNode, valueFromASTUntyped } from 'graphql';
import { DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE } from '../../common/pages/page-request.js';

const found = new WeakMap<FieldNode, FieldNode[]>();

function memberFieldsIn(selectionSet: SelectionSetNode | undefined, info: GraphQLResolveInfo): FieldNode[] {
  return (selectionSet?.selections ?? []).flatMap((selection) => {
    if (selection.kind === Kind.FIELD) return selection.name.value === 'members' ? selection : [];
    const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? info.fragments[selection.name.value] : selection;
    return memberFieldsIn(fragment?.selectionSet, info);
  });
}

function rowsFor({ arguments: args = [] }: FieldNode, { variableValues }: GraphQLResolveInfo): number {
  let first: unknown = DEFAULT_PAGE_SIZE;
  for (const { name, value } of args) {
    const given = valueFromASTUntyped(value, variableValues) ?? null;
    if (given === null) continue;
    if (name.value !== 'first') return 0;
    first = given;
  }
  return typeof first === 'number' && first >= 0 && first <= MAX_PAGE_SIZE ? first + 1 : 0;
}

/**
 * How many members to read together with the group of this field: enough for each first page without a filter that the
 * query selects. It is a guess that saves statements, and no answer depends on it.
 */
export function membersWanted(info: GraphQLResolveInfo): number {
  let take = 0;
  for (const node of info.fieldNodes) {
    let fields = found.get(node);
    if (!fields) found.set(node, (fields = memberFieldsIn(node.selectionSet, info)));
    for (const field of fields) take = Math.max(take, rowsFor(field, info));
  }
  return take;
}
