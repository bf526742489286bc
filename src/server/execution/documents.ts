import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  MaxIntrospectionDepthRule,
  NoSchemaIntrospectionCustomRule,
  type OperationDefinitionNode,
  OverlappingFieldsCanBeMergedRule,
  OperationTypeNode,
  parse,
  specifiedRules,
  validate,
  type ValidationRule,
} from 'graphql';
import { collectFields } from 'graphql/execution/collectFields.js';
import { LRUCache } from 'lru-cache';
import { indexBy } from '../../common/collections.js';
import { LIMITS, limitExceeded } from '../limits/limits.js';
import { QueryCost } from '../limits/query-cost.js';
import { type Fragments, QueryShape } from '../limits/query-shape.js';

const CACHED_CHARACTERS = 300_000;

// These take quadratic or exponential time, so they wait until the shape of the document is known to be modest.
const SLOW_RULES: readonly ValidationRule[] = [OverlappingFieldsCanBeMergedRule, MaxIntrospectionDepthRule];

export interface ValidDocument {
  readonly source: string;
  readonly document: DocumentNode;
  readonly costs: ReadonlyMap<OperationDefinitionNode, QueryCost>;
}

export interface Rejection {
  readonly errors: readonly GraphQLError[];
}

function parseWithinLimits(source: string): DocumentNode {
  if (source.length > LIMITS.queryCharacters) {
    const message = `A query holds at most ${LIMITS.queryCharacters} characters. Send large values as variables`;
    throw limitExceeded(message, LIMITS.queryCharacters);
  }
  // Every error finds its line by counting from the top.
  if (source.split(/\r\n?|\n/, LIMITS.queryLines + 1).length > LIMITS.queryLines) {
    throw limitExceeded(`A query holds at most ${LIMITS.queryLines} lines`, LIMITS.queryLines);
  }
  try {
    return parse(source, { maxTokens: LIMITS.queryTokens });
  } catch (error) {
    if (!(error instanceof GraphQLError)) throw error;
    if (error.message.includes(`${LIMITS.queryTokens} tokens`)) {
      throw limitExceeded(`A query holds at most ${LIMITS.queryTokens} tokens`, LIMITS.queryTokens);
    }
    const extensions = { code: 'GRAPHQL_PARSE_FAILED' };
    throw new GraphQLError(error.message, { source: error.source, positions: error.positions, extensions });
  }
}

/** Parses, validates and measures each query once, however many requests and subscribers send it. */
export class Documents {
  private readonly quickRules: ValidationRule[];
  private readonly valid = new LRUCache<string, ValidDocument>({
    maxSize: CACHED_CHARACTERS,
    sizeCalculation: ({ source }) => source.length,
  });

  constructor(
    private readonly schema: GraphQLSchema,
    allowsIntrospection: boolean,
  ) {
    this.quickRules = specifiedRules.filter((rule) => !SLOW_RULES.includes(rule));
    if (!allowsIntrospection) this.quickRules.push(NoSchemaIntrospectionCustomRule);
  }

  read(source: string): ValidDocument | Rejection {
    try {
      return this.valid.get(source) ?? this.check(source);
    } catch (error) {
      if (error instanceof GraphQLError) return { errors: [error] };
      // The parser is recursive, and a few thousand opening brackets exhaust the stack.
      if (error instanceof RangeError) return { errors: [limitExceeded('The query is nested too deep', LIMITS.depth)] };
      throw error;
    }
  }

  private check(source: string): ValidDocument | Rejection {
    const document = parseWithinLimits(source);
    const quickErrors = validate(this.schema, document, this.quickRules);
    if (quickErrors.length > 0) return { errors: quickErrors };

    const operations = document.definitions.filter((node) => node.kind === Kind.OPERATION_DEFINITION);
    const fragments = indexBy(
      document.definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION),
      ({ name }) => name.value,
    );
    const shape = new QueryShape(fragments);
    for (const { selectionSet } of operations) shape.assertWithinLimits(selectionSet);
    const slowErrors = validate(this.schema, document, SLOW_RULES);
    if (slowErrors.length > 0) return { errors: slowErrors };
    for (const operation of operations) this.assertSubscribesToSomething(operation, fragments);

    const costs = new Map(operations.map((operation) => [operation, new QueryCost(this.schema, fragments, operation)]));
    const valid = { source, document, costs };
    this.valid.set(source, valid);
    return valid;
  }

  /** Validation lets a subscription skip its only field, and execution then throws a TypeError. */
  private assertSubscribesToSomething(node: OperationDefinitionNode, fragments: Fragments): void {
    const root = node.operation === OperationTypeNode.SUBSCRIPTION && this.schema.getSubscriptionType();
    if (!root || collectFields(this.schema, Object.fromEntries(fragments), {}, root, node.selectionSet).size > 0)
      return;
    throw new GraphQLError('A subscription must select one field', { nodes: node });
  }
}
