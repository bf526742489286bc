import {
  type DocumentNode,
  execute,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  type GraphQLSchema,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import { LRUCache } from 'lru-cache';
import type { RequestContext } from '../users/request-context.js';

// Compiling costs more than a few runs, so a query that is sent once is never compiled.
const RUNS_BEFORE_COMPILING = 3;
// Fragments multiply the generated code, so a short query can still be too large to be worth it.
const MAX_COMPILED_SOURCE_LENGTH = 8000;

export interface Operation {
  readonly source: string;
  /** Valid for the schema. */
  readonly document: DocumentNode;
  readonly operationName: string | null | undefined;
  readonly variables: Record<string, unknown> | null | undefined;
}

interface Usage {
  runs: number;
  compiled?: CompiledQuery;
}

/** Runs queries and mutations, and compiles those that come often. */
export class CompiledQueries {
  private readonly usages = new LRUCache<string, Usage>({ max: 300 });

  constructor(private readonly schema: GraphQLSchema) {}

  async run(operation: Operation, context: RequestContext): Promise<ExecutionResult> {
    const { document, operationName, variables } = operation;
    const compiled = this.compiledFor(operation);
    if (compiled) {
      // graphql-jit words mistakes in its own way, and refuses a required input field that has a default. So graphql
      // reads the variables, and reports any mistake below.
      const definitions = getOperationAST(document, operationName)?.variableDefinitions ?? [];
      const { coerced } = getVariableValues(this.schema, definitions, variables ?? {}, { maxErrors: 1 });
      const result = coerced && (await compiled.query(undefined, context, coerced));
      // Without `data`, nothing ran.
      if (result && 'data' in result) return result;
    }
    return execute({ schema: this.schema, document, operationName, variableValues: variables, contextValue: context });
  }

  private compiledFor({ source, document, operationName }: Operation): CompiledQuery | undefined {
    if (source.length > MAX_COMPILED_SOURCE_LENGTH) return undefined;
    const key = `${operationName ?? ''} ${source}`;
    let usage = this.usages.get(key);
    if (!usage) this.usages.set(key, (usage = { runs: 0 }));
    if (usage.runs++ === RUNS_BEFORE_COMPILING) {
      const compiled = compileQuery(this.schema, document, operationName ?? undefined);
      if (isCompiledQuery(compiled)) usage.compiled = compiled;
    }
    return usage.compiled;
  }
}
