import { randomUUID } from 'node:crypto';
import { type ExecutionResult, type FormattedExecutionResult, getOperationAST, OperationTypeNode } from 'graphql';
import { Refusal } from '../common/refusal.js';
import type { ExecuteRequest } from '../plugins/host.js';
import type { Endpoint } from './endpoint.js';

/** So that values go in and come out as they would over HTTP. */
function asJson<Value>(value: unknown): Value {
  return JSON.parse(JSON.stringify(value)) as Value;
}

async function run(
  endpoint: Endpoint,
  { query, variables = {}, operationName, claims }: ExecuteRequest,
  extras: { requestId: string; skipsGuards: boolean },
): Promise<ExecutionResult> {
  const viewer = claims ? await endpoint.authenticator.trust(claims) : null;
  const reading = endpoint.documents.read(query);
  const admitted =
    'errors' in reading ? reading : endpoint.admit(reading, { operationName, variables: asJson(variables) });
  if ('errors' in admitted) return admitted;
  if (getOperationAST(admitted.document, operationName)?.operation === OperationTypeNode.SUBSCRIPTION) {
    throw new Refusal('INVALID_INPUT', 'execute runs queries and mutations. To hear of events, give a plugin onEvent');
  }
  return endpoint.run(admitted, { ...endpoint.contextFor(viewer), ...extras });
}

/** An operation from code in this process, whose claims are taken on trust. */
export async function execute<Data>(
  endpoint: Endpoint,
  request: ExecuteRequest,
  { skipsGuards = false } = {},
): Promise<FormattedExecutionResult<Data>> {
  const requestId = randomUUID();
  try {
    return asJson(endpoint.present(await run(endpoint, request, { requestId, skipsGuards }), requestId));
  } catch (error) {
    return asJson({ errors: endpoint.presentErrors([error], requestId) });
  }
}
