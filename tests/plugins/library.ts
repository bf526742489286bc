import { onTestFinished } from 'vitest';
import { createMuster, type MusterOptions, type Plugin } from '../../src/index.js';
import { createDatabase } from '../support/database.js';
import { COMPILED_AT_ONCE, JWT_SECRET } from '../support/people.js';

/** A database for one test, and a way to start Musters on it as an adopter would. All end with the test. */
export async function adopter() {
  const database = await createDatabase();
  onTestFinished(async () => void (await database.drop()));
  const start = async (plugins: Plugin[] = [], settings: MusterOptions['settings'] = {}) => {
    const defaults = { DATABASE_URL: database.url, JWT_SECRET, PORT: 0, LOG_LEVEL: 'silent', ...COMPILED_AT_ONCE };
    const muster = await createMuster({ settings: { ...defaults, ...settings }, plugins });
    onTestFinished(muster.close);
    return muster;
  };
  return { databaseUrl: database.url, start };
}
