import { useQuery } from '@apollo/client/react';
import { useRereadWhen } from '../api/live.js';
import { type GroupSummaryFragment, MyGroupsDocument } from '../generated/operations.js';
import { hasPlaceIn } from '../groups/place.js';

/** The most recently active first. An update brings its group along, so only a gained or lost one costs a request. */
export function useMyGroups(): { groups: GroupSummaryFragment[] | undefined; error: unknown } {
  const query = useQuery(MyGroupsDocument, { fetchPolicy: 'cache-and-network' });
  const listed = query.data?.myGroups.nodes;
  useRereadWhen(query, ({ groupId, group }, isReading) => {
    if (groupId === null) return false;
    const belongs = group !== null && group.status !== 'DELETED' && hasPlaceIn(group);
    return isReading || belongs !== listed?.some(({ id }) => id === groupId);
  });
  const groups = listed?.toSorted((one, other) => Date.parse(other.updatedAt) - Date.parse(one.updatedAt));
  return { groups, error: query.error };
}
