import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import type { Refusal } from '../../src/common/refusal.js';
import { systemClock } from '../../src/platform/clock.js';
import { createLog } from '../../src/platform/log.js';
import { readSettings } from '../../src/platform/settings.js';
import { TokenVerifier } from '../../src/users/tokens/token-verifier.js';
import { JWT_SECRET, tokenWith } from '../support/people.js';
import { CLAIMS, ec, ed, p384, pss, rsa, signed, startProvider } from './provider.js';

const START = 2_000_000_000;
const HOUR = 3600;

beforeEach(() => void vi.useFakeTimers({ toFake: ['Date'], now: START * 1000 }));
afterEach(() => void vi.useRealTimers());

function pass(seconds: number) {
  vi.setSystemTime(Date.now() + seconds * 1000);
}

function verifierWith(settings: Record<string, string>) {
  const log = createLog('silent');
  return new TokenVerifier({
    settings: readSettings({ DATABASE_URL: 'postgresql://127.0.0.1/unused', ...settings }),
    clock: systemClock,
    log,
  });
}

/** The claims, or the code and message of the refusal. */
function answer(verifier: TokenVerifier, token: string) {
  return verifier.verify(token).catch(({ code, message }: Refusal) => `${code}: ${message}`);
}

const someClaims = fc.record(
  {
    sub: fc.constantFrom('ada', 'grace'),
    exp: fc.constantFrom(START + 20, START + 60.5, START + HOUR, CLAIMS.exp),
    nbf: fc.constantFrom(START, START + 45, START + 900),
    iat: fc.constantFrom(START - 5, START + 45),
    aud: fc.constantFrom('muster', 'muster', 'other', ['muster', 'other'], undefined),
    client_id: fc.constantFrom('muster', 'other'),
    roles: fc.constantFrom(['SELLER'], 'SYSTEM_ADMIN'),
  },
  { requiredKeys: [], noNullPrototype: true },
);

/** Two apps in one process, which differ in what they accept and in how they read it. */
const APPS: Record<string, string>[] = [
  { JWT_AUDIENCE: 'muster' },
  { JWT_AUDIENCE: 'other', JWT_ROLES_CLAIM: 'groups' },
];

/** Gives each token to a verifier that has seen all before, and to a new one. Notes the kinds of answer in `seen`. */
function comparer(settings: Record<string, string>, seen: Set<string>) {
  const apps = APPS.map((app) => ({ app, warm: verifierWith({ ...settings, ...app }) }));
  return async (tokens: string[]) => {
    for (const token of tokens) {
      // Also steps over the pause between two fetches.
      pass(1);
      for (const { app, warm } of apps) {
        const expected = await answer(verifierWith({ ...settings, ...app }), token);
        expect(await answer(warm, token)).toEqual(expected);
        seen.add(typeof expected === 'string' ? expected.replace(/^.*valid: |[.:] .*/g, '') : 'OK');
      }
    }
  };
}

test('with a secret, a verifier that has seen tokens before answers as a new one does', async () => {
  const seen = new Set<string>();
  const waits = fc.array(fc.constantFrom(-40, 0, 9, 30, 900, HOUR), { minLength: 8, maxLength: 8 });

  await fc.assert(
    fc.asyncProperty(fc.array(someClaims, { minLength: 3, maxLength: 3 }), waits, async (claims, seconds) => {
      vi.setSystemTime(START * 1000);
      const compare = comparer({ JWT_SECRET }, seen);
      const tokens = claims.map((some) => tokenWith(JSON.parse(JSON.stringify({ ...CLAIMS, ...some }))));
      for (const wait of seconds) {
        await compare([...tokens, `${tokens[0]}A`]);
        pass(wait);
      }
    }),
    { seed: 1, numRuns: 15 },
  );

  expect([...seen].sort()).toEqual([
    'OK',
    'invalid signature',
    'jwt audience invalid',
    'jwt expired',
    'jwt not active',
  ]);
});

