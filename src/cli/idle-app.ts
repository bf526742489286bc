import { randomBytes } from 'node:crypto';
import { type App, buildApp } from '../app.js';
import type { Configuration } from '../configuration.js';
import { systemClock } from '../platform/clock.js';
import { createLog } from '../platform/log.js';

/** An app that never listens, so the operator need not have the real key at hand. It connects only if it is used. */
export function idleApp({ settings, plugins }: Configuration): App {
  const { DATABASE_URL = 'postgres://unused', LOG_LEVEL } = settings;
  const key = { JWKS_URL: undefined, JWT_SECRET: randomBytes(32).toString('hex') };
  return buildApp({ ...settings, ...key, DATABASE_URL }, systemClock, createLog(LOG_LEVEL), plugins);
}
