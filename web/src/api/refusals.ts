import { CombinedGraphQLErrors, ServerError } from '@apollo/client';

function messageIn({ bodyText }: ServerError): string | undefined {
  try {
    return (JSON.parse(bodyText) as { errors?: { message: string }[] }).errors?.[0]?.message;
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

/** Every refusal comes with a message that is written for people. */
export function inWords(error: unknown): string {
  if (CombinedGraphQLErrors.is(error)) return error.errors[0]?.message ?? error.message;
  if (ServerError.is(error)) return messageIn(error) ?? error.message;
  return 'The server cannot be reached. Try again in a moment.';
}
