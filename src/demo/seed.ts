import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Refusal } from '../common/refusal.js';
import type { Settings } from '../platform/settings.js';
import type { Endpoint } from '../server/endpoint.js';
import { type Actors, signInCast } from './actors.js';
import { seedTrip } from './expense.seed.js';
import { seedClass, seedTeam } from './membership.seed.js';
import { seedCart } from './order.seed.js';
import { ensureNearlyFullGroup, type NearlyFullGroup, seedPurchases } from './purchase.seed.js';

interface Seeded {
  readonly productId: string;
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
  const { productId } = await seedOnce(actors, join(settings.DATA_DIR, 'demo.json'));
  try {
    return await ensureNearlyFullGroup(actors, productId);
  } catch (error) {
    if (error instanceof Refusal) return null;
    throw error;
  }
}
