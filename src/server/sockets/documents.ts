import { type DocumentNode, GraphQLError, type GraphQLSchema, parse, validate } from 'graphql';
import { LRUCache } from 'lru-cache';

/** Parses and validates the operations that come over sockets. Thousands of subscribers share one document. */
export class Documents {
  private readonly valid = new LRUCache<string, DocumentNode>({
    maxSize: 200_000,
    sizeCalculation: (_document, source) => source.length,
  });

  constructor(private readonly schema: GraphQLSchema) {}

  read(source: string): DocumentNode | readonly GraphQLError[] {
    let document = this.valid.get(source);
    if (document) return document;
    try {
      document = parse(source);
    } catch (error) {
      const { message, source: where, positions } = error as GraphQLError;
      return [new GraphQLError(message, { source: where, positions, extensions: { code: 'GRAPHQL_PARSE_FAILED' } })];
    }
    const errors = validate(this.schema, document);
    if (errors.length > 0) return errors;
    this.valid.set(source, document);
    return document;
  }
}
