import { createHash } from 'node:crypto';

export const DEFAULT_SCHEMA = 'public';

/**
 * What sets an installation's channels, queue and keys apart from those of others on the same PostgreSQL or Redis.
 * The one in `public` has none, and so shares its names with servers of every release.
 */
export function installationTag(schema: string): string | null {
  if (schema === DEFAULT_SCHEMA) return null;
  // PostgreSQL allows a channel 63 bytes, and a product's takes 44 without the tag.
  return /^[a-z\d_]{1,12}$/.test(schema) ? schema : createHash('sha256').update(schema).digest('hex').slice(0, 12);
}
