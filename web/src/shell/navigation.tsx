import { type ComponentProps, type MouseEvent, type ReactNode, useSyncExternalStore } from 'react';

/** The view is in the query string, such as /demo?group=ID, which is also how a join link arrives. */
export type Place = Partial<Record<'product' | 'shop' | 'group' | 'join' | 'deal' | 'person' | 'view' | 'as', string>>;

export const SHOP: Place = {};
export const MY_GROUPS: Place = { view: 'groups' };
export const ORDERS: Place = { view: 'orders' };
export const SUPPORT: Place = { view: 'support' };
export const SELLING: Place = { view: 'seller' };

/** On the page's own path, because Muster may be mounted under a prefix. */
export function urlOf(place: Place): string {
  const query = new URLSearchParams(place).toString();
  return `${location.origin}${location.pathname}${query && `?${query}`}`;
}

export function go(place: Place): void {
  history.pushState(null, '', urlOf(place));
  dispatchEvent(new PopStateEvent('popstate'));
  scrollTo(0, 0);
  // The link that had the focus is about to go. The keyboard carries on from the top of the new view.
  document.querySelector('main')?.focus({ preventScroll: true });
}

function onNavigation(listener: () => void): () => void {
  addEventListener('popstate', listener);
  return () => removeEventListener('popstate', listener);
}

export function usePlace(): Place {
  return Object.fromEntries(new URLSearchParams(useSyncExternalStore(onNavigation, () => location.search)));
}

export function Link({ to, ...props }: { to: Place } & ComponentProps<'a'>): ReactNode {
  function follow(event: MouseEvent): void {
    if (event.metaKey || event.ctrlKey || event.shiftKey) return;
    event.preventDefault();
    go(to);
  }
  return <a href={urlOf(to)} onClick={follow} {...props} />;
}
