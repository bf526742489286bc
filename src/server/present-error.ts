import { GraphQLError, type GraphQLFormattedError, isValueNode, Kind } from 'graphql';
import { Refusal } from '../common/refusal.js';
import { refusalForDatabaseError } from '../platform/database/database-errors.js';
import type { Log } from '../platform/log.js';

const MAX_MESSAGE_LENGTH = 1000;

/** GraphQL quotes a wrong value in full, which may be a whole file. The reason comes after it. */
function shortened(message: string): string {
  const half = MAX_MESSAGE_LENGTH / 2;
  return message.length > MAX_MESSAGE_LENGTH ? `${message.slice(0, half)} … ${message.slice(-half)}` : message;
}

function rootCause(error: unknown): unknown {
  const isWrapper = error instanceof GraphQLError && !(error instanceof Refusal) && error.originalError;
  return isWrapper ? rootCause(error.originalError) : error;
}

/** A mistake in the request itself, found before any resolver ran. One in a value is the same whether it is a variable or a literal. */
function requestErrorCode(error: GraphQLError): string {
  const [node] = error.nodes ?? [];
  const { code } = error.extensions;
  const isAboutValue =
    node &&
    (node.kind === Kind.VARIABLE_DEFINITION
      ? /^Variable "\$\w+" (got|of)/.test(error.message)
      : isValueNode(node) && node.kind !== Kind.VARIABLE);
  if (code === 'BAD_USER_INPUT' || (isAboutValue && code !== 'GRAPHQL_PARSE_FAILED')) return 'INVALID_INPUT';
  return typeof code === 'string' ? code : 'GRAPHQL_VALIDATION_FAILED';
}

/** What a caller sees of an error, by whichever transport. Anything unexpected is logged and masked. */
export function presentError(error: unknown, requestId: string, log: Log): GraphQLFormattedError {
  const { locations, path, message } = error as GraphQLFormattedError;
  const cause = rootCause(error);
  const refusal = cause instanceof Refusal ? cause : refusalForDatabaseError(cause);
  if (refusal) {
    if (refusal !== cause) log.warn({ requestId, err: cause }, 'The database refused a request');
    return { message: refusal.message, locations, path, extensions: { ...refusal.extensions } };
  }
  if (error instanceof GraphQLError && cause instanceof GraphQLError && !path) {
    return { message: shortened(message), locations, extensions: { code: requestErrorCode(error) } };
  }
  // A null given for a variable with a default passes validation, and fails only when the field's arguments are read.
  if (cause instanceof GraphQLError && cause.message.startsWith('Argument "')) {
    return { message, locations, path, extensions: { code: 'INVALID_INPUT' } };
  }
  log.error({ requestId, path, err: cause }, 'A request failed unexpectedly');
  return {
    message: 'Internal server error',
    locations,
    path,
    extensions: { code: 'INTERNAL_SERVER_ERROR', requestId },
  };
}
