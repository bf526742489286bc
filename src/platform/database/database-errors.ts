import pg from 'pg';
import { Refusal } from '../../common/refusal.js';

interface DriverFailure {
  originalCode?: string;
  originalMessage?: string;
  kind?: string;
}

interface PrismaFailure {
  code?: unknown;
  message?: unknown;
  cause?: DriverFailure;
  meta?: { driverAdapterError?: { cause?: DriverFailure } };
}

// Another request took the key or the code first. The next attempt sees its row, or draws a new code. A default name
// holds the code, so a code that is taken can also show as a name that is taken.
const RACED_CONSTRAINTS = ['idempotency_keys_pkey', 'groups_code_key', 'one_open_group_per_name'];

// Connection failures, exhausted resources, shutdowns, timeouts, deadlocks, and a standby after a failover.
const UNAVAILABLE_STATES = /^(08|53|57|55P03|40P01|40001|25P03|25006)/;
const UNAVAILABLE_CODES =
  /^(P1001|P1002|P1008|P1017|P2024|P2028|P2037|E(CONN|PIPE|TIMEDOUT|HOST|NET|NOTFOUND|AI_AGAIN))/;
const UNAVAILABLE_KINDS = ['DatabaseNotReachable', 'ConnectionClosed', 'SocketTimeout', 'TooManyConnections'];
// `pg` gives these no code.
const UNAVAILABLE_MESSAGES =
  /Connection terminated|timeout exceeded when trying to connect|is not queryable|Query read timeout|pool after calling end/;

function driverFailure(error: unknown): DriverFailure {
  if (error instanceof pg.DatabaseError) return { originalCode: error.code, originalMessage: error.message };
  const { meta, cause } = (error ?? {}) as PrismaFailure;
  return meta?.driverAdapterError?.cause ?? cause ?? {};
}

function sqlState(error: unknown): string {
  return driverFailure(error).originalCode ?? '';
}

export function violatesUnique(error: unknown, constraint: string): boolean {
  return sqlState(error) === '23505' && (driverFailure(error).originalMessage ?? '').includes(constraint);
}

/** A database error in words that hold no data, or undefined for any other error. */
export function describeDatabaseError(error: Error): string | undefined {
  const { originalCode, originalMessage } = driverFailure(error);
  // PostgreSQL keeps rows in the detail, which is left out, and quotes a bad value after a colon.
  if (originalMessage) return `${originalCode}: ${originalMessage.replace(/: ".*/s, '')}`;
  // Prisma prints the arguments of the call above its last line.
  return error.name.startsWith('PrismaClient') ? error.message.trim().split('\n').at(-1) : undefined;
}

function isOutdatedStatement(error: unknown): boolean {
  return sqlState(error) === '0A000' && /cached plan/.test(driverFailure(error).originalMessage ?? '');
}

export function isLockTimeout(error: unknown): boolean {
  return sqlState(error) === '55P03';
}

/** True when a statement was not run, because an earlier one of its transaction failed. */
export function isAfterFailure(error: unknown): boolean {
  return sqlState(error) === '25P02';
}

/** True when the transaction rolled back only because of another one, and may well pass if run again. */
export function isWorthRetrying(error: unknown): boolean {
  return sqlState(error) === '40P01' || RACED_CONSTRAINTS.some((constraint) => violatesUnique(error, constraint));
}

function isUnavailable(error: unknown): boolean {
  const { code, message } = (error ?? {}) as PrismaFailure;
  return (
    UNAVAILABLE_STATES.test(sqlState(error)) ||
    isOutdatedStatement(error) ||
    UNAVAILABLE_KINDS.includes(driverFailure(error).kind ?? '') ||
    UNAVAILABLE_CODES.test(String(code)) ||
    UNAVAILABLE_MESSAGES.test(String(message))
  );
}

export function unavailable(): Refusal {
  return new Refusal('UNAVAILABLE', 'The database is busy or unreachable. Try again', { retryAfterSeconds: 1 });
}

/** What to tell the caller about a database error, or null if it is a bug of ours. */
export function refusalForDatabaseError(error: unknown): Refusal | null {
  if (isUnavailable(error)) return unavailable();
  switch (sqlState(error)) {
    case '22021':
    case '22P05':
      return new Refusal('INVALID_INPUT', 'Text must not contain NUL');
    // Ours, from the trigger function `refuse_erased_user`.
    case 'MU001':
      return new Refusal('INVALID_INPUT', 'This user has been erased');
    case '22003':
      return new Refusal('LIMIT_EXCEEDED', 'A number would grow past what can be stored');
    default:
      return null;
  }
}
