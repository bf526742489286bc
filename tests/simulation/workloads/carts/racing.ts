import { ApiError } from '../../../support/client.js';
import type { Data } from '../../clients/actor.js';

/** The code of a refusal, or OK and the reply. */
export function outcomeOf(request: Promise<Data>): Promise<{ code: string; reply?: Data }> {
  return request.then(
    (reply) => ({ code: 'OK', reply }),
    (error) => {
      if (error instanceof ApiError) return { code: error.code };
      throw error;
    },
  );
}

/** Changes of one kind to one thing. The answer to a request that none of them overlapped can be predicted. */
export class Traffic {
  private begun = 0;
  private ended = 0;

  get isBusy() {
    return this.begun > this.ended;
  }

  async carry<Result>(change: () => Promise<Result>) {
    this.begun += 1;
    try {
      return await change();
    } finally {
      this.ended += 1;
    }
  }

  /** The function that it returns tells whether no change has been under way at any time since. */
  watch() {
    const { ended } = this;
    return () => this.begun === ended;
  }
}
