import { type DestinationStream, type Logger, pino } from 'pino';
import { describeDatabaseError, refusalForDatabaseError } from './database/database-errors.js';

export type Log = Logger;

const MAX_MESSAGE_LENGTH = 2000;

const SECRETS: [RegExp, string][] = [
  [/eyJ[\w-]+\.[\w-]*\.[\w-]*/g, '[token]'],
  [/(:\/\/)[^\s/@"\\]+@/g, '$1'],
  // The lookbehind keeps the match from starting inside a JSON escape, and the slash spares scoped packages in a stack.
  [/(?<!\\|\\u[\da-f]{0,3})[^\s"\\@<>(),;:=/[\]]{1,64}@[\p{L}\d-]+(\.[\p{L}\d-]+)+/gu, '[address]'],
];

function withoutSecrets(line: string): string {
  return SECRETS.reduce((text, [secret, replacement]) => text.replace(secret, replacement), line);
}

/** Only what is named here is logged. The other properties of an error hold rows, arguments and requests. */
function describeError(error: unknown): object {
  if (!(error instanceof Error)) return { type: typeof error };
  const { code } = error as NodeJS.ErrnoException;
  const message = (describeDatabaseError(error) ?? error.message).slice(0, MAX_MESSAGE_LENGTH);
  const frames = error.stack?.replace(error.message, '').match(/(?<=^ {4})at .*/gm);
  return { type: error.name, code, message, stack: frames?.join('\n') };
}

/** A database that is away is a warning. Anything else that fails in the background is a bug. */
export function levelOf(error: unknown): 'warn' | 'error' {
  return refusalForDatabaseError(error) ? 'warn' : 'error';
}

export function createLog(level: string, destination?: DestinationStream): Log {
  return pino(
    {
      level,
      timestamp: pino.stdTimeFunctions.isoTime,
      serializers: { err: describeError },
      hooks: { streamWrite: withoutSecrets },
    },
    destination,
  );
}
