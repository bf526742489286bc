import { CombinedGraphQLErrors, ServerError } from '@apollo/client';
import type { GraphQLFormattedError } from 'graphql';
import { sentenceFor } from './refusal-sentences.js';

function errorIn({ bodyText }: ServerError): GraphQLFormattedError | undefined {
  try {
    return (JSON.parse(bodyText) as { errors?: GraphQLFormattedError[] }).errors?.[0];
  } catch {
    return undefined;
  }
}

export function codeOf(error: unknown): unknown {
  return CombinedGraphQLErrors.is(error) ? error.errors[0]?.extensions?.code : undefined;
}

// The request was not judged, or its verdict is unknown. An earlier attempt at it may have been carried out.
const UNDECIDED = ['UNAVAILABLE', 'RATE_LIMITED', 'UNAUTHENTICATED', 'INTERNAL_SERVER_ERROR'];

/** Whether the rules said no. After any other failure, the change may or may not have been made. */
export function isRefusal(error: unknown): boolean {
  return CombinedGraphQLErrors.is(error) && !UNDECIDED.includes(String(codeOf(error)));
}

/** Whether a file was refused until its encoding is named. */
export function needsEncoding(error: unknown): boolean {
  return codeOf(error) === 'INVALID_FILE' && String(error).includes('file.encoding');
}

export function inWords(error: unknown): string {
  const told = CombinedGraphQLErrors.is(error) ? error.errors[0] : ServerError.is(error) && errorIn(error);
  return told ? sentenceFor(told) : 'The server cannot be reached. Try again in a moment.';
}
