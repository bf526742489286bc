import { constants, generateKeyPairSync, type KeyObject, sign } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { onTestFinished } from 'vitest';

export const CLAIMS = { sub: 'ada', iss: 'https://id.example', aud: 'muster', exp: 4_000_000_000 };

const DIGESTS = { RS256: 'sha256', PS256: 'sha256', ES256: 'sha256', ES384: 'sha384', EdDSA: null, Ed25519: null };

export interface Key {
  kid: string | undefined;
  algorithm: keyof typeof DIGESTS;
  publicKey: KeyObject;
  privateKey: KeyObject;
}

export const rsa: Key = { kid: 'rsa', algorithm: 'RS256', ...generateKeyPairSync('rsa', { modulusLength: 2048 }) };
export const pss: Key = { kid: 'pss', algorithm: 'PS256', ...generateKeyPairSync('rsa', { modulusLength: 2048 }) };
export const ec: Key = { kid: 'ec', algorithm: 'ES256', ...generateKeyPairSync('ec', { namedCurve: 'P-256' }) };
export const p384: Key = { kid: 'p384', algorithm: 'ES384', ...generateKeyPairSync('ec', { namedCurve: 'P-384' }) };
export const ed: Key = { kid: 'ed', algorithm: 'EdDSA', ...generateKeyPairSync('ed25519') };

/** Signs with neither of the libraries that verify, and so also what they would refuse to sign. */
export function signed({ kid, algorithm, privateKey }: Key, claims: object = {}) {
  const parts = [
    { alg: algorithm, typ: 'JWT', kid },
    { ...CLAIMS, ...claims },
  ];
  const text = parts.map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.');
  const padding = algorithm === 'PS256' ? { padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: 32 } : {};
  const signature = sign(DIGESTS[algorithm], Buffer.from(text), {
    key: privateKey,
    dsaEncoding: 'ieee-p1363',
    ...padding,
  });
  return `${text}.${signature.toString('base64url')}`;
}

/** An identity provider on loopback, with the settings of a server that trusts it. */
export async function startProvider(keys: Key[]) {
  const state = {
    keys,
    otherEntries: [] as unknown[],
    isDown: false,
    fetches: 0,
    /** A reply that is ready waits for this. */
    delay: Promise.resolve(),
  };
  const http = createServer((request, response) => {
    state.fetches++;
    if (state.isDown) return void request.socket.destroy();
    const jwks = state.keys.map(({ kid, algorithm: alg, publicKey }) => ({
      ...publicKey.export({ format: 'jwk' }),
      ...{ kid, alg, use: 'sig' },
    }));
    void state.delay.then(() => response.end(JSON.stringify({ keys: [...state.otherEntries, ...jwks] })));
  }).listen(0, '127.0.0.1');
  await once(http, 'listening');
  onTestFinished(() => void http.close());
  const JWKS_URL = `http://127.0.0.1:${(http.address() as AddressInfo).port}/jwks.json`;
  return Object.assign(state, {
    settings: { JWT_SECRET: '', JWKS_URL, JWT_ISSUER: CLAIMS.iss, JWT_AUDIENCE: CLAIMS.aud },
  });
}
