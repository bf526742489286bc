import type { Migration } from '../platform/database/migrations.js';
import { createCursorsSql } from './delivery/cursor-store.js';
import type { Plugin } from './plugin.js';

/** The migrations of adopters' plugins, under their names. The first start of one with `onEvent` is a migration too. */
export function migrationsOf(plugins: readonly Plugin[]): Migration[] {
  return plugins.flatMap((plugin) => [
    ...(plugin.migrations ?? []).map(({ name, sql }) => ({ name: `${plugin.name}:${name}`, script: sql })),
    ...(plugin.onEvent ? [{ name: `${plugin.name}:(events)`, script: createCursorsSql(plugin.name) }] : []),
  ]);
}
