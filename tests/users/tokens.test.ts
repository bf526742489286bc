import { createHmac, generateKeyPairSync } from 'node:crypto';
import jwt from 'jsonwebtoken';
import { describe, expect } from 'vitest';
import { MeDocument } from '../generated/operations.js';
import { outcome, outcomes } from '../support/client.js';
import { JWT_SECRET, tokenWith } from '../support/people.js';
import { RawSocket } from '../support/socket.js';
import { test, type World } from '../support/world.js';
import { CLAIMS, ec, ed, type Key, p384, pss, rsa, signed, startProvider } from './provider.js';

const MINUTE = 60_000;

function unsigned(header: object, payload: unknown = CLAIMS) {
  return [header, payload].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
}

/** A server that trusts an identity provider on loopback. */
async function withProvider(world: World, keys: Key[]) {
  const provider = await startProvider(keys);
  const server = await world.sibling(provider.settings);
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

  test('a clock that is up to 30 seconds ahead is allowed for, and expiry gets no grace', async ({ world }) => {
    const now = Math.floor(Date.now() / 1000);
    const ask = (claims: object) => outcome(world.client(tokenWith({ sub: 'ahead', ...claims })).run(MeDocument));

    expect(await ask({ nbf: now + 30, iat: now + 30 })).toBe('OK');
    expect(await ask({ nbf: now + 60 })).toBe('UNAUTHENTICATED');
    expect(await ask({ exp: now })).toBe('UNAUTHENTICATED');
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

  test('EdDSA, ES384 and PS256 pass, with the right key and claims only', async ({ world }) => {
    const named = { ...ed, kid: 'named', algorithm: 'Ed25519' } as const;
    const { ask } = await withProvider(world, [ed, named, p384, pss]);

    for (const key of [ed, named, p384, pss]) {
      expect(await ask(signed(key, { nbf: Date.now() / 1000 + 20 }))).toBe('OK');
      for (const wrong of [{ iss: 'https://other.example' }, { aud: 'other' }, { exp: 1 }, { nbf: 'now' }]) {
        expect(await ask(signed(key, wrong))).toBe('UNAUTHENTICATED');
      }
      const [header, , signature] = signed(key).split('.');
      const payload = signed(key, { sub: 'grace' }).split('.')[1];
      world.clock.advance(1000);
      expect(await ask(`${header}.${payload}.${signature}`)).toBe('UNAUTHENTICATED');
    }
  });

  test('a key that is published for RS256 does not vouch for PS256', async ({ world }) => {
    const { ask } = await withProvider(world, [rsa]);

    expect(await ask(signed({ ...rsa, algorithm: 'PS256' }))).toBe('UNAUTHENTICATED');
  });

  test('client_id stands in for aud, but only where there is none', async ({ world }) => {
    const { ask } = await withProvider(world, [rsa]);
    const access = { aud: undefined, client_id: 'muster', token_use: 'access' };

    expect(await ask(signed(rsa, access))).toBe('OK');
    for (const wrong of [{ client_id: 'other' }, { aud: 'other' }, { aud: [] }, { iss: 'https://other.example' }]) {
      expect(await ask(signed(rsa, { ...access, ...wrong }))).toBe('UNAUTHENTICATED');
    }
  });

  test('a short RSA key and an iat that is no number or is far ahead still pass', async ({ world }) => {
    const short = { ...rsa, kid: 'short', ...generateKeyPairSync('rsa', { modulusLength: 1024 }) };
    const { ask } = await withProvider(world, [short, ed]);

    for (const iat of ['yesterday', null, -1e300, 1e300]) {
      expect([await ask(signed(short, { iat })), await ask(signed(ed, { iat }))]).toEqual(['OK', 'OK']);
    }
  });

  test('keys that are not for verifying, or not readable, are passed over', async ({ world }) => {
    const { ask, provider } = await withProvider(world, [ec]);
    const jwk = rsa.publicKey.export({ format: 'jwk' });
    provider.otherEntries = [
      null,
      { kty: 'EC', kid: 'broken' },
      { ...jwk, kid: 'rsa', use: 'enc' },
      { ...jwk, kid: 'rsa', key_ops: ['encrypt'] },
      { ...rsa.privateKey.export({ format: 'jwk' }), kid: 'rsa' },
    ];

    expect([await ask(signed(rsa)), await ask(signed(ec))]).toEqual(['UNAUTHENTICATED', 'OK']);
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
