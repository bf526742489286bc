import type { GraphQLSchema } from 'graphql';
import { serveDemoPage } from './demo/routes.js';
import { buildFoundation } from './groups/build-foundation.js';
import type { Foundation, Kind } from './groups/foundation.js';
import { groupChecks } from './groups/groups.audit.js';
import { KindPolicies } from './groups/kind-policies.js';
import { GuestClaims } from './groups/membership/guest-claims.js';
import { startWebhooks } from './groups/webhooks/start-webhooks.js';
import type { WebhookDispatcher } from './groups/webhooks/webhook-dispatcher.js';
import { orderKind } from './kinds/order/order.kind.js';
import { classKind } from './kinds/class/class.kind.js';
import { expenseKind } from './kinds/expense/expense.kind.js';
import { purchaseKind } from './kinds/purchase/purchase.kind.js';
import { teamKind } from './kinds/team/team.kind.js';
import { orderChecks } from './orders/orders.audit.js';
import { audit, type AuditFinding } from './platform/audit.js';
import { type Clock, systemClock } from './platform/clock.js';
import { createLog, type Log } from './platform/log.js';
import { Platform } from './platform/platform.js';
import type { Settings } from './platform/settings.js';
import { Endpoint } from './server/endpoint.js';
import { serveGraphiql } from './server/explorers.js';
import { HttpServer } from './server/http-server.js';
import { resolverContainer, schemaOf } from './server/schema.js';
import { Authenticator } from './users/authenticator.js';
import { TokenVerifier } from './users/token-verifier.js';
import { ledgerChecks } from './wallet/ledger.audit.js';

function buildKinds(foundation: Foundation): Kind[] {
  const expenses = expenseKind(foundation);
  return [
    purchaseKind(foundation),
    orderKind(foundation, expenses.costSharing),
    expenses,
    teamKind(foundation),
    classKind(foundation),
  ];
}

export interface App {
  readonly platform: Platform;
  readonly foundation: Foundation;
  readonly schema: GraphQLSchema;
  readonly endpoint: Endpoint;
  readonly server: HttpServer;
  /** Listens and starts the background work. Returns the origin, such as http://127.0.0.1:4000. */
  start(): Promise<string>;
  audit(): Promise<AuditFinding[]>;
  close(): Promise<void>;
}

/** Builds every part and wires them. Nothing connects until it is used or started. */
export function buildApp(
  settings: Settings,
  clock: Clock = systemClock,
  log: Log = createLog(settings.LOG_LEVEL),
): App {
  const platform = new Platform(settings, clock, log);
  const policies = new KindPolicies();
  const { foundation, resolvers: sharedResolvers } = buildFoundation(platform, policies);
  const kinds = buildKinds(foundation);
  for (const { policy } of kinds) policies.register(policy);

  const resolvers = [...sharedResolvers, ...kinds.flatMap((kind) => kind.resolvers)];
  const checks = [...ledgerChecks, ...orderChecks, ...groupChecks, ...kinds.flatMap((kind) => kind.auditChecks ?? [])];
  const guestClaims = new GuestClaims(platform.database, foundation.store, log);
  const authenticator = new Authenticator(new TokenVerifier(platform), foundation.users, (userId, email) =>
    guestClaims.claimAll(userId, email),
  );
  const schema = schemaOf(resolvers);
  const endpoint = new Endpoint(schema, resolverContainer(resolvers), authenticator, platform);
  const server = new HttpServer(endpoint, platform);
  if (settings.isDemo) serveDemoPage(server.routes, settings);
  if (!settings.isProduction) serveGraphiql(server.routes, settings);
  let webhooks: WebhookDispatcher | null = null;

  return {
    platform,
    foundation,
    schema,
    endpoint,
    server,
    async start() {
      webhooks = await startWebhooks(platform);
      const origin = await server.listen();
      foundation.joinLinks.serveFrom(origin);
      platform.start();
      return origin;
    },
    audit: () => audit(platform.database, checks),
    async close() {
      await server.close();
      await webhooks?.close();
      await platform.close();
    },
  };
}
