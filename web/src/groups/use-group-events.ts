import { useApolloClient } from '@apollo/client/react';
import { useEffect, useRef } from 'react';
import { auditTime, tap } from 'rxjs';
import { refresh } from '../api/connection.js';
import { useSocketState } from '../api/socket-state.js';
import { GroupEventsDocument } from '../generated/operations.js';

// A roster brings an event for each row, and one read serves them all.
const GATHER_MS = 50;

/** Refreshes the screen whenever the group changes after `firstVersion`. */
export function useGroupEvents(groupId: string, firstVersion: number): void {
  const client = useApolloClient();
  const { drops } = useSocketState();
  const lastVersion = useRef(firstVersion);
  // Left alone, graphql-ws would resubscribe with the first variables. Subscribing anew at each drop resumes exactly.
  useEffect(() => {
    const variables = { groupId, afterVersion: lastVersion.current };
    const subscription = client
      .subscribe({ query: GroupEventsDocument, variables, fetchPolicy: 'no-cache' })
      .pipe(
        tap(({ data }) => (lastVersion.current = data?.groupEvents.version ?? lastVersion.current)),
        auditTime(GATHER_MS),
      )
      .subscribe(() => void refresh(client));
    return () => subscription.unsubscribe();
  }, [client, groupId, drops]);
}
