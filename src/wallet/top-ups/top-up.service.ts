import { newId } from '../../common/ids.js';
import { requiredText } from '../../common/input.js';
import { parseCurrency } from '../../common/money/currency.js';
import { parsePositiveAmount } from '../../common/money/money.js';
import { orderedById, type PageArgs, pageRequest } from '../../common/pages/page-request.js';
import { Page } from '../../common/pages/page.type.js';
import { found, invalidInput, Refusal } from '../../common/refusal.js';
import { HOUR_MS, later, SECOND_MS } from '../../platform/clock.js';
import { newestFirst } from '../../platform/database/id-pages.js';
import { type RowLoader, tableLoader } from '../../platform/database/loaders.js';
import type { Session } from '../../platform/database/transaction.js';
import { keyedRequest, once } from '../../platform/idempotency/idempotency.js';
import type { Platform } from '../../platform/platform.js';
import type { Viewer } from '../../users/viewer.js';
import { failTopUps } from './fail-top-ups.js';
import type { PaymentProvider } from './payment-provider.js';
import type { TopUpInput, TopUpRow } from './top-up.type.js';

// An hour longer than a page of Stripe Checkout stays open.
const PENDING_MS = 25 * HOUR_MS;
const PROVIDER_TIMEOUT_MS = 20 * SECOND_MS;
const MAX_URL_LENGTH = 2048;

/** Refuses a checkout that the viewer could not pay with money in this currency. */
export type CheckCheckout = (session: Session, viewer: Viewer, checkoutId: string, currency: string) => Promise<void>;

/** Kept to the operator's own sites, so that the provider's page cannot be made to lead to a stranger's. */
function readReturnUrl(given: string, origins: readonly string[] | undefined): string {
  const text = requiredText(given, 'returnUrl', MAX_URL_LENGTH);
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) {
    throw invalidInput('returnUrl', 'returnUrl must be an http(s) URL');
  }
  const { origin, href } = new URL(text);
  if (origins && !origins.includes('*') && !origins.includes(origin)) {
    throw invalidInput('returnUrl', 'returnUrl must be on a site that this server allows');
  }
  return href;
}

/** Also ends the wait for work that ignores its signal. */
async function withTimeout<Result>(work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
  const signal = AbortSignal.timeout(PROVIDER_TIMEOUT_MS);
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(new Error('The provider gave no answer in time')));
    work(signal).then(resolve, reject);
  });
}

export class TopUpService {
  private readonly byId: RowLoader<TopUpRow>;

  constructor(
    private readonly platform: Pick<Platform, 'database' | 'clock' | 'log' | 'settings'>,
    /** By the name of the plugin that brings each. */
    private readonly providers: ReadonlyMap<string, PaymentProvider>,
    private readonly checkCheckout: CheckCheckout,
  ) {
    this.byId = tableLoader(platform.database, 'top_ups');
  }

  get providerNames(): string[] {
    return [...this.providers.keys()];
  }

  async find(viewer: Viewer, id: string): Promise<TopUpRow> {
    const topUp = await this.byId.find(id);
    return found(topUp?.userId === viewer.id ? topUp : null, 'Top-up');
  }

  async list(viewer: Viewer, args: PageArgs): Promise<Page<TopUpRow>> {
    const request = pageRequest<TopUpRow>(args, orderedById('topUps'));
    const { topUp } = this.platform.database.prisma;
    const where = { userId: viewer.id };
    return new Page(request, await topUp.findMany(newestFirst(request, where)), () => topUp.count({ where }));
  }

  /** Stores it before the provider hears of it, so that no payment can arrive for a top-up that we do not know. */
  async create(viewer: Viewer, input: TopUpInput, key?: string | null): Promise<TopUpRow> {
    const { database, clock, settings } = this.platform;
    const provider = input.provider ?? this.providerNames[0] ?? '';
    const collector = this.providerNamed(provider);
    const currency = parseCurrency(input.currency);
    const amountMinor = parsePositiveAmount(input.amount, currency, 'amount');
    const returnUrl = readReturnUrl(input.returnUrl, settings.CORS_ORIGINS);
    const checkoutSessionId = input.checkoutSessionId ?? null;
    collector.check?.({ amountMinor, currency, viewer });

    const wish = { provider, currency, amountMinor, checkoutSessionId };
    const request = keyedRequest(viewer.id, 'createTopUp', key, { ...wish, returnUrl });
    const id = await database.transaction((tx) =>
      once(tx, request, clock.now(), async () => {
        if (checkoutSessionId !== null) await this.checkCheckout(tx, viewer, checkoutSessionId, currency);
        const createdAt = clock.now();
        const data: TopUpRow = {
          id: newId(),
          userId: viewer.id,
          ...wish,
          status: 'PENDING',
          isStarted: false,
          paymentUrl: null,
          reversedMinor: 0n,
          shortfallMinor: 0n,
          dueAt: later(createdAt, PENDING_MS),
          createdAt,
        };
        return (await tx.prisma.topUp.create({ data })).id;
      }),
    );
    const topUp = await this.byId.get(id);
    if (topUp.isStarted || topUp.status !== 'PENDING') return topUp;
    await this.start(collector, topUp, viewer, returnUrl);
    return this.byId.get(id);
  }

  private providerNamed(name: string): PaymentProvider {
    if (this.providers.size === 0) throw new Refusal('NOT_CONFIGURED', 'This server takes no top-ups');
    const provider = this.providers.get(name);
    if (!provider) throw invalidInput('provider', `provider must be ${this.providerNames.join(' or ')}`);
    return provider;
  }

  private async start(collector: PaymentProvider, topUp: TopUpRow, viewer: Viewer, returnUrl: string): Promise<void> {
    const { database, log } = this.platform;
    const { id, provider, amountMinor, currency } = topUp;
    const { paymentUrl = null } = await withTimeout((signal) =>
      collector.start({ id, amountMinor, currency, viewer, returnUrl, signal }),
    ).catch(async (error: unknown) => {
      if (error instanceof Refusal && error.code !== 'UNAVAILABLE' && error.code !== 'RATE_LIMITED') {
        await failTopUps(database, { id });
        throw error;
      }
      log.warn({ err: error, provider, topUpId: id }, 'A payment provider failed');
      throw new Refusal('UNAVAILABLE', 'The payment provider is unreachable. Try again', { retryAfterSeconds: 1 });
    });
    // The provider's report may have overtaken its answer.
    await database.prisma.topUp.updateMany({ where: { id, status: 'PENDING' }, data: { isStarted: true, paymentUrl } });
  }
}
