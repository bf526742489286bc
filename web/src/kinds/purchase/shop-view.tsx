import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { DealsDocument } from '../../generated/operations.js';
import { Link } from '../../shell/navigation.js';
import { Pending } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Deal } from './deal.js';

export function ShopView(): ReactNode {
  const { data, error } = useQuery(DealsDocument, { fetchPolicy: 'cache-and-network' });
  if (!data) return <Pending error={error} />;
  const deals = data.products.nodes.filter((product) => product.groupBuying);
  return (
    <>
      <div className="heading">
        <h1>Buy together, pay less</h1>
        <p className="muted">Open a product in two windows. Buy a seat in one, and watch the other.</p>
      </div>
      <ul className="tiles">
        {deals.map((product) => (
          <li key={product.id} className="card tile">
            <p className="eyebrow">{product.shop.name}</p>
            <h2>
              <Link to={{ product: product.id }}>{product.name}</Link>
            </h2>
            <Deal product={product} />
            <p className="onward" aria-hidden>
              See open groups →
            </p>
          </li>
        ))}
      </ul>
      <Operations documents={[DealsDocument]} />
    </>
  );
}
