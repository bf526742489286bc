import pg from 'pg';
import { StartupError } from '../../startup-error.js';

const UNKNOWN_AUTHORITY = /SELF_SIGNED_CERT|UNABLE_TO_GET_ISSUER_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE/;

function adviceFor(code: string = ''): string {
  if (UNKNOWN_AUTHORITY.test(code)) {
    return '. Add sslrootcert=/path/to/ca.pem to the URL to trust its authority, or set sslmode=no-verify to encrypt without checking';
  }
  if (code === 'ERR_TLS_CERT_ALTNAME_INVALID') {
    return '. Use a host that the certificate names, or set sslmode=verify-ca&uselibpqcompat=true beside sslrootcert to check only its authority';
  }
  return '';
}

async function connect(url: string): Promise<pg.Client> {
  try {
    const client = new pg.Client({ connectionString: url, connectionTimeoutMillis: 5000 });
    client.on('error', () => undefined);
    await client.connect();
    return client;
  } catch (error) {
    const { message, code } = error as NodeJS.ErrnoException;
    throw new StartupError(`Cannot reach the database at DATABASE_URL: ${message || code}${adviceFor(code)}`);
  }
}

/** A connection for the start of a command, whose failure tells the operator what to mend. */
export async function withConnection<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
): Promise<Result> {
  const client = await connect(url);
  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
