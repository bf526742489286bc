import { expect, test } from 'vitest';
import { readSettings } from '../../src/platform/settings.js';
import { JWT_SECRET } from '../support/people.js';

const JWKS_URL = 'https://id.example/jwks.json';
const WEBHOOK_URL = 'https://shop.example/hooks';

test.for([
  [{ PORT: 'http' }, 'PORT must be a whole number from 0 to 65535'],
  [{ PORT: '70000', LOG_LEVEL: 'loud' }, /^PORT must .*; LOG_LEVEL must be debug/],
  [{ DATABASE_URL: 'mysql://host/db' }, 'DATABASE_URL must be a URL such as postgres://'],
  [{ DATABASE_DIRECT_URL: 'postgres://host/db' }, 'DATABASE_DIRECT_URL needs DATABASE_URL too'],
  [{ DATABASE_URL: 'postgres://host/db?schema=a"b' }, 'DATABASE_URL must name a schema of up to 63 letters'],
  [{ DATABASE_URL: `postgres://host/db?schema=${'a'.repeat(64)}` }, 'DATABASE_URL must name a schema'],
  [{ DATABASE_URL: 'postgres://host/db?schema=bullmq' }, 'DATABASE_URL must name a schema'],
  [
    { DATABASE_URL: 'postgres://host/db?schema=a', DATABASE_DIRECT_URL: 'postgres://host/db?schema=b' },
    'must name the same schema',
  ],
  [
    { DATABASE_URL: 'postgres://host/db?options=-c search_path=a', DATABASE_DIRECT_URL: 'postgres://host/db' },
    'must have the same search_path',
  ],
  [{ DATABASE_POOL_SIZE: '1' }, 'DATABASE_POOL_SIZE must be at least 2'],
  [{ REDIS_URL: 'localhost:6379' }, 'REDIS_URL must be a URL such as redis://'],
  [{ JWT_SECRET: 'short' }, 'JWT_SECRET must be 32 bytes or more'],
  [{ JWT_SECRET, JWKS_URL }, 'Set JWT_SECRET or JWKS_URL, not both'],
  [{ JWKS_URL, JWT_ISSUER: 'https://id.example' }, 'JWKS_URL needs JWT_ISSUER and JWT_AUDIENCE too'],
  [{ RATE_LIMIT_PER_MINUTE: '-1' }, 'RATE_LIMIT_PER_MINUTE must be a whole number'],
  [{ TRUST_PROXY: '10.0.0.0/33' }, 'TRUST_PROXY must be the number of proxies'],
  [{ INTROSPECTION: 'maybe' }, 'INTROSPECTION must be true or false'],
  [{ JOIN_URL: 'https://shop.example/join' }, 'JOIN_URL must contain {code}'],
  [{ WEBHOOK_URL }, 'WEBHOOK_URL needs WEBHOOK_SECRET too'],
  [{ WEBHOOK_URL: 'https://me:pw@shop.example/' }, 'WEBHOOK_URL must not hold a user or a password'],
  [{ WEBHOOK_URL, WEBHOOK_SECRET: 'whsec_c2hvcnQ=' }, 'WEBHOOK_SECRET must be whsec_ and then 24 bytes'],
  [{ WEBHOOK_URL, WEBHOOK_SECRET: `whsec_${'a'.repeat(32)},other` }, 'WEBHOOK_SECRET must be whsec_'],
  [{ HOST: '0.0.0.0' }, 'Demo mode listens on loopback only'],
] as const)('%o is refused with its cause', ([env, message]) => {
  expect(() => readSettings(env)).toThrow(message);
});

test('an empty variable counts as not set', () => {
  expect(readSettings({ PORT: '', REDIS_URL: '', RATE_LIMIT_PER_MINUTE: '' })).toMatchObject({
    PORT: 4000,
    HOST: '127.0.0.1',
    RATE_LIMIT_PER_MINUTE: 1200,
    TRUST_PROXY: 0,
    INTROSPECTION: true,
  });
});

test('a schema in one of the two URLs holds for both', () => {
  const env = { DATABASE_URL: 'postgres://pooler/db?schema=shop', DATABASE_DIRECT_URL: 'postgres://me@/db?host=/run' };

  expect(readSettings(env)).toMatchObject({
    DATABASE_DIRECT_URL: 'postgres://me@/db?host=/run&schema=shop',
    databaseSchema: 'shop',
  });
});

test('demo mode needs no database, no key and no production', () => {
  const settings = [{}, { NODE_ENV: 'production' }, { JWT_SECRET }, { DATABASE_URL: 'postgres://host/db' }];

  expect(settings.map((env) => readSettings(env).isDemo)).toEqual([true, false, false, false]);
});
