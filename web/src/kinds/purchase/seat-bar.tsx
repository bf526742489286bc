import type { ReactNode } from 'react';
import type { SeatsFragment } from '../../generated/operations.js';
import { count } from '../../ui/words.js';

// More notches than this would blur into one another.
const MAX_NOTCHES = 30;

/** The query and the subscription travel apart, and either may be the later one. */
export function latestSeats(read: SeatsFragment, live: SeatsFragment | undefined): SeatsFragment {
  return live && live.version > read.version ? live : read;
}

export function SeatBar({ seats }: { seats: SeatsFragment }): ReactNode {
  const { seatsOccupied, seatsRemaining, totalSeats, totalParticipants, status } = seats;
  const notches = totalSeats <= MAX_NOTCHES ? totalSeats : 1;
  return (
    <div className="seats" data-status={status}>
      <p className="spread" aria-live="polite">
        <span>
          <strong>{seatsOccupied}</strong> of {totalSeats} seats
        </span>
        <span className="muted">
          {count(totalParticipants, 'buyer')}
          {status === 'OPEN' && ` · ${seatsRemaining} to go`}
        </span>
      </p>
      <div role="progressbar" aria-label="Seats sold" aria-valuenow={seatsOccupied} aria-valuemax={totalSeats}>
        <div className="sold" style={{ width: `${(100 * seatsOccupied) / totalSeats}%` }} />
        {Array.from({ length: notches }, (_, index) => (
          <span key={index} />
        ))}
      </div>
    </div>
  );
}
