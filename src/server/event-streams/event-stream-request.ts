import type { FastifyRequest } from 'fastify';
import { GraphQLError } from 'graphql';
import { z } from 'zod';

const PARAMETERS = z.object(
  {
    query: z.string('`query` must be the text of an operation').min(1, '`query` must not be empty'),
    operationName: z.string('`operationName` must be text').nullish(),
    variables: z.record(z.string(), z.unknown(), '`variables` must be a JSON object').nullish(),
  },
  'The body must be a JSON object, sent as application/json',
);

/** With the code that Apollo gives the same mistakes in a plain request. */
export function badRequest(message: string, statusCode = 400): GraphQLError {
  return Object.assign(new GraphQLError(message, { extensions: { code: 'BAD_REQUEST' } }), { statusCode });
}

/** Whoever takes JSON too gets JSON. urql, for one, lists both for its queries. */
export function wantsEventStream({ method, headers: { accept = '' } }: FastifyRequest): boolean {
  return method !== 'HEAD' && /text\/event-stream/i.test(accept) && !/json|\/\*/i.test(accept);
}

function parametersInUrl({ query }: FastifyRequest): unknown {
  const { variables, ...others } = query as Record<string, unknown>;
  try {
    return { ...others, variables: typeof variables === 'string' ? (JSON.parse(variables) as unknown) : variables };
  } catch {
    throw badRequest('`variables` is not valid JSON');
  }
}

export function parametersOf(request: FastifyRequest): z.infer<typeof PARAMETERS> {
  const { data, error } = PARAMETERS.safeParse(request.method === 'GET' ? parametersInUrl(request) : request.body);
  if (error) throw badRequest(error.issues.map(({ message }) => message).join('. '));
  return data;
}
