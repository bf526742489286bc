import type { WorkloadMaker } from '../../workload.js';
import { expectTripToMatch } from './check.js';
import { endSeries, entryOperations } from './entries.js';
import { importOperation } from './imports.js';
import { noteOperations } from './notes.js';
import { paymentOperations } from './payments.js';
import { settingOperations } from './settings.js';
import { Trips } from './trips.js';

/** Expense groups, in three currencies. Only a payment from a wallet touches the town's money. */
export const expenses: WorkloadMaker = async (town) => {
  const trips = new Trips(town);
  await Promise.all([trips.start(), trips.start()]);
  const allSeries = () => trips.all.flatMap((trip) => trip.series.map((series) => ({ series, trip })));

  return {
    operations: {
      createExpenseGroup: { weight: 2, run: () => trips.start() },
      ...entryOperations(town, trips),
      ...paymentOperations(town, trips),
      ...noteOperations(town, trips),
      ...settingOperations(town, trips),
      importExpenses: importOperation(town, trips),
    },
    mustSee: [
      'a debt paid from a wallet',
      'an expense that repeated at midnight',
      'a merged guest who had expenses',
      'a later export of an imported history',
    ],

    afterJump() {
      for (const { series, trip } of allSeries()) {
        if (trip.catchUp(series, trips.today) === 0) continue;
        trips.changed.add(trip);
        town.saw('an expense that repeated at midnight');
      }
    },

    async check() {
      await Promise.all([...trips.changed].map(expectTripToMatch));
      trips.changed.clear();
    },

    async windDown() {
      for (const { series, trip } of allSeries()) {
        const occurrence = series.occurrences.find(({ isDeleted }) => !isDeleted);
        if (!occurrence || series.isEnded) continue;
        await endSeries(series, occurrence, trip);
        trips.changed.add(trip);
      }
    },
  };
};
