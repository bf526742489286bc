import { z } from 'zod';
import { FEATURES } from '../groups/policy/kind.js';
import { StartupError } from '../platform/startup-error.js';
import { pluginError } from './plugin-error.js';
import type { Plugin } from './plugin.js';

const hook = z.custom((value) => typeof value === 'function', 'must be a function');
const constant = z.string().regex(/^[A-Z][A-Z\d]*(_[A-Z\d]+)*$/, 'must be in capitals, such as BOOK_CLUB');

/** A plain object may have no other keys. An instance of a class has fields of its own beside these. */
function objectWith(fields: z.ZodRawShape): z.ZodType {
  return z.unknown().superRefine((value, context) => {
    const isPlain = value instanceof Object && Object.getPrototypeOf(value) === Object.prototype;
    const [issue] = (isPlain ? z.strictObject(fields) : z.object(fields)).safeParse(value).error?.issues ?? [];
    if (issue) context.addIssue({ code: 'custom', path: issue.path, message: issue.message });
  });
}

const kind = objectWith({
  kind: constant,
  description: z.string(),
  events: z.record(constant, z.string()).optional(),
  features: z.array(z.enum(FEATURES)),
  code: z
    .strictObject({ prefix: z.string().regex(/^[A-Z\d-]*$/), length: z.int().min(6), isOnFromStart: z.boolean() })
    .refine(({ prefix, length }) => prefix.length + length <= 20, 'must have at most 20 characters')
    .optional(),
  beforeJoin: hook.optional(),
  beforeMemberChange: hook.optional(),
  beforeDelete: hook.optional(),
  mergeGuest: hook.optional(),
});

const query = z.object({ text: z.string() });

const personalData = z.strictObject({
  records: z.array(
    z.strictObject({
      table: z.string().min(1),
      columns: z.array(z.string()).min(1),
      where: hook.optional(),
      erase: z.union([z.enum(['keep', 'delete']), query], "must be 'keep', 'delete' or a SET list made with sql"),
      notExported: z.union([z.array(z.string()), z.literal(true)]).optional(),
    }),
  ),
  obstacles: z.array(z.strictObject({ reason: constant, description: z.string(), rows: hook })).optional(),
});

const shape = objectWith({
  // Short enough to be part of a table's name.
  name: z.string().regex(/^[\w@][\w@/.-]{0,49}$/, 'must be 1 to 50 letters, digits or any of _ - . @ /'),
  kinds: z.array(kind).optional(),
  typeDefs: z.string().optional(),
  resolvers: z.record(z.string(), z.record(z.string(), hook)).optional(),
  migrations: z.array(z.object({ name: z.string().regex(/^[\w.-]{1,100}$/), sql: z.string() })).optional(),
  routes: z
    .array(
      z.object({
        method: z.enum(['GET', 'POST', 'PUT', 'PATCH', 'DELETE']),
        path: z.string().startsWith('/'),
        maxBodyBytes: z.int().positive().optional(),
        handle: hook,
      }),
    )
    .optional(),
  tasks: z.array(z.object({ name: z.string().regex(/^[a-z-]+$/i), findDue: hook, act: hook })).optional(),
  auditChecks: z.array(z.object({ rule: z.string(), offenders: query })).optional(),
  paymentProvider: objectWith({ check: hook.optional(), start: hook }).optional(),
  personalData: personalData.optional(),
  guard: hook.optional(),
  onEvent: hook.optional(),
  wordMail: hook.optional(),
});

/** A configuration file has no compiler behind it, and a guard whose key is misspelt would guard nothing. */
export function assertWellFormed(plugins: readonly Plugin[]): void {
  if (!Array.isArray(plugins)) throw new StartupError('plugins must be a list');
  for (const [index, plugin] of (plugins as unknown[]).entries()) {
    const [issue] = shape.safeParse(plugin).error?.issues ?? [];
    if (!issue) continue;
    const name = (plugin as Partial<Plugin> | undefined)?.name || `number ${index + 1}`;
    throw pluginError(name, [issue.path.join('.'), issue.message].filter(Boolean).join(': '));
  }
}

/** `tasksOfMuster` are the names of the tasks that belong to no plugin. */
export function assertNoNameTwice(plugins: readonly Plugin[], tasksOfMuster: Iterable<string>): void {
  const owners = new Map([...tasksOfMuster].map((task) => [`the task ${task}`, 'Muster']));
  for (const { name, kinds = [], tasks = [], migrations = [] } of plugins) {
    const claims = [
      `the name ${name}`,
      ...kinds.map(({ kind }) => `the kind ${kind}`),
      ...tasks.map((task) => `the task ${task.name}`),
      ...migrations.map((migration) => `the migration ${name}:${migration.name}`),
    ];
    for (const claim of claims) {
      if (owners.has(claim)) throw pluginError(name, `${claim} is taken already, by ${owners.get(claim)}`);
      owners.set(claim, `the plugin "${name}"`);
    }
  }
}
