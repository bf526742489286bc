import {
  assertCompositeType,
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isAbstractType,
  isLeafType,
  isListType,
  isObjectType,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  type SelectionSetNode,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  type ValueNode,
} from 'graphql';
import { certain } from '../../common/certain.js';
import { MAX_PAGE_SIZE } from '../../common/pages/page-request.js';
import { Refusal } from '../../common/refusal.js';
import { LIMITS } from './limits.js';
import type { Fragments } from './query-shape.js';

// What a field costs at least. Its `complexity` option, a number, can raise that.
const VALUE_COST = 1;
const OBJECT_COST = 2;
const ROOT_COST = { query: 500, subscription: 500, mutation: 2000 };

// Lists without `first` are short as a rule. But they can be as long as a group has members, and nesting squares that.
export const UNPAGED_ITEMS = 5;
const NESTED_UNPAGED_ITEMS = 10_000;
// PostgreSQL compiles a pattern for each search, in time that grows with its length. Longer ones never reach it.
const SEARCH_CHARACTER_COST = 100;
const LONGEST_SEARCH = 500;
const SCHEMA_TYPES = 100;
const INTROSPECTION_ITEMS = 3;

const META_FIELDS = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef];

export type Variables = Readonly<Record<string, unknown>>;
type Field = GraphQLField<unknown, unknown>;

interface Place {
  readonly type: GraphQLCompositeType;
  /** Set directly inside a connection. */
  readonly pageSize?: number;
  readonly isInUnpagedList: boolean;
  /** How many times a compiler writes this place out: once for each object type of each interface above it. */
  readonly copies: number;
}

/** A size out of range is refused by its field. Until then it counts as the nearest one that is allowed. */
function pageSizeFrom(value: unknown): number {
  return typeof value === 'number' ? Math.min(Math.max(value, 0), MAX_PAGE_SIZE) : MAX_PAGE_SIZE;
}

function leadsNowhere(type: GraphQLNamedType): boolean {
  if (!isObjectType(type)) return isLeafType(type);
  if (type.extensions.comesInShortLists) return true;
  return Object.values(type.getFields()).every((field) => isLeafType(getNamedType(field.type)));
}

