import { assertScalarType, type GraphQLSchema, isInterfaceType, isObjectType } from 'graphql';
import type { Foundation } from '../groups/foundation.js';
import type { KindPolicies } from '../groups/policy/kind-policies.js';
import type { GroupEventRow } from '../groups/rows.js';
import type { BuiltInPlugin } from '../plugins/built-in-plugin.js';
import type { Context } from '../plugins/host.js';
import type { Identified, NodeSource } from '../plugins/node-source.js';
import type { FieldResolver } from '../plugins/plugin.js';
import { signedIn } from '../users/viewer.js';
import { groupNodes, memberNodes } from './group.nodes.js';
import { Json, type JsonObject } from './metadata/json.scalar.js';
import { metadataOfPerson } from './metadata/metadata.personal.js';
import { MAX_BYTES, MAX_LEVELS } from './metadata/metadata-rules.js';
import { MetadataStore } from './metadata/metadata-store.js';
import { MetadataService } from './metadata/metadata.service.js';
import { NodeFinder } from './node-finder.js';
import { shopNodes } from './shop.nodes.js';
import { userNodes } from './user.nodes.js';

// A query's cost bounds the size of its reply, and this one value can be as long as many others.
const METADATA_COST = 10;

const TYPE_DEFS = /* GraphQL */ `
  "Something that \`node\` finds by its id alone."
  interface Node {
    "No two nodes have the same, whatever their types."
    id: ID!
  }

  "${Json.description}"
  scalar JSON

  extend type GroupEvent {
    "What \`subjectId\` names, as it is now. Null if the caller may not read it."
    subject: Node
  }

  extend type Query {
    """
    Anything with an id that implements \`Node\`.
    Null, without a refusal, if there is none or the caller may not read it. Needs no token.
    """
    node("The id of anything that implements \`Node\`." id: ID!): Node
  }

  extend type Mutation {
    "Sets the given top-level keys and keeps the others. A null removes its key. For whoever may update the object."
    setMetadata(
      "The id of something that has \`metadata\`."
      id: ID!
      "With the keys that stay, at most ${MAX_BYTES.toLocaleString('en')} bytes and ${MAX_LEVELS} levels."
      values: JSON!
    ): Node!
  }
`;

function extensionOf(source: NodeSource): string {
  const head = `extend ${source.objectTypeOf ? 'interface' : 'type'} ${source.type} implements Node`;
  if (!source.metadata) return head;
  const hidden = source.metadata.isShownTo ? ', and for a caller who may not read it' : '';
  return `${head} { "Your own data, from \`setMetadata\`. It is \`{}\` at first${hidden}." metadata: JSON! }`;
}

/** What SDL cannot say. */
function finish(schema: GraphQLSchema, sources: readonly NodeSource[]): void {
  const { serialize, parseValue, parseLiteral } = Json;
  Object.assign(assertScalarType(schema.getType(Json.name)), { serialize, parseValue, parseLiteral });

  const owners = sources.filter(({ metadata }) => metadata).map(({ type }) => schema.getType(type));
  const heirs = owners.filter(isInterfaceType).flatMap((type) => schema.getPossibleTypes(type));
  for (const type of [...owners.filter(isInterfaceType), ...owners.filter(isObjectType), ...heirs]) {
    const { metadata } = type.getFields();
    if (metadata) metadata.extensions = { ...metadata.extensions, complexity: METADATA_COST };
  }
}

/** `Node` and metadata, for the shared types and for those that the kinds hand over. */
export function nodesPlugin(
  foundation: Foundation,
  policies: KindPolicies,
  sourcesOfKinds: readonly NodeSource[],
): BuiltInPlugin {
  const sources: NodeSource[] = [
    groupNodes(foundation),
    memberNodes(foundation, policies),
    ...sourcesOfKinds,
    ...shopNodes(foundation),
    userNodes(foundation),
  ];
  const finder = new NodeFinder(foundation.database, sources);
  const service = new MetadataService(finder, new MetadataStore(foundation.database));
  const find = async (id: string, { viewer }: Context): Promise<Identified | null> =>
    (await finder.find(viewer, id))?.node ?? null;

  const metadataFields: Record<string, Record<string, FieldResolver>> = {};
  for (const { type, metadata: rules } of sources) {
    if (!rules) continue;
    metadataFields[type] = { metadata: (row: Identified, _args, { viewer }) => service.read(viewer, row, rules) };
  }

  return {
    name: 'nodes',
    typeDefs: [TYPE_DEFS, ...sources.map(extensionOf)].join('\n'),
    resolvers: {
      ...metadataFields,
      Query: { node: (_root, { id }: Identified, context) => find(id, context) },
      GroupEvent: { subject: ({ subjectId }: GroupEventRow, _args, context) => subjectId && find(subjectId, context) },
      Mutation: {
        setMetadata: (_root, { id, values }: Identified & { values: JsonObject }, { viewer }) =>
          service.set(signedIn(viewer), id, values),
      },
    },
    personalData: metadataOfPerson,
    finishSchema: (schema) => finish(schema, sources),
  };
}
