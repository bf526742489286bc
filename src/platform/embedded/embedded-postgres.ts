import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { certain } from '../../common/certain.js';
import { keptSecret } from '../kept-secret.js';
import { StartupError } from '../startup-error.js';
import { Cluster } from './cluster.js';
import type { Lease } from './lease.js';
import { PostgresTools } from './postgres-tools.js';

const RESTART_PAUSE_MS = 500;

export interface EmbeddedPostgres {
  readonly url: string;
  /** Stops PostgreSQL, unless another process still uses it or it runs in another container. */
  release(): Promise<void>;
}

async function createCluster(tools: PostgresTools, folder: string, password: string): Promise<void> {
  // Made aside and renamed, so that a first start that is killed leaves no half-made cluster.
  const draft = mkdtempSync(`${folder}-`);
  try {
    mkdirSync(join(draft, 'data'), { mode: 0o700 });
    writeFileSync(join(draft, 'password'), password);
    tools.handOver(draft);
    const options = ['--username=muster', '--pwfile=../password', '--auth=scram-sha-256', '--encoding=UTF8'];
    await tools.run('initdb', join(draft, 'data'), [
      ...options,
      '--locale-provider=builtin',
      '--builtin-locale=C.UTF-8',
    ]);
    renameSync(join(draft, 'data'), folder);
  } catch (error) {
    if (!existsSync(folder)) throw new StartupError(`Cannot create the embedded PostgreSQL: ${String(error)}`);
  } finally {
    rmSync(draft, { recursive: true, force: true });
  }
}

/**
 * Connects to the PostgreSQL kept in `dataDir`, creating and starting it as needed, and again if it dies. One that
 * already runs is shared, which covers both a command beside a running server and the orphan of a server that was killed.
 */
export async function openEmbeddedPostgres(dataDir: string, serverSettings: string[] = []): Promise<EmbeddedPostgres> {
  const folder = join(dataDir, 'postgres');
  const password = keptSecret(join(dataDir, 'postgres-password'));
  const tools = await PostgresTools.find();
  if (!existsSync(folder)) await createCluster(tools, folder, password);

  const cluster = new Cluster(tools, folder, password, serverSettings);
  let held: Promise<Lease | null> = cluster.lease();
  const { url } = certain(await held, 'the lease');
  let isReleased = false;
  const keepRunning = async (): Promise<void> => {
    for (;;) {
      await (
        await held
      )?.ended;
      await sleep(RESTART_PAUSE_MS, undefined, { ref: false });
      if (isReleased) return;
      // Why a start failed is in server.log. Until one works, requests are answered with UNAVAILABLE.
      held = cluster.lease().catch(() => null);
    }
  };
  void keepRunning();
  return {
    url,
    async release() {
      isReleased = true;
      await (await held)?.release();
    },
  };
}
