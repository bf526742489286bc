import { type ClassType, Field, Int, ObjectType } from 'type-graphql';
import { cursorOf, type PageRequest } from './page-request.js';

@ObjectType({ description: 'Where a page lies in its list.', simpleResolvers: true })
class PageInfo {
  @Field(() => Boolean, { description: 'Whether more items follow.' })
  hasNextPage!: boolean;

  @Field(() => Boolean, { description: 'Whether this page was asked for with a cursor or an offset.' })
  hasPreviousPage!: boolean;

  @Field(() => String, { nullable: true, description: 'The cursor of the first item. Null on an empty page.' })
  startCursor!: string | null;

  @Field(() => String, { nullable: true, description: 'Pass it as `after` for the next page.' })
  endCursor!: string | null;
}

/** What a resolver returns for a connection. Cursors and the count are made only if the query asks for them. */
@ObjectType({ simpleResolvers: true })
export class Page<Node> {
  readonly nodes: readonly Node[];

  /** `rows` holds up to `request.take` rows. */
  constructor(
    private readonly request: PageRequest<Node>,
    private readonly rows: readonly Node[],
    private readonly count: () => number | Promise<number>,
  ) {
    this.nodes = rows.length > request.first ? rows.slice(0, request.first) : rows;
  }

  get edges(): { cursor: string; node: Node }[] {
    return this.nodes.map((node) => ({ cursor: cursorOf(this.request.ordering, node), node }));
  }

  @Field(() => PageInfo, { description: 'Where this page lies in the list.' })
  pageInfo(): PageInfo {
    const { ordering, first, afterKey, offset } = this.request;
    const cursor = (node: Node | undefined): string | null => (node ? cursorOf(ordering, node) : null);
    return {
      hasNextPage: this.rows.length > first,
      hasPreviousPage: afterKey !== null || offset > 0,
      startCursor: cursor(this.nodes[0]),
      endCursor: cursor(this.nodes.at(-1)),
    };
  }

  @Field(() => Int, { description: 'The number of items in the whole list.' })
  totalCount(): number | Promise<number> {
    return this.count();
  }
}

/** Declares the types `<name>Connection` and `<name>Edge`. */
export function connectionOf(name: string, nodeType: () => object): ClassType {
  @ObjectType(`${name}Edge`, { description: `One ${name} with its cursor.`, simpleResolvers: true })
  class Edge {
    @Field(() => String, { description: 'Pass it as `after` for the items that follow.' })
    cursor!: string;

    @Field(nodeType, { description: 'The item.' })
    node!: unknown;
  }

  @ObjectType(`${name}Connection`, { description: `One page of ${name} items.`, simpleResolvers: true })
  class Connection extends Page<unknown> {}

  const { prototype } = Connection;
  Field(() => [nodeType()], { description: 'The items of this page.' })(prototype, 'nodes');
  Field(() => [Edge], { description: 'The same items, each with its cursor.' })(prototype, 'edges');
  return Connection;
}
