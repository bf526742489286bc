import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useRereadWhen } from '../../api/live.js';
import {
  type EditableProductFragment,
  EditProductDocument,
  RestockDocument,
  SetOptionsDocument,
  ShopProductsDocument,
} from '../../generated/operations.js';
import { Pending } from '../../ui/notice.js';
import { optionsInWords } from '../../ui/option-picker.js';
import { Panel } from '../../ui/panel.js';
import { Picture } from '../../ui/picture.js';
import { OptionsForm } from './options-form.js';
import { DetailsForm, StockForm } from './product-forms.js';
import { TermsForm } from './terms-form.js';

export const PRODUCT_DOCUMENTS = [ShopProductsDocument, EditProductDocument, SetOptionsDocument, RestockDocument];

function ProductRow({ product }: { product: EditableProductFragment }): ReactNode {
  const [isOpen, setOpen] = useState(false);
  const { name, imageUrl, isAvailable, price, stock, optionGroups, groupBuying } = product;
  const facts = [
    groupBuying && `${groupBuying.groupPrice.formatted} in groups of ${groupBuying.groupSize}`,
    !isAvailable && 'Off sale',
    stock && `${stock.available} in stock`,
    optionsInWords(optionGroups),
  ];
  return (
    <li className="opening">
      <Picture url={imageUrl} />
      <span>
        {name}
        <small>{[price.formatted, ...facts].filter(Boolean).join(' · ')}</small>
      </span>
      <button
        className="quiet small"
        aria-label={`${isOpen ? 'Close' : 'Edit'} ${name}`}
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        {isOpen ? 'Close' : 'Edit'}
      </button>
      {isOpen && (
        <div className="opened">
          <DetailsForm product={product} />
          <TermsForm product={product} />
          <StockForm product={product} />
          <OptionsForm product={product} />
        </div>
      )}
    </li>
  );
}

export function ProductsPanel({ shopId }: { shopId: string }): ReactNode {
  const query = useQuery(ShopProductsDocument, { variables: { shopId }, fetchPolicy: 'cache-and-network' });
  // An order moves the stock.
  useRereadWhen(query, ({ shop }) => shop?.id === shopId);
  const { data, error } = query;
  return (
    <Panel title="Products">
      {!data && <Pending error={error} />}
      <ul className="rows">
        {data?.products.nodes.map((product) => (
          <ProductRow key={product.id} product={product} />
        ))}
      </ul>
    </Panel>
  );
}
