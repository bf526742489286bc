import type { ObjectStore } from '../../platform/object-store.js';
import type { Platform } from '../../platform/platform.js';
import type { Plugin } from '../../plugins/plugin.js';
import { BucketStore } from './bucket-store.js';
import { Bucket } from './bucket.js';

/** Keeps files in the bucket at S3_URL. Without that it has no store. */
export function s3Plugin({
  settings,
  database,
  clock,
  log,
}: Platform): Plugin & { readonly store: ObjectStore | null } {
  const name = 's3';
  const { S3_URL: url, S3_ACCESS_KEY_ID: accessKeyId, S3_SECRET_ACCESS_KEY: secretAccessKey } = settings;
  if (!url || !accessKeyId || !secretAccessKey) return { name, store: null };
  const bucket = new Bucket({ url, accessKeyId, secretAccessKey, region: settings.S3_REGION }, log);
  const store = new BucketStore(bucket, database, clock);

  return {
    name,
    store,
    tasks: [
      { name: 'remove-objects', findDue: (now, limit) => store.findDue(now, limit), act: (ids) => store.remove(ids) },
    ],
  };
}