/** One walk through an operation. With `variables` null, each page size that is a variable is the largest. */
class Estimate {
  compiledFields = 0;
  /** Not multiplied by the pages above, since all their items share one statement. */
  private searchCost = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: Fragments,
    private readonly operation: OperationDefinitionNode,
    private readonly variables: Variables | null,
  ) {}

  ofOperation(): number {
    const type = certain(this.schema.getRootType(this.operation.operation), 'the root type');
    return this.ofSelection(this.operation.selectionSet, type) + this.searchCost;
  }

  ofSelection(set: SelectionSetNode, type: GraphQLCompositeType): number {
    return this.ofObject(set, { type, isInUnpagedList: false, copies: 1 });
  }

  /** An object has one type, so of the fragments on object types only the dearest type counts. */
  private ofObject(set: SelectionSetNode, place: Place): number {
    const costs = new Map<GraphQLCompositeType | null, number>();
    this.tally(set, place, costs);
    const shared = costs.get(null) ?? 0;
    costs.delete(null);
    return shared + Math.max(0, ...costs.values());
  }

  private tally(set: SelectionSetNode, place: Place, costs: Map<GraphQLCompositeType | null, number>): void {
    for (const selection of set.selections) {
      if (selection.kind === Kind.FIELD) {
        const owner = isObjectType(place.type) ? place.type : null;
        costs.set(owner, (costs.get(owner) ?? 0) + this.ofField(selection, place));
        continue;
      }
      const { typeCondition, selectionSet } =
        selection.kind === Kind.INLINE_FRAGMENT
          ? selection
          : certain(this.fragments.get(selection.name.value), 'the fragment');
      // An object type stays, because its fields may cost more than those of its interface.
      const narrows = typeCondition && !isObjectType(place.type);
      const type = narrows ? assertCompositeType(this.schema.getType(typeCondition.name.value)) : place.type;
      this.tally(selectionSet, { ...place, type }, costs);
    }
  }

  private ofField(node: FieldNode, place: Place): number {
    const field = this.definitionOf(node, place.type);
    if (!field) return 0;
    const copies = place.copies * (isAbstractType(place.type) ? this.schema.getPossibleTypes(place.type).length : 1);
    this.compiledFields += copies;
    this.searchCost += SEARCH_CHARACTER_COST * this.searchLengthOf(node);
    const isRoot = place.type === this.schema.getRootType(this.operation.operation) && field !== TypeNameMetaFieldDef;
    const declared = Number(field.extensions.complexity ?? 0);
    const ownCost = Math.max(declared, isRoot ? ROOT_COST[this.operation.operation] : 0);
    if (!node.selectionSet) return Math.max(ownCost, VALUE_COST);

    const isList = isListType(getNullableType(field.type));
    const inner = this.ofObject(node.selectionSet, {
      type: assertCompositeType(getNamedType(field.type)),
      pageSize: this.pageSizeOf(node, field),
      isInUnpagedList: place.isInUnpagedList || (isList && place.pageSize === undefined),
      copies,
    });
    return ownCost + (isList ? this.itemsOf(field, place) : 1) * (OBJECT_COST + inner);
  }

  /** Undefined for a field of another object type, in a fragment that can never apply here. */
  private definitionOf({ name }: FieldNode, type: GraphQLCompositeType): Field | undefined {
    const meta = META_FIELDS.find((field) => field.name === name.value);
    return meta ?? (isUnionType(type) ? undefined : type.getFields()[name.value]);
  }

  private itemsOf(list: Field, { type, pageSize, isInUnpagedList }: Place): number {
    if (type.name.startsWith('__')) return list.name === 'types' ? SCHEMA_TYPES : INTROSPECTION_ITEMS;
    if (pageSize !== undefined) return pageSize;
    const isShort = !isInUnpagedList || list.extensions.isShortList || leadsNowhere(getNamedType(list.type));
    return isShort ? UNPAGED_ITEMS : NESTED_UNPAGED_ITEMS;
  }

  private pageSizeOf(node: FieldNode, field: Field): number | undefined {
    const first = field.args.find(({ name }) => name === 'first');
    if (!first) return undefined;
    const given = node.arguments?.find(({ name }) => name.value === 'first')?.value;
    return pageSizeFrom(this.valueOf(given, first.defaultValue));
  }

  private searchLengthOf(node: FieldNode): number {
    const given = node.arguments?.find(({ name }) => name.value === 'search')?.value;
    if (given?.kind === Kind.VARIABLE && !this.variables) return LONGEST_SEARCH;
    const search = this.valueOf(given, null);
    return typeof search === 'string' ? Math.min(search.length, LONGEST_SEARCH) : 0;
  }

  private valueOf(node: ValueNode | undefined, fallback: unknown): unknown {
    if (!node) return fallback;
    if (node.kind === Kind.INT) return Number(node.value);
    if (node.kind === Kind.STRING) return node.value;
    if (node.kind !== Kind.VARIABLE || !this.variables) return null;
    const name = node.name.value;
    if (Object.hasOwn(this.variables, name)) return this.variables[name];
    const definition = this.operation.variableDefinitions?.find(({ variable }) => variable.name.value === name);
    return this.valueOf(definition?.defaultValue, fallback);
  }
}

/** The cost of one item of the list that is being resolved. */
export function costOfItem({ selectionSet }: FieldNode, info: GraphQLResolveInfo): number {
  const estimate = new Estimate(
    info.schema,
    new Map(Object.entries(info.fragments)),
    info.operation,
    info.variableValues,
  );
  const type = assertCompositeType(getNamedType(info.returnType));
  return OBJECT_COST + estimate.ofSelection(certain(selectionSet, 'the selection'), type);
}

/** The cost of one valid operation: about the number of values in the largest reply that it can have. */
export class QueryCost {
  /** The number of fields in the code that graphql-jit would generate. */
  readonly compiledFields: number;
  readonly worstCost: number;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly fragments: Fragments,
    private readonly operation: OperationDefinitionNode,
  ) {
    const worst = new Estimate(schema, fragments, operation, null);
    this.worstCost = worst.ofOperation();
    this.compiledFields = worst.compiledFields;
  }

  assertAffordable(variables: Variables): void {
    // Nearly every operation passes with any page sizes, and then a request has nothing to work out.
    if (this.worstCost <= LIMITS.cost) return;
    const cost = new Estimate(this.schema, this.fragments, this.operation, variables).ofOperation();
    if (cost <= LIMITS.cost) return;
    const message = `The query costs ${cost}, and the limit is ${LIMITS.cost}. Ask for smaller pages or fewer fields`;
    throw new Refusal('LIMIT_EXCEEDED', message, { cost, limit: LIMITS.cost });
  }
}
