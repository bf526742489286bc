import { useQuery } from '@apollo/client/react';
import { type ReactNode, useState } from 'react';
import { useRereadWhen } from '../api/live.js';
import { ShopSalesDocument, type ShopSalesQuery } from '../generated/operations.js';
import { type Bar, BarChart } from '../ui/bar-chart.js';
import { Pending } from '../ui/notice.js';
import { Panel } from '../ui/panel.js';

const DAY_MS = 86_400_000;
const DAYS_SHOWN = 7;

type DailySales = NonNullable<NonNullable<ShopSalesQuery['shop']>['sales']>[number];

function dayBefore(nowMs: number, days: number): string {
  return new Date(nowMs - days * DAY_MS).toISOString().slice(0, 10);
}

function barOf(date: string, sales: readonly DailySales[]): Bar {
  const total = sales.find((day) => day.date === date)?.total;
  const label = new Date(date).toLocaleDateString('en', { month: 'short', day: 'numeric', timeZone: 'UTC' });
  return { key: date, label, size: Number(total?.amount ?? 0), text: total?.formatted ?? '–' };
}

export function SalesPanel({ shopId, currency }: { shopId: string; currency: string }): ReactNode {
  const [nowMs, setNowMs] = useState(Date.now);
  const variables = { shopId, currency, from: dayBefore(nowMs, DAYS_SHOWN - 1), to: dayBefore(nowMs, 0) };
  const query = useQuery(ShopSalesDocument, { variables, fetchPolicy: 'cache-and-network' });
  useRereadWhen(query, ({ shop }) => {
    // The page may have been open past midnight.
    if (shop) setNowMs(Date.now());
    return shop !== null;
  });
  const data = query.data ?? query.previousData;
  const days = Array.from({ length: DAYS_SHOWN }, (_, age) => dayBefore(nowMs, age));
  return (
    <Panel title="Sales" aside={<span className="muted">Before refunds, by day in UTC</span>}>
      {(!data || query.error) && <Pending error={query.error} />}
      {data && (
        <>
          <BarChart label="Sales by day" bars={days.map((date) => barOf(date, data.shop?.sales ?? []))} />
          <ul className="rows">
            <li className="total">
              <span>
                On its way to you<small>Held sales of all your shops, less commission</small>
              </span>
              <output className="amount" aria-label="Incoming">
                {data.wallet.incoming.formatted}
              </output>
            </li>
          </ul>
        </>
      )}
    </Panel>
  );
}
