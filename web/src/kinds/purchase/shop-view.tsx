import { useQuery } from '@apollo/client/react';
import type { ReactNode } from 'react';
import { useRereadWhen } from '../../api/live.js';
import { DealsDocument, type DealsQuery } from '../../generated/operations.js';
import { Link } from '../../shell/navigation.js';
import { PendingView } from '../../ui/notice.js';
import { Operations } from '../../ui/operations.js';
import { Picture } from '../../ui/picture.js';
import { count } from '../../ui/words.js';
import { Deal } from './deal.js';

/** The first available group is the one with the fewest seats left. */
function Onward({ product }: { product: DealsQuery['products']['nodes'][number] }): ReactNode {
  const { nodes, totalCount } = product.availableGroups;
  const onward = totalCount > 0 ? count(totalCount, 'open group') : 'Start a group';
  return (
    <p className="spread onward">
      <span>{product.isAvailable ? onward : 'See it'} →</span>
      {nodes[0] && <span className="badge warm">{count(nodes[0].progress.seatsRemaining, 'seat')} left</span>}
    </p>
  );
}

export function ShopView(): ReactNode {
  const query = useQuery(DealsDocument, { fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ group }) => group?.kind === 'PURCHASE' && group.status !== 'OPEN');
  const { data, error } = query;
  if (!data) return <PendingView error={error} />;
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
            <Picture url={product.imageUrl} isLarge />
            <p className="eyebrow">{product.shop.name}</p>
            <h2>
              <Link to={{ product: product.id }}>{product.name}</Link>
            </h2>
            {product.description && <p className="muted">{product.description}</p>}
            <Deal product={product} />
            <Onward product={product} />
          </li>
        ))}
      </ul>
      <Operations documents={[DealsDocument]} />
    </>
  );
}
