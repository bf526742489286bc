import { type ReactNode, useEffect } from 'react';

/** The heading of a view, which also names its tab and its entry in the history. */
export function Title({ children }: { children: string }): ReactNode {
  useEffect(() => {
    const before = document.title;
    document.title = `${children} · ${before}`;
    return () => void (document.title = before);
  }, [children]);
  return <h1>{children}</h1>;
}
