import type { GraphQLSchema } from 'graphql';
import { demoOpening } from './demo/opening-operation.js';
import { playMoneyPlugin } from './demo/play-money.plugin.js';
import { serveDemoPage } from './demo/routes.js';
import { buildFoundation } from './groups/build-foundation.js';
import type { Foundation } from './groups/foundation.js';
import { groupChecks } from './groups/groups.audit.js';
import { GuestClaims } from './groups/membership/guest-claims.js';
import { KindPolicies } from './groups/policy/kind-policies.js';
import { ratesPlugin } from './integrations/rates/rates.plugin.js';
import { mailPlugin } from './integrations/mail/mail.plugin.js';
import { s3Plugin } from './integrations/s3/s3.plugin.js';
import { paymentsPlugin } from './integrations/payments/payments.plugin.js';
import { stripePlugin } from './integrations/stripe/stripe.plugin.js';
import { webhooksPlugin } from './integrations/webhooks/webhooks.plugin.js';
import { classPlugin } from './kinds/class/class.plugin.js';
import { expensePlugin } from './kinds/expense/expense.plugin.js';
import { orderPlugin } from './kinds/order/order.plugin.js';
import { purchasePlugin } from './kinds/purchase/purchase.plugin.js';
import { teamPlugin } from './kinds/team/team.plugin.js';
import { nodesPlugin } from './nodes/nodes.plugin.js';
import { orderChecks } from './orders/orders.audit.js';
import { personPlugin } from './person/person.plugin.js';
import { audit, type AuditFinding } from './platform/audit.js';
import { type Clock, systemClock } from './platform/clock.js';
import { createLog, type Log } from './platform/log.js';
import { Platform } from './platform/platform.js';
import type { Settings } from './platform/settings.js';
import type { BuiltInPlugin } from './plugins/built-in-plugin.js';
import { assertNoNameTwice } from './plugins/check-plugins.js';
import { EventDispatcher } from './plugins/delivery/event-dispatcher.js';
import type { Host } from './plugins/host.js';
import type { PersonalData } from './plugins/personal-data.js';
import { pluginHost } from './plugins/plugin-host.js';
import type { Plugin } from './plugins/plugin.js';
import { allPersonalData, privacyPlugin } from './privacy/privacy.plugin.js';
import { Endpoint } from './server/endpoint.js';
import { execute } from './server/execute.js';
import { buildSchema, resolverContainer } from './server/execution/schema.js';
import { publicOpening, serveGraphiql } from './server/http/explorers.js';
import { HttpServer } from './server/http/http-server.js';
import { supportPlugin } from './support/support.plugin.js';
import { Authenticator } from './users/authenticator.js';
import { Erasures } from './users/erasures.js';
import { TokenVerifier } from './users/tokens/token-verifier.js';
import { ledgerChecks } from './wallet/ledger.audit.js';

function builtInPlugins(
  foundation: Foundation,
  policies: KindPolicies,
  platform: Platform,
  payments: BuiltInPlugin,
): BuiltInPlugin[] {
  const { settings } = platform;
  const s3 = s3Plugin(platform);
  const exchange = ratesPlugin(platform);
  const expenses = expensePlugin(foundation, settings, s3.store, exchange.rates);
  const kinds: BuiltInPlugin[] = [
    teamPlugin,
    purchasePlugin(foundation),
    orderPlugin(foundation, expenses.costSharing),
    expenses,
    classPlugin(foundation),
  ];
  const nodesOfKinds = [...kinds, payments].flatMap(({ nodes = [] }) => nodes);
  return [
    ...kinds,
    payments,
    nodesPlugin(foundation, policies, nodesOfKinds),
    personPlugin(foundation),
    supportPlugin(foundation, policies),
    webhooksPlugin(settings),
    s3,
    exchange,
  ];
}

