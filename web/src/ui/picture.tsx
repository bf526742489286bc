import type { ReactNode } from 'react';

/** The picture of a product, beside its name. The page's policy would block one from another site. */
export function Picture({ url, isLarge = false }: { url: string | null; isLarge?: boolean }): ReactNode {
  if (!url?.startsWith('/')) return null;
  return <img className={isLarge ? 'picture large' : 'picture'} src={url} alt="" />;
}
