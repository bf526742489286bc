import { createHmac, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import jwt from 'jsonwebtoken';
import { describe, expect, onTestFinished } from 'vitest';
import { MeDocument } from '../generated/operations.js';
import { outcome, outcomes } from '../support/client.js';
import { JWT_SECRET, tokenWith } from '../support/people.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';

const MINUTE = 60_000;
const CLAIMS = { sub: 'ada', iss: 'https://id.example', aud: 'muster', exp: 4_000_000_000 };

const rsa = { kid: 'rsa', algorithm: 'RS256', ...generateKeyPairSync('rsa', { modulusLength: 2048 }) } as const;
const ec = { kid: 'ec', algorithm: 'ES256', ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) } as const;

interface Key {
  kid: string;
  algorithm: jwt.Algorithm;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

function signed({ kid, algorithm, privateKey }: Key, claims: object = {}) {
  return jwt.sign({ ...CLAIMS, ...claims }, privateKey, { algorithm, keyid: kid });
}

function unsigned(header: object, payload: unknown = CLAIMS) {
  return [header, payload].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
}

/** A server that trusts an identity provider on loopback. */
async function withProvider(world: World, keys: Key[]) {
  const provider = { keys, isDown: false, fetches: 0 };
  const http = createServer((request, response) => {
    provider.fetches++;
    if (provider.isDown) return void request.socket.destroy();
    const jwks = provider.keys.map(({ kid, algorithm: alg, publicKey }) => ({
      ...publicKey.export({ format: 'jwk' }),
      ...{ kid, alg, use: 'sig' },
    }));
    response.end(JSON.stringify({ keys: jwks }));
  }).listen(0, '127.0.0.1');
  await once(http, 'listening');
  onTestFinished(() => void http.close());
  const server = await world.sibling({
    JWT_SECRET: '',
    JWKS_URL: `http://127.0.0.1:${(http.address() as AddressInfo).port}/jwks.json`,
    JWT_ISSUER: CLAIMS.iss,
    JWT_AUDIENCE: CLAIMS.aud,
  });
  return { provider, server, ask: (token: string) => outcome(server.client(token).run(MeDocument)) };
}

describe('with a secret', () => {
  test.for([
    ['alg: none', `${unsigned({ alg: 'none' })}.`],
    ['HS256 and no signature', `${unsigned({ alg: 'HS256' })}.`],
    ['another algorithm', jwt.sign(CLAIMS, JWT_SECRET, { algorithm: 'HS512' })],
    ['a key pair', signed(rsa)],
    ['another secret', jwt.sign(CLAIMS, 'another secret, also of 32 bytes or more')],
    ['no exp', jwt.sign({ sub: 'ada' }, JWT_SECRET)],
    ['no sub', tokenWith({})],
    ['NUL in its sub', tokenWith({ sub: 'a\0' })],
    ['an exp in the past', tokenWith({ sub: 'ada', exp: 1 })],
    ['an nbf in the future', tokenWith({ sub: 'ada', nbf: 4_000_000_000 })],
    ['a null payload', `${unsigned({ alg: 'HS256', typ: 'JWT' }, null)}.x`],
    ['no structure', 'a.b.c'],
  ])('a token with %s is refused, even on a public field', async ([, token], { world }) => {
    const reply = await world.client(token!).send('{ errorCodes }');

    expect(reply).toMatchObject({ status: 401, errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] });
    expect(await (await RawSocket.open(world.origin, token)).closed).toMatchObject({ code: 4403 });
  });

  test('a token that was accepted is refused once it expires', async ({ world }) => {
    const client = world.client(tokenWith({ sub: 'brief', exp: Math.ceil(Date.now() / 1000) + 2 }));

    expect(await outcome(client.run(MeDocument))).toBe('OK');
    await expect.poll(() => outcome(client.run(MeDocument)), { interval: 200 }).toBe('UNAUTHENTICATED');
  });
});

describe('with JWKS', () => {
  test('RS256 and ES256 pass, with the right issuer and audience only', async ({ world }) => {
    const { ask, provider } = await withProvider(world, [rsa, ec]);

    expect([await ask(signed(rsa)), await ask(signed(ec, { aud: ['other', 'muster'] }))]).toEqual(['OK', 'OK']);
    for (const wrong of [{ iss: 'https://other.example' }, { aud: 'other' }, { iss: undefined }, { aud: undefined }]) {
      expect(await ask(signed(rsa, wrong))).toBe('UNAUTHENTICATED');
    }
    expect(provider.fetches).toBe(1);
  });

  test('alg: none, the public key as an HMAC secret and the id of another key are refused', async ({ world }) => {
    const { ask } = await withProvider(world, [rsa, ec]);
    const swapped = unsigned({ alg: 'HS256', kid: 'rsa' });
    const pem = rsa.publicKey.export({ type: 'spki', format: 'pem' });

    expect(await ask(`${unsigned({ alg: 'none', kid: 'rsa' })}.`)).toBe('UNAUTHENTICATED');
    expect(await ask(`${swapped}.${createHmac('sha256', pem).update(swapped).digest('base64url')}`)).toBe(
      'UNAUTHENTICATED',
    );
    expect(await ask(signed({ ...ec, kid: 'rsa' }))).toBe('UNAUTHENTICATED');
  });

  test('a new key works on first sight, and the key that it replaced stops', async ({ world }) => {
    const { ask, provider } = await withProvider(world, [rsa]);
    const old = signed(rsa);
    expect(await ask(old)).toBe('OK');

    provider.keys = [ec];

    expect([await ask(signed(ec)), await ask(old)]).toEqual(['OK', 'UNAUTHENTICATED']);
  });

  test('a key that is withdrawn stops within minutes', async ({ world }) => {
    const { ask, provider } = await withProvider(world, [rsa, ec]);
    const token = signed(rsa);
    expect(await ask(token)).toBe('OK');

    provider.keys = [ec];
    world.clock.advance(6 * MINUTE);

    await expect.poll(() => ask(token), { interval: 200 }).toBe('UNAUTHENTICATED');
  });

  test('made-up key ids share their fetches and shut nobody out', async ({ world }) => {
    const { ask, provider, server } = await withProvider(world, [ec]);
    const forged = Array.from({ length: 40 }, (_, index) => signed({ ...ec, kid: `made-up-${index}` }));

    expect(await outcomes(forged.map((token) => server.client(token).run(MeDocument)))).toEqual({
      UNAUTHENTICATED: 40,
    });
    expect(await ask(signed(ec))).toBe('OK');
    expect(provider.fetches).toBeLessThan(6);
  });

  test('while the provider is down, known keys work for a day and the rest is UNAVAILABLE', async ({ world }) => {
    const { ask, provider, server } = await withProvider(world, [rsa]);
    provider.isDown = true;
    expect(await ask(signed(rsa))).toBe('UNAVAILABLE');
    expect(await (await RawSocket.open(server.origin, signed(rsa))).closed).toMatchObject({ code: 1013 });
    provider.isDown = false;
    expect(await ask(signed(rsa))).toBe('OK');

    provider.isDown = true;
    world.clock.advance(23 * 60 * MINUTE);
    expect(await ask(signed(rsa))).toBe('OK');
    world.clock.advance(2 * 60 * MINUTE);
    expect(await ask(signed(rsa))).toBe('UNAVAILABLE');
  });
});
