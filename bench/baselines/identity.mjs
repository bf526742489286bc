import { createSecretKey } from 'node:crypto';
import jwt from 'jsonwebtoken';

const key = createSecretKey(Buffer.from(process.env.JWT_SECRET));

// Muster checks the signature of a token once and its expiry each time, so the baselines do the same.
const verified = new Map();

export function subjectOf({ authorization }) {
  if (!(verified.get(authorization)?.exp > Date.now() / 1000)) {
    verified.set(authorization, jwt.verify(authorization.slice('Bearer '.length), key, { algorithms: ['HS256'] }));
  }
  return verified.get(authorization).sub;
}