export interface App {
  readonly platform: Platform;
  readonly foundation: Foundation;
  readonly personalData: PersonalData;
  readonly schema: GraphQLSchema;
  readonly endpoint: Endpoint;
  readonly server: HttpServer;
  /** Readies the routes and starts the background work, on a database that is migrated. */
  start(): Promise<void>;
  /** Returns the origin, such as http://127.0.0.1:4000. */
  listen(): Promise<string>;
  audit(): Promise<AuditFinding[]>;
  close(): Promise<void>;
}

/** Builds every part and wires them. Nothing connects until it is used or started. */
export function buildApp(
  settings: Settings,
  clock: Clock = systemClock,
  log: Log = createLog(settings.LOG_LEVEL),
  addedPlugins: readonly Plugin[] = [],
): App {
  const platform = new Platform(settings, clock, log);
  const policies = new KindPolicies();
  const { foundation, resolvers: sharedResolvers } = buildFoundation(platform, policies);
  const outerPlugins = [stripePlugin(settings) ?? [], addedPlugins, settings.isDemo ? playMoneyPlugin : []].flat();
  const payments = paymentsPlugin(foundation, platform, outerPlugins);
  const muster: Host = pluginHost(foundation, log, {
    execute: (request) => execute(endpoint, request),
    reportPayment: (provider, report) => payments.report(provider, report, muster),
  });

  const tokens = new TokenVerifier(platform);
  const erasures = new Erasures(platform, () => tokens.forgetAll());

  const features = [
    ...builtInPlugins(foundation, policies, platform, payments),
    mailPlugin(foundation, platform, addedPlugins, muster),
  ];
  const personalData = allPersonalData([...outerPlugins, ...features], policies);
  const builtIn = [...features, privacyPlugin(foundation, erasures, personalData)];
  const plugins = [...builtIn, ...outerPlugins];
  assertNoNameTwice(plugins, platform.deadlines.lastFinishedAtMs.keys());
  for (const kind of plugins.flatMap(({ kinds = [] }) => kinds)) policies.register(kind);
  for (const task of plugins.flatMap(({ tasks = [] }) => tasks)) {
    platform.deadlines.register({
      name: task.name,
      findDue: (now, limit) => task.findDue(now, limit, muster),
      act: (ids) => task.act(ids, muster),
    });
  }
  const dispatchers = plugins
    .filter((plugin) => plugin.onEvent !== undefined)
    .map((plugin) => new EventDispatcher(plugin, muster, platform));
  const checks = [
    ...ledgerChecks,
    ...orderChecks,
    ...groupChecks,
    ...plugins.flatMap(({ auditChecks = [] }) => auditChecks),
  ];
  const resolvers = [...sharedResolvers, ...builtIn.flatMap(({ classResolvers = [] }) => classResolvers)];
  const schema = buildSchema(resolvers, builtIn, outerPlugins);

  const guestClaims = new GuestClaims(platform.database, foundation.store, log);
  const authenticator = new Authenticator(tokens, foundation.users, erasures, (userId, email) =>
    guestClaims.claimAll(userId, email),
  );
  const endpoint: Endpoint = new Endpoint(schema, resolverContainer(resolvers), muster, authenticator, platform);
  const opening = settings.isDemo ? () => demoOpening(settings) : publicOpening;
  const server = new HttpServer(endpoint, platform);
  if (settings.isDemo) serveDemoPage(server.routes, settings);
  if (!settings.isProduction) serveGraphiql(server.routes, opening);

  return {
    platform,
    foundation,
    personalData,
    schema,
    endpoint,
    server,
    async start() {
      await policies.assertCoverStoredGroups(platform.database);
      await server.prepare(opening(), plugins, dispatchers);
      platform.start();
      erasures.start();
      for (const dispatcher of dispatchers) dispatcher.start();
    },
    async listen() {
      const origin = await server.listen();
      foundation.joinLinks.serveFrom(origin + settings.BASE_PATH);
      return origin;
    },
    audit: () => audit(platform.database, checks),
    async close() {
      await server.close();
      await Promise.all(builtIn.map(async (plugin) => plugin.close?.()));
      await Promise.all(dispatchers.map((dispatcher) => dispatcher.close()));
      await platform.close();
    },
  };
}
