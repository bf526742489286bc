import { isIP } from 'node:net';
import { resolve } from 'node:path';
import { z } from 'zod';
import { parameterOf, withExplicitSslMode, withSchema } from './database/connections/database-url.js';
import { DEFAULT_SCHEMA } from './installation.js';
import { StartupError } from './startup-error.js';

const LOOPBACK_HOSTS = ['127.0.0.1', '::1', 'localhost'];

function wholeNumber(max: number): z.ZodType<number> {
  const message = `must be a whole number from 0 to ${max}`;
  return z.string().regex(/^\d+$/, message).transform(Number).pipe(z.number().max(max, message));
}

function urlWith(protocol: RegExp, example: string): z.ZodType<string> {
  return z.url({ protocol, error: `must be a URL such as ${example}` });
}

function isSchemaName(name: string): boolean {
  return /^(?!pg_|bullmq(_|$))[\p{L}\d_-]+$/u.test(name) && Buffer.byteLength(name) <= 63;
}

const postgresUrl = z
  .string()
  .regex(/^postgres(ql)?:\/\//, 'must be a URL such as postgres://user:password@host/muster')
  .refine(
    (url) => isSchemaName(parameterOf(url, 'schema') ?? DEFAULT_SCHEMA),
    'must name a schema of up to 63 letters, digits, _ and -, other than pg_* and bullmq_*',
  )
  .transform(withExplicitSslMode);

function isAddressRange(range: string): boolean {
  const [, address = '', bits = '0'] = /^([^/]+)(?:\/(\d+))?$/.exec(range) ?? [];
  return isIP(address) !== 0 && Number(bits) <= (isIP(address) === 4 ? 32 : 128);
}

/** How many proxies stand in front, or their addresses. */
const trustedProxies = z
  .string()
  .transform((text) => {
    if (text === 'true' || text === 'false') return text === 'true' ? 1 : 0;
    return /^\d+$/.test(text) ? Number(text) : text.split(',').map((range) => range.trim());
  })
  .refine(
    (trusted) => typeof trusted === 'number' || trusted.every(isAddressRange),
    'must be the number of proxies, or their addresses such as 10.0.0.0/8,::1',
  );

function isWebhookSecret(secret: string): boolean {
  const key = secret.slice('whsec_'.length);
  return secret.startsWith('whsec_') && z.base64().safeParse(key).success && Buffer.byteLength(key, 'base64') >= 24;
}

/** A role that tokens already carry for another purpose would give all who have it the new power. */
const roleName = z
  .string()
  .refine(
    (name) => !['SYSTEM_ADMIN', 'SCHOOL_ADMIN', 'TEACHER', 'SELLER'].includes(name),
    'must not be the name of another role',
  );

const environment = z.object({
  NODE_ENV: z.string().optional(),
  PORT: wholeNumber(65_535).default(4000),
  HOST: z.string().default('127.0.0.1'),
  BASE_PATH: z
    .string()
    .regex(/^(\/[\w.~-]+)*\/?$/, 'must be a path such as /api')
    .transform((path) => path.replace(/\/$/, ''))
    .default(''),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], 'must be debug, info, warn, error or silent')
    .default('info'),
  DATABASE_URL: postgresUrl.optional(),
  DATABASE_DIRECT_URL: postgresUrl.optional(),
  DATABASE_POOL_SIZE: wholeNumber(1000)
    .refine((size) => size >= 2, 'must be at least 2')
    .default(10),
  DATA_DIR: z
    .string()
    .default('.muster')
    .transform((path) => resolve(path)),
  REDIS_URL: urlWith(/^rediss?$/, 'redis://host:6379').optional(),
  JWT_SECRET: z
    .string()
    .refine((secret) => Buffer.byteLength(secret) >= 32, 'must be 32 bytes or more')
    .optional(),
  JWKS_URL: urlWith(/^https?$/, 'https://host/.well-known/jwks.json').optional(),
  JWT_ISSUER: z.string().optional(),
  JWT_AUDIENCE: z.string().optional(),
  JWT_ROLES_CLAIM: z.string().default('roles'),
  JWT_SCHOOL_CLAIM: z.string().default('school_id'),
  JWT_PAYMENTS_ROLE: roleName.optional(),
  JWT_SUPPORT_ROLE: roleName.optional(),
  RATE_LIMIT_PER_MINUTE: wholeNumber(1_000_000_000).default(1200),
  TRUST_PROXY: trustedProxies.default(0),
  INTROSPECTION: z.stringbool('must be true or false').default(true),
  COMPILE_AFTER_RUNS: wholeNumber(1_000_000_000).default(3),
  CORS_ORIGINS: z
    .string()
    .transform((list) => list.split(',').map((origin) => origin.trim()))
    .optional(),
  COMMISSION_PERCENT: z
    .string()
    .regex(/^(\d\d?(\.\d{1,4})?|100(\.0+)?)$/, 'must be from 0 to 100, with at most 4 decimal places')
    .default('0'),
  HOLD_HOURS: z
    .string()
    .transform(Number)
    .refine((hours) => hours >= 1 / 3600 && hours <= 87_600, 'must be a number of hours, from one second to ten years')
    .optional(),
  JOIN_URL: z.string().includes('{code}', { error: 'must contain {code}' }).optional(),
  WEBHOOK_URL: urlWith(/^https?$/, 'https://host/webhooks')
    .refine((url) => !/^[^/]*\/\/[^/?#]*@/.test(url), 'must not hold a user or a password')
    .optional(),
  WEBHOOK_SECRET: z
    .string()
    .transform((list) => list.trim().split(/[\s,]+/))
    .refine(
      (secrets) => secrets.every(isWebhookSecret),
      'must be whsec_ and then 24 bytes or more in base64, or several such with commas between',
    )
    .optional(),
  PUBLIC_URL: urlWith(/^https?$/, 'https://api.example.com')
    .refine((url) => /^\w+:\/\/[^/?#@]+\/?$/.test(url), 'must be an origin with no path. BASE_PATH is added to it')
    .transform((url) => url.replace(/\/$/, ''))
    .optional(),
  S3_URL: urlWith(/^https?$/, 'https://s3.eu-west-1.amazonaws.com/bucket')
    .refine((url) => !/[@?#]/.test(url), 'must not hold a user, a password or a query')
    .optional(),
  S3_ACCESS_KEY_ID: z.string().optional(),
  S3_SECRET_ACCESS_KEY: z.string().optional(),
  S3_REGION: z.string().optional(),
  WALLET_TRANSFERS: z.stringbool('must be true or false').optional(),
  EXCHANGE_RATES_URL: urlWith(/^https?$/, 'https://host')
    .refine((url) => !/[@?#]/.test(url), 'must not hold a user, a password or a query')
    .optional(),
  STRIPE_SECRET_KEY: z
    .string()
    .regex(/^[sr]k_(test|live)_\S+$/, 'must be a secret or restricted key, such as sk_test_…')
    .optional(),
  STRIPE_WEBHOOK_SECRET: z
    .string()
    .regex(/^whsec_\S+$/, 'must be the signing secret of the endpoint, whsec_…')
    .optional(),
  STRIPE_API_URL: urlWith(/^https?$/, 'http://127.0.0.1:12111').optional(),
  SMTP_URL: urlWith(/^smtps?$/, 'smtps://user:password@host:465').optional(),
  MAIL_FROM: z
    .string()
    .regex(
      /^([^<>\p{Cc}]*<[^\s@<>]+@[^\s@<>]+>|[^\s@<>]+@[^\s@<>]+)$/u,
      'must be an address, such as Muster <muster@example.com>',
    )
    .optional(),
  METRICS_TOKEN: z.string().optional(),
});

/** The environment variables, checked and with their defaults. docs/operations.md explains each. */
export type Settings = z.infer<typeof environment> & {
  isProduction: boolean;
  isDemo: boolean;
  /** The one that the URL names, or `public`. `withFoundSchema` also asks the database for its `search_path`. */
  databaseSchema: string;
};

type DatabaseSettings = Pick<Settings, 'DATABASE_URL' | 'DATABASE_DIRECT_URL' | 'databaseSchema'>;

/** Both URLs must lead to the same tables, so a schema that one names holds for the other too. */
function inOneSchema(url: string | undefined, directUrl: string | undefined): DatabaseSettings {
  const [named, other = named] = [url, directUrl].flatMap((given) => parameterOf(given, 'schema') ?? []);
  if (named !== other) throw new StartupError('DATABASE_URL and DATABASE_DIRECT_URL must name the same schema');
  const [path, directPath] = [url, directUrl].map(
    (given) => /search_path=\S+/.exec(parameterOf(given, 'options') ?? '')?.[0],
  );
  if (!named && directUrl && path && path !== directPath) {
    throw new StartupError('DATABASE_URL and DATABASE_DIRECT_URL must have the same search_path');
  }
  return {
    DATABASE_URL: url && withSchema(url, named),
    DATABASE_DIRECT_URL: directUrl && withSchema(directUrl, named),
    databaseSchema: named ?? DEFAULT_SCHEMA,
  };
}

export function readSettings(env: Record<string, string | undefined>): Settings {
  // Compose files and shells often set a variable to nothing to mean "not set".
  const parsed = environment.safeParse(Object.fromEntries(Object.entries(env).filter(([, value]) => value)));
  if (!parsed.success) {
    throw new StartupError(parsed.error.issues.map(({ path, message }) => `${path.join('.')} ${message}`).join('; '));
  }

  const values = parsed.data;
  const isProduction = values.NODE_ENV === 'production';
  const isDemo = !isProduction && !values.DATABASE_URL && !values.JWT_SECRET && !values.JWKS_URL;
  if (values.JWT_SECRET && values.JWKS_URL) throw new StartupError('Set JWT_SECRET or JWKS_URL, not both');
  if (values.JWKS_URL && !(values.JWT_ISSUER && values.JWT_AUDIENCE)) {
    throw new StartupError('JWKS_URL needs JWT_ISSUER and JWT_AUDIENCE too');
  }
  if (values.DATABASE_DIRECT_URL && !values.DATABASE_URL) {
    throw new StartupError('DATABASE_DIRECT_URL needs DATABASE_URL too');
  }
  if (values.SMTP_URL && !values.MAIL_FROM) throw new StartupError('SMTP_URL needs MAIL_FROM too');
  if (values.WEBHOOK_URL && !values.WEBHOOK_SECRET) throw new StartupError('WEBHOOK_URL needs WEBHOOK_SECRET too');
  if (values.S3_URL && !(values.S3_ACCESS_KEY_ID && values.S3_SECRET_ACCESS_KEY)) {
    throw new StartupError('S3_URL needs S3_ACCESS_KEY_ID and S3_SECRET_ACCESS_KEY too');
  }
  if (Boolean(values.STRIPE_SECRET_KEY) !== Boolean(values.STRIPE_WEBHOOK_SECRET)) {
    throw new StartupError('Set both STRIPE_SECRET_KEY and STRIPE_WEBHOOK_SECRET, or neither');
  }
  if (isDemo && !LOOPBACK_HOSTS.includes(values.HOST)) {
    throw new StartupError(
      `Demo mode listens on loopback only. To serve on ${values.HOST}, set JWT_SECRET or JWKS_URL`,
    );
  }
  return { ...values, ...inOneSchema(values.DATABASE_URL, values.DATABASE_DIRECT_URL), isProduction, isDemo };
}
