import type { KeyObject } from 'node:crypto';
import { compactVerify } from 'jose';
import jwt from 'jsonwebtoken';

export const SECRET_ALGORITHMS: readonly string[] = ['HS256'];
export const KEY_PAIR_ALGORITHMS: readonly string[] = ['RS256', 'PS256', 'ES256', 'ES384', 'EdDSA', 'Ed25519'];

export interface SigningKey {
  readonly key: KeyObject;
  /** Its `kid`. */
  readonly id?: string;
  /** The one algorithm that its owner published it for. */
  readonly algorithm?: string;
}

/** Checks the signature alone. A key of the wrong type has not signed the token. */
export async function hasSigned(signer: SigningKey, token: string, algorithm: string): Promise<boolean> {
  try {
    // jose would refuse tokens that Muster has always taken, such as those of an RSA key under 2,048 bits.
    if (algorithm === 'HS256' || algorithm === 'RS256' || algorithm === 'ES256') {
      jwt.verify(token, signer.key, { algorithms: [algorithm], ignoreExpiration: true, ignoreNotBefore: true });
      return true;
    }
    if (signer.algorithm !== undefined && signer.algorithm !== algorithm) return false;
    await compactVerify(token, signer.key, { algorithms: [algorithm] });
    return true;
  } catch {
    return false;
  }
}
