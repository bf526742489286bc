import { ApolloServer, type ApolloServerPlugin, type GraphQLRequestListener, HeaderMap } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginInlineTraceDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { ApolloServerPluginLandingPageLocalDefault } from '@apollo/server/plugin/landingPage/default';
import { OperationTypeNode } from 'graphql';
import { Refusal } from '../common/refusal.js';
import type { Settings } from '../platform/settings.js';
import type { RequestContext } from '../users/request-context.js';
import type { Endpoint } from './endpoint.js';

/** Apollo reads, parses and validates a request. This hands the rest to the endpoint. */
function throughEndpoint(endpoint: Endpoint): ApolloServerPlugin<RequestContext> {
  const listener: GraphQLRequestListener<RequestContext> = {
    async responseForOperation({ source, document, operation, request, contextValue }) {
      // Apollo reports an operation name that the document lacks.
      if (!operation) return null;
      const { operationName, variables } = request;
      const result =
        operation.operation === OperationTypeNode.SUBSCRIPTION
          ? { errors: [new Refusal('INVALID_INPUT', 'Subscriptions need a WebSocket, with the graphql-ws protocol')] }
          : await endpoint.run({ source, document, operationName, variables }, contextValue);
      const singleResult = endpoint.present(result, contextValue.requestId);
      return {
        http: { status: 'data' in result ? undefined : 400, headers: new HeaderMap() },
        body: { kind: 'single', singleResult },
      };
    },
    willSendResponse({ errors, response: { body }, contextValue }) {
      if (errors && body.kind === 'single')
        body.singleResult.errors = endpoint.presentErrors(errors, contextValue.requestId);
      return Promise.resolve();
    },
  };
  return { requestDidStart: () => Promise.resolve(listener) };
}

export function createApollo(endpoint: Endpoint, settings: Settings): ApolloServer<RequestContext> {
  return new ApolloServer<RequestContext>({
    schema: endpoint.schema,
    logger: endpoint.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    plugins: [
      throughEndpoint(endpoint),
      settings.isProduction
        ? ApolloServerPluginLandingPageDisabled()
        : ApolloServerPluginLandingPageLocalDefault({ embed: true }),
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginInlineTraceDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
    ],
  });
}
