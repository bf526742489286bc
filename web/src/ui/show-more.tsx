import { type ReactNode, useState } from 'react';

const LARGEST_PAGE = 100;

/** A live list grows its one page, so that a single read brings all of it up to date. */
export function useShowMore(step: number): { first: number; showMore: ReactNode } {
  const [first, setFirst] = useState(step);
  const showMore = first < LARGEST_PAGE && (
    <button className="quiet small" onClick={() => setFirst(Math.min(first + step, LARGEST_PAGE))}>
      Show more
    </button>
  );
  return { first, showMore };
}
