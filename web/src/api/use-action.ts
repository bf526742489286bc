import { useApolloClient } from '@apollo/client/react';
import { useRef, useState } from 'react';
import { refresh } from './connection.js';
import { useLiveState } from './live.js';
import { inWords, isRefusal } from './refusals.js';

export interface Outcome {
  readonly text: string;
  readonly isRefusal: boolean;
}

/** Makes a change under the key that it is given, and may say in words what it did. */
export type Work = (idempotencyKey: string) => Promise<string | undefined>;

export interface Action {
  readonly run: (work: Work) => void;
  readonly isBusy: boolean;
  readonly outcome: Outcome | null;
}

/** Runs one change at a time, and keeps its outcome in words. What it changed comes back as an update. */
export function useAction(): Action {
  const client = useApolloClient();
  const { isLive } = useLiveState();
  const [isBusy, setBusy] = useState(false);
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  // The key outlives an attempt that got no answer, so that pressing the button again cannot pay twice.
  const unansweredKey = useRef<string | null>(null);

  async function attempt(work: Work): Promise<void> {
    setBusy(true);
    setOutcome(null);
    try {
      const text = await work((unansweredKey.current ??= crypto.randomUUID()));
      unansweredKey.current = null;
      if (text) setOutcome({ text, isRefusal: false });
      if (!isLive) void refresh(client);
    } catch (error) {
      if (isRefusal(error)) unansweredKey.current = null;
      setOutcome({ text: inWords(error), isRefusal: true });
      // The screen offered what could not be done, so it may be out of date.
      void refresh(client);
    }
    setBusy(false);
  }

  return { isBusy, outcome, run: (work) => void (isBusy || attempt(work)) };
}