test('as keys come, go and change under one id, such a verifier still answers as a new one does', async () => {
  const provider = await startProvider([]);
  const seen = new Set<string>();
  const keys = [rsa, pss, ed, { ...p384, kid: 'ed' }, { ...ec, kid: undefined }];
  const tokenPlans = fc.array(fc.tuple(fc.constantFrom(...keys), someClaims), { minLength: 3, maxLength: 3 });
  const step = fc.tuple(fc.subarray(keys), fc.constantFrom(0, 20, 601, 25 * HOUR));

  await fc.assert(
    fc.asyncProperty(tokenPlans, fc.array(step, { minLength: 4, maxLength: 4 }), async (plans, steps) => {
      vi.setSystemTime(START * 1000);
      provider.keys = [];
      const compare = comparer(provider.settings, seen);
      const tokens = plans.map(([key, claims]) => signed(key, claims));
      for (const [published, wait] of steps) {
        // A new key counts at once, and a withdrawn one may last for ten minutes.
        provider.keys = wait > 600 ? published : [...new Set([...provider.keys, ...published])];
        pass(wait);
        await compare(tokens);
      }
    }),
    { seed: 1, numRuns: 12, endOnFailure: true },
  );

  expect([...seen]).toEqual(
    expect.arrayContaining(['OK', 'UNAVAILABLE', 'invalid signature', 'its signing key is unknown', 'jwt expired']),
  );
});

test('a token is early until 30 seconds before its nbf, and good until the second of its exp', async () => {
  const verifier = verifierWith({ JWT_SECRET });
  const token = tokenWith({ sub: 'ada', nbf: START + 31, exp: START + 60 });
  const after = (seconds: number) => (pass(seconds), answer(verifier, token));

  expect(await after(0)).toMatch('jwt not active');
  expect(await after(1)).toMatchObject({ externalId: 'ada' });
  expect(await after(58)).toMatchObject({ externalId: 'ada' });
  expect(await after(1)).toMatch('jwt expired');
});

test('one request cannot change the claims that the next one gets', async () => {
  const claims = await verifierWith({ JWT_SECRET }).verify(tokenWith({ sub: 'ada', name: 'Ada' }));

  expect(() => (claims.roles as string[]).push('SYSTEM_ADMIN')).toThrow(TypeError);
  expect(() => Object.assign(claims.profile, { name: 'Grace' })).toThrow(TypeError);
  expect(() => Object.assign(claims, { externalId: 'grace' })).toThrow(TypeError);
});

test('a key that takes over the id of another works on first sight', async () => {
  const provider = await startProvider([ec]);
  const verifier = verifierWith(provider.settings);
  const [old, successor] = [signed(ec), { ...ed, kid: ec.kid }];
  await verifier.verify(old);

  provider.keys = [successor];
  pass(1);
  expect(await answer(verifier, signed(successor))).toMatchObject({ externalId: 'ada' });
  pass(1);
  expect(await answer(verifier, old)).toMatch('invalid signature');
});

test.for([
  ['one of two keys', [ed], 'UNAUTHENTICATED'],
  ['the last key', [], 'UNAVAILABLE'],
] as const)('when %s is withdrawn during a quiet hour, not even the next request passes', async ([, left, code]) => {
  const provider = await startProvider([ec, ...left]);
  const [verifier, token] = [verifierWith(provider.settings), signed(ec)];
  await verifier.verify(token);

  provider.keys = [...left];
  pass(HOUR);

  expect(await answer(verifier, token)).toMatch(code);
});

test('a key that is published while a fetch is on its way is not refused by that fetch', async () => {
  const provider = await startProvider([ec]);
  const verifier = verifierWith(provider.settings);
  let reply = () => {};
  provider.delay = new Promise((resolve) => (reply = resolve));
  const first = answer(verifier, signed(ec));
  await expect.poll(() => provider.fetches).toBe(1);

  provider.keys = [ec, ed];
  const second = answer(verifier, signed(ed));
  reply();

  expect(await Promise.all([first, second])).toMatchObject([{ externalId: 'ada' }, { externalId: 'ada' }]);
});
