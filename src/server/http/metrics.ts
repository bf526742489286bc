import { createHash, timingSafeEqual } from 'node:crypto';
import type { FastifyInstance } from 'fastify';
import { collectDefaultMetrics, Counter, Gauge, Histogram, Registry } from 'prom-client';
import { Refusal } from '../../common/refusal.js';
import { GivenUpWebhooks } from '../../integrations/webhooks/given-up-webhooks.js';
import { WEBHOOK_CURSORS } from '../../integrations/webhooks/webhooks.plugin.js';
import type { Platform } from '../../platform/platform.js';
import { CursorStore } from '../../plugins/delivery/cursor-store.js';
import type { EventDispatcher } from '../../plugins/delivery/event-dispatcher.js';
import type { Endpoint, TrafficMeter } from '../endpoint.js';
import type { EventStreamServer } from '../event-streams/event-stream-server.js';
import type { SocketServer } from '../sockets/socket-server.js';

const SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 10];

interface Connections {
  readonly sockets: SocketServer;
  readonly eventStreams: EventStreamServer;
}

// These describe the process, so all its servers share them.
const processMetrics = new Registry();
collectDefaultMetrics({ register: processMetrics });

function trafficMeter(registry: Registry): TrafficMeter {
  const registers = [registry];
  const requests = new Counter({
    name: 'muster_requests_total',
    help: 'GraphQL requests received.',
    labelNames: ['transport'],
    registers,
  });
  const refusals = new Counter({
    name: 'muster_refusals_total',
    help: 'Answers that carried an error, by its code.',
    labelNames: ['code'],
    registers,
  });
  const durations = new Histogram({
    name: 'muster_operation_seconds',
    help: 'How long queries and mutations ran.',
    buckets: SECONDS,
    registers,
  });
  return {
    countRequest: (transport) => requests.inc({ transport }),
    countError: (code) => refusals.inc({ code }),
    timeOperation: (seconds) => durations.observe(seconds),
  };
}

function measureJobs(registry: Registry, { alarms, deadlines }: Platform): void {
  const lateness = new Histogram({
    name: 'muster_job_lateness_seconds',
    help: 'How long after its time a delayed job began.',
    labelNames: ['task'],
    buckets: SECONDS,
    registers: [registry],
  });
  alarms.onRing = (task, lateMs) => lateness.observe({ task }, lateMs / 1000);
  new Gauge({
    name: 'muster_task_age_seconds',
    help: 'Time since a background task last ran to its end on this server.',
    labelNames: ['task'],
    registers: [registry],
    collect() {
      for (const [task, atMs] of deadlines.lastFinishedAtMs) this.set({ task }, (Date.now() - atMs) / 1000);
    },
  });
}

function measureState(registry: Registry, { sockets, eventStreams }: Connections, { database }: Platform): void {
  const gauge = (name: string, help: string, read: () => number | Promise<number>): unknown =>
    new Gauge({
      name: `muster_${name}`,
      help,
      registers: [registry],
      async collect() {
        // The other figures matter most when the database is away, so its absence must not fail the scrape.
        this.set(await Promise.resolve(read()).catch(() => NaN));
      },
    });
  const { pool } = database;
  const webhookCursors = new CursorStore(database, WEBHOOK_CURSORS);
  const givenUp = new GivenUpWebhooks(database);
  gauge('sockets', 'Open WebSockets.', () => sockets.socketCount);
  gauge('event_streams', 'Open streams of server-sent events.', () => eventStreams.streamCount);
  gauge('subscriptions', 'Running subscriptions.', () => sockets.subscriptionCount + eventStreams.streamCount);
  gauge('pool_connections', 'Open connections of the database pool.', () => pool.totalCount);
  gauge('pool_idle_connections', 'Connections of the pool that are free.', () => pool.idleCount);
  gauge('pool_waiting', 'Statements and transactions that wait for a connection.', () => pool.waitingCount);
  gauge('webhook_backlog', 'Events that wait to be sent, over all servers.', () => webhookCursors.countWaiting());
  gauge('webhook_given_up', 'Events that were given up, over all servers.', () => givenUp.count());
}

function measurePlugins(registry: Registry, dispatchers: readonly EventDispatcher[]): void {
  new Gauge({
    name: 'muster_plugin_backlog',
    help: 'Events that wait for a plugin, over all servers.',
    labelNames: ['plugin'],
    registers: [registry],
    async collect() {
      for (const { plugin, store } of dispatchers)
        this.set({ plugin: plugin.name }, await store.countWaiting().catch(() => NaN));
    },
  });
}

function isSameSecret(given: string, expected: string): boolean {
  const digest = (text: string): Buffer => createHash('sha256').update(text).digest();
  return timingSafeEqual(digest(given), digest(expected));
}

/** Serves /metrics for Prometheus. Without METRICS_TOKEN, as in demo mode, anyone may read it. */
export function serveMetrics(
  routes: FastifyInstance,
  endpoint: Endpoint,
  connections: Connections,
  dispatchers: readonly EventDispatcher[],
  platform: Platform,
): void {
  const registry = new Registry();
  endpoint.meter = trafficMeter(registry);
  measureJobs(registry, platform);
  measureState(registry, connections, platform);
  measurePlugins(registry, dispatchers);

  const token = platform.settings.METRICS_TOKEN;
  routes.get('/metrics', async ({ headers }, reply) => {
    if (token && !isSameSecret(headers.authorization?.replace(/^Bearer +/i, '') ?? '', token)) {
      throw new Refusal('UNAUTHENTICATED', 'Authorization must be "Bearer" and the METRICS_TOKEN');
    }
    const parts = await Promise.all([registry.metrics(), processMetrics.metrics()]);
    return reply.type(registry.contentType).send(parts.join('\n'));
  });
}
