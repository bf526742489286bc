import { CombinedGraphQLErrors, ServerError } from '@apollo/client';

function messageIn({ bodyText }: ServerError): string | undefined {
  try {
    return (JSON.parse(bodyText) as { errors?: { message: string }[] }).errors?.[0]?.message;
  } catch {
    return undefined;
  }
}

/** Whether the server said no. After any other failure, the change may or may not have been made. */
export function isRefusal(error: unknown): boolean {
  if (!CombinedGraphQLErrors.is(error)) return false;
  return !['UNAVAILABLE', 'INTERNAL_SERVER_ERROR'].includes(String(error.errors[0]?.extensions?.code));
}

/** Every refusal comes with a message that is written for people. */
export function inWords(error: unknown): string {
  if (CombinedGraphQLErrors.is(error)) return error.errors[0]?.message ?? error.message;
  if (ServerError.is(error)) return messageIn(error) ?? error.message;
  return 'The server cannot be reached. Try again in a moment.';
}
