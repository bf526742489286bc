import { type DocumentNode, execute, type ExecutionResult, type GraphQLSchema } from 'graphql';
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
    const result = await this.compiledFor(operation)?.query(undefined, context, variables ?? {});
    // Without `data` the variables were wrong and nothing ran. Ordinary execution words that the standard way.
    if (result && 'data' in result) return result;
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
