import {
  defaultFieldResolver,
  type DocumentNode,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  GraphQLScalarType,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  parseType,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import { certain } from '../../common/certain.js';
import type { RequestContext } from '../../users/request-context.js';
import { isCompilable } from './compilable.js';
import { interpret } from './interpreter.js';
import type { Operation } from './operation.js';

// Fragments multiply the generated code, so a short query can still be too large to be worth it.
const MAX_COMPILED_SOURCE_LENGTH = 8000;
const AlreadyRead = new GraphQLScalarType({ name: '__AlreadyRead' });

interface Compiled {
  readonly definition: OperationDefinitionNode;
  readonly query: CompiledQuery['query'];
}

interface Usage {
  runs: number;
  compiled?: Compiled;
}

/** The root value of a compiled run. For each root field that has run, it gives or throws the same again. */
class RootOutcomes extends Map<string | number, () => unknown> {}

/** Lets an operation be executed a second time without its root fields, which alone have effects, running twice. */
export function rememberRootOutcomes(schema: GraphQLSchema): void {
  const roots = [schema.getQueryType(), schema.getMutationType()];
  for (const field of roots.flatMap((root) => Object.values(root?.getFields() ?? {}))) {
    const { resolve = defaultFieldResolver } = field;
    field.resolve = (root: unknown, args, context, info) => {
      if (!(root instanceof RootOutcomes)) return resolve(root, args, context, info);
      const earlier = root.get(info.path.key);
      if (earlier) return earlier();
      try {
        const value = resolve(undefined, args, context, info);
        root.set(info.path.key, () => value);
        return value;
      } catch (error) {
        root.set(info.path.key, () => {
          throw error;
        });
        throw error;
      }
    };
  }
}

/** graphql-jit reads variables by rules of its own. So graphql-js reads them, and it is told to take them as they are. */
function compile(
  schema: GraphQLSchema,
  document: DocumentNode,
  definition: OperationDefinitionNode,
): Compiled | undefined {
  const variableDefinitions = definition.variableDefinitions?.map(({ kind, variable }) => ({
    kind,
    variable,
    type: parseType(AlreadyRead.name),
  }));
  const fragments = document.definitions.filter(({ kind }) => kind === Kind.FRAGMENT_DEFINITION);
  const getType: GraphQLSchema['getType'] = (name) => (name === AlreadyRead.name ? AlreadyRead : schema.getType(name));
  const compiled = compileQuery(Object.assign(Object.create(schema) as GraphQLSchema, { getType }), {
    ...document,
    definitions: [{ ...definition, variableDefinitions }, ...fragments],
  });
  return isCompiledQuery(compiled) ? { definition, query: compiled.query } : undefined;
}

/** Runs queries and mutations, and compiles those that come often. The schema needs `rememberRootOutcomes`. */
export class CompiledQueries {
  private readonly usages = new LRUCache<OperationDefinitionNode, Usage>({ max: 300 });

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly runsBeforeCompiling: number,
  ) {}

  async run(operation: Operation, context: RequestContext): Promise<ExecutionResult> {
    const { schema } = this;
    const compiled = this.compiledFor(operation);
    const definitions = compiled?.definition.variableDefinitions ?? [];
    const coerced =
      compiled && getVariableValues(schema, definitions, operation.variables ?? {}, { maxErrors: 1 }).coerced;
    if (!coerced) return interpret(schema, operation, context);

    const outcomes = new RootOutcomes();
    const result = await compiled.query(outcomes, context, coerced);
    // The two report different errors when several fields fail, so graphql-js gives every answer that has one.
    return result.errors ? interpret(schema, operation, context, outcomes) : result;
  }

  private compiledFor({ source, document, operationName }: Operation): Compiled | undefined {
    if (source.length > MAX_COMPILED_SOURCE_LENGTH) return undefined;
    const definition = certain(getOperationAST(document, operationName), 'the operation');
    let usage = this.usages.get(definition);
    if (!usage) this.usages.set(definition, (usage = { runs: 0 }));
    if (usage.runs++ === this.runsBeforeCompiling && isCompilable(this.schema, document, definition)) {
      usage.compiled = compile(this.schema, document, definition);
    }
    return usage.compiled;
  }
}
