import { useApolloClient } from '@apollo/client/react';
import { useEffect, useEffectEvent, useRef } from 'react';
import { auditTime, tap } from 'rxjs';
import { GATHER_MS, useLiveState } from '../api/live.js';
import { GroupEventsDocument } from '../generated/operations.js';

/** Tells of each change after `firstVersion`, for a manager who has no place in the group and so gets no updates. */
export function useGroupEvents(groupId: string, firstVersion: number, onVersion: (version: number) => void): void {
  const client = useApolloClient();
  const { drops } = useLiveState();
  const lastVersion = useRef(firstVersion);
  const tell = useEffectEvent(onVersion);
  // Left alone, graphql-ws would resubscribe with the first variables. Subscribing anew at each drop resumes exactly.
  useEffect(() => {
    const variables = { groupId, afterVersion: lastVersion.current };
    const subscription = client
      .subscribe({ query: GroupEventsDocument, variables, fetchPolicy: 'no-cache' })
      .pipe(
        tap(({ data }) => (lastVersion.current = data?.groupEvents.version ?? lastVersion.current)),
        auditTime(GATHER_MS),
      )
      .subscribe(() => tell(lastVersion.current));
    return () => subscription.unsubscribe();
  }, [client, groupId, drops]);
}
