import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../common/refusal.js';
import type { Settings } from '../platform/settings.js';
import type { Endpoint } from '../server/endpoint.js';
import { type Actors, type Setting, signInCast } from './actors.js';
import { seedProductDetails } from './details.seed.js';
import { seedBills, seedCategories, seedStall, seedTrip } from './expense.seed.js';
import { seedClass, seedTeam, seedWaitingPeople } from './membership.seed.js';
import { seedCart, seedScheduledCart } from './order.seed.js';
import { ensureNearlyFullGroup, type NearlyFullGroup, seedPurchases, seedTieredDeal } from './purchase.seed.js';
import { seedReceipt } from './receipt.seed.js';
import { seedHeldSales, seedPastDeal, seedPastLunch } from './sales.seed.js';
import { seedSupport } from './support.seed.js';

interface Seeded {
  readonly productId: string;
  /** The names of the additions that have been made. */
  readonly additions?: string[];
}

/** What came after the first release. Each is added once, by its name, to new demo data and to older. */
const ADDITIONS: Record<string, (actors: Actors, setting: Setting) => Promise<unknown>> = {
  tieredDeal: seedTieredDeal,
  waitingPeople: seedWaitingPeople,
  categories: seedCategories,
  bills: seedBills,
  receipt: seedReceipt,
  scheduledCart: seedScheduledCart,
  heldSales: seedHeldSales,
  support: seedSupport,
  stall: seedStall,
  pastDeal: seedPastDeal,
  pastLunch: seedPastLunch,
  productDetails: seedProductDetails,
};

/** Null if the demo data has been changed too far for `work`. */
async function unlessRefused<Result>(work: Promise<Result>): Promise<Result | null> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}

async function seedOnce(actors: Actors, markerFile: string): Promise<Seeded> {
  if (existsSync(markerFile)) return JSON.parse(readFileSync(markerFile, 'utf8')) as Seeded;
  const seeded = { productId: await seedPurchases(actors) };
  for (const seed of [seedTeam, seedClass, seedTrip, seedCart]) await seed(actors);
  writeFileSync(markerFile, JSON.stringify(seeded));
  return seeded;
}

/** Makes the demo data on the first start. Returns a group to try, or null if the demo product has been changed too far. */
export async function seedDemo(endpoint: Endpoint, settings: Settings): Promise<NearlyFullGroup | null> {
  const actors = await signInCast(endpoint);
  const markerFile = join(settings.DATA_DIR, 'demo.json');
  const { productId, additions = [] } = await seedOnce(actors, markerFile);
  for (const [name, add] of Object.entries(ADDITIONS)) {
    if (additions.includes(name)) continue;
    await unlessRefused(add(actors, { productId, now: endpoint.muster.now() }));
    additions.push(name);
    writeFileSync(markerFile, JSON.stringify({ productId, additions }));
  }
  return unlessRefused(ensureNearlyFullGroup(actors, productId));
}
