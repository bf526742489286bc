import { createSecretKey } from 'node:crypto';
import jwt from 'jsonwebtoken';

const key = createSecretKey(Buffer.from(process.env.JWT_SECRET));

export function subjectOf(headers) {
  return jwt.verify(headers.authorization.slice('Bearer '.length), key, { algorithms: ['HS256'] }).sub;
}
