import type { ReactNode } from 'react';

/** The picture of a product, beside its name. Only a path of this server will do: the page's policy blocks other sites. */
export function Picture({ url, isLarge = false }: { url: string | null; isLarge?: boolean }): ReactNode {
  if (!url?.startsWith('/')) return null;
  return <img className={isLarge ? 'picture large' : 'picture'} src={`.${url}`} alt="" />;
}
