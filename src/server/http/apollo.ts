import {
  ApolloServer,
  type ApolloServerPlugin,
  type GraphQLRequest,
  type GraphQLRequestListener,
  HeaderMap,
  type HTTPGraphQLHead,
} from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { type DocumentNode, type ExecutionResult, Kind, OperationTypeNode } from 'graphql';
import { Refusal } from '../../common/refusal.js';
import type { Settings } from '../../platform/settings.js';
import type { RequestContext } from '../../users/request-context.js';
import type { Endpoint } from '../endpoint.js';
import type { Rejection, ValidDocument } from '../execution/documents.js';
import { PUBLIC_CACHE_CONTROL } from './cacheable-gets.js';
import type { OpeningOperation } from './explorers.js';

const GRAPHQL_RESPONSE_TYPE = 'application/graphql-response+json';

// Stands in for a rejected query, so that Apollo does not parse it after all.
const NO_DOCUMENT: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/** GraphQL over HTTP gives a request that never ran status 400 in its own media type, and 200 in plain JSON. */
function headOfRejection({ http }: GraphQLRequest): HTTPGraphQLHead {
  if (!http?.headers.get('accept')?.includes(GRAPHQL_RESPONSE_TYPE)) return { headers: new HeaderMap() };
  return { status: 400, headers: new HeaderMap([['content-type', `${GRAPHQL_RESPONSE_TYPE}; charset=utf-8`]]) };
}

/** Apollo speaks HTTP and keeps persisted queries. This hands the query to the endpoint, which sockets use too. */
function throughEndpoint(endpoint: Endpoint): ApolloServerPlugin<RequestContext> {
  const listener: GraphQLRequestListener<RequestContext> = {
    didResolveSource(request) {
      const reading = endpoint.documents.read(request.source);
      Object.assign(request, { reading, document: 'errors' in reading ? NO_DOCUMENT : reading.document });
      return Promise.resolve();
    },
    async responseForOperation(context) {
      const { operation, request, contextValue, reading } = context as typeof context & {
        reading: ValidDocument | Rejection;
      };
      let result: ExecutionResult;
      if (operation?.operation === OperationTypeNode.SUBSCRIPTION) {
        const message = 'Subscriptions need a WebSocket with the graphql-ws protocol, or "Accept: text/event-stream"';
        result = { errors: [new Refusal('INVALID_INPUT', message)] };
      } else {
        const admitted = 'errors' in reading ? reading : endpoint.admit(reading, request);
        // A mutation can give its caller a place, which outdates what the sign-in showed.
        const isQuery = operation?.operation === OperationTypeNode.QUERY;
        const current = isQuery ? contextValue : { ...contextValue, knowsNobody: false };
        result = 'errors' in admitted ? admitted : await endpoint.run(admitted, current);
      }
      const http = 'data' in result ? { headers: new HeaderMap() } : headOfRejection(request);
      const isPublic = request.http?.method === 'GET' && !contextValue.viewer && !result.errors;
      if (isPublic) http.headers.set('cache-control', PUBLIC_CACHE_CONTROL);
      return {
        http,
        body: { kind: 'single', singleResult: endpoint.present(result, contextValue.requestId) },
      };
    },
    willSendResponse({ errors, response: { body }, contextValue }) {
      if (errors && body.kind === 'single')
        body.singleResult.errors = endpoint.presentErrors(errors, contextValue.requestId);
      return Promise.resolve();
    },
  };
  return {
    requestDidStart({ request }) {
      // Apollo makes a cache key of the hash without looking at its type.
      const persisted = request.extensions?.persistedQuery as { sha256Hash?: unknown } | null | undefined;
      if (typeof persisted?.sha256Hash === 'object') persisted.sha256Hash = '';
      return Promise.resolve(listener);
    },
  };
}

export function createApollo(
  endpoint: Endpoint,
  settings: Settings,
  opening: OpeningOperation,
): ApolloServer<RequestContext> {
  return new ApolloServer<RequestContext>({
    schema: endpoint.schema,
    logger: endpoint.log,
    documentStore: null,
    // Muster uses no cookies, so a request that another site forges has no token.
    csrfPrevention: false,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      throughEndpoint(endpoint),
      settings.isProduction
        ? ApolloServerPluginLandingPageDisabled()
        : ApolloServerPluginLandingPageLocalDefault({
            embed: { runTelemetry: false },
            ...opening,
          }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
}
