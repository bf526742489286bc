import {
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  GraphQLBoolean,
  type GraphQLCompositeType,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputType,
  GraphQLNonNull,
  type GraphQLSchema,
  GraphQLString,
  isAbstractType,
  isCompositeType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
  isUnionType,
} from 'graphql';
import type { Dice } from '../support/dice.js';

const SCALARS: Record<string, unknown[]> = {
  ID: ['a', 'b', 7],
  String: ['', 'text', 'it\'s "quoted" `${x}`\u2028'],
  Int: [0, 1, -3],
  Float: [0.5, 2],
  Boolean: [true, false],
  Decimal: ['5.90', 3],
  DateTime: ['2030-01-31T12:00:00+03:00'],
  Date: ['2030-01-31'],
  JSON: [{}, { color: null }, { sizes: [1, { eu: 'M' }] }],
};
const ODD_NAMES = ['constructor', 'toString', 'index', 'then', 'id_name', 'valueOf'];

interface Input {
  type: GraphQLInputType;
  defaultValue?: unknown;
}

/** Writes one operation from a schema, with variables for it. Most are valid; the caller throws away the others. */
export class RandomOperation {
  readonly source: string;
  private readonly declared: { name: string; type: GraphQLInputType; text: string }[] = [];
  private readonly fragments: { name: string; on: GraphQLCompositeType; text: string }[] = [];
  // An operation has only some of the habits, so that many are of a shape that is compiled.
  private readonly habits: Record<'directives' | 'oddNames' | 'optionalInLiterals' | 'severalWrites', boolean>;
  private count = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly dice: Dice,
  ) {
    const habit = () => this.chance(0.25);
    this.habits = { directives: habit(), oddNames: habit(), optionalInLiterals: habit(), severalWrites: habit() };
    const isWrite = this.chance(0.5);
    const root = isWrite ? schema.getMutationType()! : schema.getQueryType()!;
    const body = isWrite && !this.habits.severalWrites ? `{ ${this.field(root, 0)} }` : this.selections(root, 0);
    const head = this.declared.length > 0 ? `(${this.declared.map(({ text }) => text).join(', ')})` : '';
    const fragments = this.fragments.map(({ text }) => text);
    this.source = [`${isWrite ? 'mutation' : 'query'} ${head} ${body}`, ...fragments].join('\n');
  }

  /** New ones on each call: given, null, left out, and now and then wrong. */
  variables() {
    const given = this.declared.filter(({ type }) => this.chance(isNonNullType(type) ? 0.99 : 0.55));
    return Object.fromEntries(given.map(({ name, type }) => [name, this.chance(0.005) ? [[]] : this.value(type)]));
  }

  private value(type: GraphQLInputType): unknown {
    if (!isNonNullType(type) && this.chance(0.2)) return null;
    const inner = getNullableType(type);
    if (isListType(inner))
      return this.chance(0.2) ? this.value(inner.ofType) : this.few(() => this.value(inner.ofType));
    if (isEnumType(inner)) return this.pick(inner.getValues()).name;
    if (!isInputObjectType(inner)) return this.pick(SCALARS[inner.name] ?? [{ any: [1] }]);
    return Object.fromEntries(this.given(Object.values(inner.getFields())).map((f) => [f.name, this.value(f.type)]));
  }

  private literal(type: GraphQLInputType, inner: (input: Input) => string): string {
    if (!isNonNullType(type) && this.chance(0.15)) return 'null';
    const named = getNullableType(type);
    if (isListType(named)) {
      const item = { type: named.ofType, defaultValue: undefined };
      return this.chance(0.2)
        ? this.constantOrObject(named.ofType, inner)
        : `[${this.few(() => inner(item)).join(', ')}]`;
    }
    return this.constantOrObject(type, inner);
  }

  private constantOrObject(type: GraphQLInputType, inner: (input: Input) => string) {
    const named = getNamedType(type);
    if (isEnumType(named)) return this.pick(named.getValues()).name;
    if (named.name === 'JSON')
      return `{color: ${inner({ type: GraphQLString })}, more: [1, {on: ${inner({ type: GraphQLBoolean })}}]}`;
    if (!isInputObjectType(named)) return JSON.stringify(this.pick(SCALARS[named.name] ?? ['any']));
    return `{${this.given(Object.values(named.getFields())).map((field) => `${field.name}: ${inner(field)}`)}}`;
  }

  private constant = ({ type }: Input): string => this.literal(type, this.constant);

  private input(input: Input, isInLiteral: boolean): string {
    if (this.chance(0.5)) return this.variable(input, !isInLiteral || this.habits.optionalInLiterals);
    return this.literal(input.type, (inner) => this.input(inner, true));
  }

  private variable({ type: wanted, defaultValue }: Input, mayBeOptional: boolean) {
    const nullable = getNullableType(wanted) as GraphQLInputType;
    const isOptional = mayBeOptional && this.chance(0.6);
    const needsDefault = isOptional && isNonNullType(wanted) && defaultValue === undefined;
    const type = isOptional ? nullable : new GraphQLNonNull(nullable as never);
    const fallback =
      needsDefault || this.chance(0.2) ? ` = ${this.constant({ type: new GraphQLNonNull(nullable as never) })}` : '';
    const name = this.name('v', this.declared);
    this.declared.push({ name, type, text: `$${name}: ${type}${fallback}` });
    return `$${name}`;
  }

  private selections(type: GraphQLCompositeType, depth: number): string {
    const parts = Array.from({ length: this.dice.between(1, 3) }, () => this.selection(type, depth));
    return `{ ${parts.join(' ')} }`;
  }

  private selection(type: GraphQLCompositeType, depth: number): string {
    const { schema } = this;
    if (depth > 4 || this.chance(0.7)) return this.field(type, depth);

    const related = isAbstractType(type) ? schema.getPossibleTypes(type) : type.getInterfaces();
    const on = this.pick([type, ...related]);
    if (this.chance(0.4)) return `... on ${on} ${this.directives()} ${this.selections(on, depth + 1)}`;
    let name = this.fragments.find((fragment) => fragment.on === on && this.chance(0.7))?.name;
    if (!name) {
      const body = this.selections(on, depth + 1);
      name = `F${this.count++}`;
      this.fragments.push({ name, on, text: `fragment ${name} on ${on} ${body}` });
    }
    return Array.from({ length: this.dice.between(1, 2) }, () => `...${name} ${this.directives()}`).join(' ');
  }

  private field(type: GraphQLCompositeType, depth: number): string {
    const all: GraphQLField<unknown, unknown>[] = isUnionType(type) ? [] : Object.values(type.getFields());
    const fields = depth < 4 ? all : all.filter((field) => !isCompositeType(getNamedType(field.type)));
    const isRoot = isObjectType(type) && ['Query', 'Mutation'].includes(type.name);
    if (fields.length === 0 || this.chance(isRoot ? 0.02 : 0.08)) return '__typename';

    const field = this.pick(fields);
    const args = this.given(field.args).map((arg) => `${arg.name}: ${this.input(arg, false)}`);
    const alias = args.length > 0 || this.chance(0.2) ? `${this.name('a', [])}: ` : '';
    const result = getNamedType(field.type);
    const body = isCompositeType(result) ? this.selections(result, depth + 1) : '';
    return `${alias}${field.name}${args.length > 0 ? `(${args.join(', ')})` : ''} ${this.directives()} ${body}`;
  }

  private directives() {
    const names = ['skip', 'include'].filter(() => this.habits.directives && this.chance(0.25));
    return names
      .map((name) => `@${name}(if: ${this.input({ type: new GraphQLNonNull(GraphQLBoolean) }, false)})`)
      .join(' ');
  }

  private name(prefix: string, taken: { name: string }[]) {
    const odd = this.habits.oddNames && this.chance(0.2) && this.pick(ODD_NAMES);
    return odd && !taken.some(({ name }) => name === odd) ? odd : `${prefix}${this.count++}`;
  }

  private given<Given extends GraphQLArgument | GraphQLInputField>(inputs: readonly Given[]) {
    const isNeeded = ({ type, defaultValue }: Given) => isNonNullType(type) && defaultValue === undefined;
    return inputs.filter((input) => isNeeded(input) || this.chance(0.4));
  }

  private chance(probability: number) {
    return this.dice.below(1000) < probability * 1000;
  }

  private pick<Value>(values: readonly Value[]) {
    return this.dice.pick(values)!;
  }

  private few<Item>(make: () => Item) {
    return Array.from({ length: this.dice.between(0, 2) }, make);
  }
}
