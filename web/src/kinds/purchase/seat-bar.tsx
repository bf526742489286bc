import type { ReactNode } from 'react';
import type { MilestonesFragment, SeatsFragment } from '../../generated/operations.js';
import { count } from '../../ui/words.js';
import './milestones.css';

// More notches than this would blur into one another.
const MAX_NOTCHES = 30;

/** The query and the subscription travel apart, and either may be the later one. */
export function latestSeats(read: SeatsFragment, live: SeatsFragment | undefined): SeatsFragment {
  return live && live.version > read.version ? live : read;
}

interface Props {
  seats: SeatsFragment;
  group: MilestonesFragment;
}

/** The sizes at which something changes: a mark under the bar for each, and a list that says what. */
function Milestones({ seats: { seatsOccupied, totalSeats }, group: { minimumSize, tiers } }: Props): ReactNode {
  const milestones = [
    ...(minimumSize === null ? [] : [{ at: minimumSize, gain: 'Goes ahead' }]),
    ...tiers.map(({ fromSeats, price }) => ({ at: fromSeats, gain: price.formatted })),
  ].sort((a, b) => a.at - b.at);
  if (milestones.length === 0) return null;
  return (
    <>
      <div className="marks" aria-hidden>
        {milestones.map(({ at, gain }) => (
          <i key={gain} data-reached={seatsOccupied >= at} style={{ left: `${(100 * at) / totalSeats}%` }} />
        ))}
      </div>
      <ol className="milestones" aria-label="Milestones">
        {milestones.map(({ at, gain }) => (
          <li key={gain} className={seatsOccupied >= at ? 'badge good' : 'badge'}>
            {seatsOccupied >= at && '✓ '}
            {gain} from {at}
          </li>
        ))}
      </ol>
    </>
  );
}

export function SeatBar({ seats, group }: Props): ReactNode {
  const { seatsOccupied, seatsRemaining, totalSeats, totalParticipants, status, isMinimumReached } = seats;
  const notches = totalSeats <= MAX_NOTCHES ? totalSeats : 1;
  return (
    <div className="seats" data-status={status}>
      <p className="spread" aria-live="polite">
        <span>
          <strong>{seatsOccupied}</strong> of {totalSeats} seats
        </span>
        <span className="muted">
          {count(totalParticipants, 'buyer')}
          {status === 'OPEN' && ` · ${seatsRemaining} ${isMinimumReached ? 'left' : 'to go'}`}
        </span>
      </p>
      <div role="progressbar" aria-label="Seats sold" aria-valuenow={seatsOccupied} aria-valuemax={totalSeats}>
        <div className="sold" style={{ width: `${(100 * seatsOccupied) / totalSeats}%` }} />
        {Array.from({ length: notches }, (_, index) => (
          <span key={index} />
        ))}
      </div>
      <Milestones seats={seats} group={group} />
    </div>
  );
}
