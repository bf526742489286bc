import { readFileSync } from 'node:fs';
import { Command } from 'commander';
import type { Configuration } from '../configuration.js';
import { loadConfiguration } from './config-file.js';
import { addTokenCommand } from './token.js';

function version(): string {
  const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
  return (JSON.parse(manifest) as { version: string }).version;
}

/** Commands load when they run, so that `--help` and `token` do not wait for the whole server. */
export function program(): Command {
  const muster = new Command('muster')
    .description('One GraphQL server for what people do in groups. Settings come from the environment.')
    .version(version())
    .option('--config <file>', 'a module whose default export has settings and plugins')
    .configureHelp({ showGlobalOptions: true });
  const configuration = (): Promise<Configuration> => loadConfiguration(muster.opts<{ config?: string }>().config);

  muster
    .command('serve')
    .description('apply pending migrations, then serve; with no database and no key, in demo mode')
    .action(async () => (await import('./serve.js')).serve(await configuration()));
  muster
    .command('migrate')
    .description('apply pending migrations')
    .option('--separate', 'start an installation in its own schema, beside the data of version 0.1.0 in public')
    .action(async ({ separate = false }: { separate?: boolean }) =>
      (await import('./migrate.js')).runMigrations(await configuration(), separate),
    );
  addTokenCommand(muster, configuration);
  muster
    .command('audit')
    .description('check that money, seats, stock and events add up; exit 1 with the ids at fault')
    .action(async () => (await import('./audit.js')).runAudit(await configuration()));
  muster
    .command('schema')
    .description("print the GraphQL schema, with the plugins' fields")
    .action(async () => void process.stdout.write((await import('./schema.js')).schemaText(await configuration())));

  const webhooks = muster.command('webhooks').description('look after the webhooks');
  webhooks
    .command('list', { isDefault: true })
    .description('list the events that were given up')
    .action(async () => (await import('./webhooks.js')).listFailedWebhooks(await configuration()));
  webhooks
    .command('resend')
    .description('send events that were given up once more; exit 1 if any fails again')
    .argument('[eventId...]', 'the events to send; all if none is named')
    .action(async (ids: string[]) => (await import('./webhooks.js')).resendWebhooks(await configuration(), ids));
  webhooks
    .command('skip')
    .description('never send the events that exist by now')
    .action(async () => (await import('./webhooks.js')).skipWebhooks(await configuration()));
  return muster;
}
