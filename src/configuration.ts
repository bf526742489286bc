import { join } from 'node:path';
import type { MusterOptions } from './muster.js';
import { keptSecret } from './platform/kept-secret.js';
import { readSettings, type Settings } from './platform/settings.js';
import { StartupError } from './platform/startup-error.js';
import { assertWellFormed } from './plugins/check-plugins.js';
import type { Plugin } from './plugins/plugin.js';

/** The options, checked and joined with the environment. */
export interface Configuration {
  readonly settings: Settings;
  readonly plugins: readonly Plugin[];
}

export function configurationOf({ settings = {}, plugins = [], ...others }: MusterOptions): Configuration {
  const [unknown] = Object.keys(others);
  if (unknown) throw new StartupError(`There is no option "${unknown}". The options are settings and plugins`);
  assertWellFormed(plugins);
  const given = Object.entries(settings).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)] as const],
  );
  return { settings: readSettings({ ...process.env, ...Object.fromEntries(given) }), plugins };
}

/** With the generated key in demo mode. */
export function withKey(settings: Settings): Settings {
  if (settings.isDemo) return { ...settings, JWT_SECRET: keptSecret(join(settings.DATA_DIR, 'demo-secret')) };
  if (!settings.JWT_SECRET && !settings.JWKS_URL) {
    throw new StartupError('No key to verify tokens with. Set JWT_SECRET (32 bytes or more) or JWKS_URL');
  }
  return settings;
}
