import {
  getNamedType,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputField,
  type GraphQLInputType,
  type GraphQLNamedType,
  type GraphQLSchema,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
  isObjectType,
  isRequiredArgument,
} from 'graphql';

type Input = GraphQLArgument | GraphQLInputField;
type Field = GraphQLField<unknown, unknown>;

const MAX_INT = 2 ** 31 - 1;

const ODD: Record<string, unknown[]> = {
  String: [
    ...['', ' ', '\0', 'a\0b', '\ud800', 'x\udfff', '😀'.repeat(100), 'x'.repeat(101), 'ﬃ'.repeat(5000), '\u202e\n\t'],
    ...["'; DROP TABLE users; --", '%_\\', '__proto__', 'constructor', '=1+1', '"', '{}', 'İß', 'a@b', 'JPY', 'XXX'],
    ...[
      'en-u-nu-arab',
      'x-',
      '////',
      'AAAA',
      'UEsDBA==',
      'a,b\n"',
      Buffer.from('events:999999999').toString('base64url'),
    ],
  ],
  ID: ['', 0, -1, 'x', '\0', '\ud800', '__proto__', '00000000-0000-0000-0000-000000000000', 'f'.repeat(32)],
  Int: [0, -1, 2, 100, 101, 10_001, 100_000, 100_001, MAX_INT, MAX_INT - 1, -MAX_INT - 1],
  Float: [0, -1, 5e-324, 1e-9, 0.5, 1e9, 1e15, 1.7e308, -1.7e308],
  Boolean: [true, false],
  Decimal: [
    '0',
    '-0',
    '-1',
    '0.01',
    '0.001',
    '100',
    0.1,
    '10000000000000',
    '-10000000000000',
    '9'.repeat(19),
    '9'.repeat(60),
  ],
  DateTime: ['0001-01-01T00:00:00Z', '9999-12-31T23:59:59.999Z', '1970-01-01T00:00:00+23:59', '2030-02-30T00:00:00Z'],
  Date: ['0001-01-01', '0099-12-31', '9999-12-31', '2024-02-29', '2023-02-29', '0000-01-01'],
  JSON: [
    ...[
      {},
      [],
      '{}',
      { '': '' },
      { color: null },
      { a: '\0' },
      { '\0': 1 },
      { a: ['\ud800'] },
      { a: 1e308 },
      { a: 5e-324 },
    ],
    ...[{ a: 'x'.repeat(9000) }, { $type: 'BigInt', value: 'x' }, { toJSON: 1, then: 1, constructor: 1 }],
    JSON.parse(`${'{"a":'.repeat(11)}1${'}'.repeat(11)}`),
  ],
};
const OF_ANOTHER_TYPE = [{}, [[]], true, 1.5, 'text'];

const PLAIN: Record<string, unknown> = {
  Int: 1,
  Float: 1,
  Boolean: false,
  Decimal: '5',
  Date: '2026-01-31',
  JSON: { color: 'teal' },
};
const PLAIN_BY_NAME: [RegExp, unknown][] = [
  [/currency/, 'USD'],
  [/email/i, 'ada@example.com'],
  [/Url$/, '/picture.png'],
  [/country/, 'TZ'],
  [/locale/, 'de'],
  [/groupSize|maxMembers|first/, 5],
  [/^text$/, 'Date,Description,Category,Cost,Currency,First Name\n2026-01-31,Tea,Food,0,USD,0'],
];

/** Makes requests for any root field from the schema alone. Most values are plausible, so the odd ones get far. */
export class OddRequests {
  /** Real ids and codes, by a word that the name of an argument holds. */
  known: [RegExp, string[]][] = [];
  private serial = 0;
  /** Counts down over the inputs of one request. The input at zero gets an odd value. */
  private untilOdd = 0;

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly random: () => number,
  ) {}

  pick<Item>(items: readonly Item[]) {
    return items[Math.floor(this.random() * items.length)]!;
  }

  query(operation: string, { name, args, type }: Field) {
    const list = (write: (arg: GraphQLArgument) => string) => (args.length ? `(${args.map(write).join(', ')})` : '');
    const variables = list(
      (arg) => `$${arg.name}: ${String(arg.type).replace(isRequiredArgument(arg) ? /^$/ : /!$/, '')}`,
    );
    return `${operation} ${variables} { ${name}${list((arg) => `${arg.name}: $${arg.name}`)} ${this.selection(getNamedType(type), 2)} }`;
  }

  /** Plausible variables, with an odd value at the input of this number if there is one. */
  variables({ args, name }: Field, oddInput: number) {
    this.untilOdd = oddInput;
    return this.object(args, name);
  }

  inputCount(inputs: readonly Input[]): number {
    return inputs.reduce((count, { type }) => {
      const named = getNamedType(type);
      return count + 1 + (isInputObjectType(named) ? this.inputCount(Object.values(named.getFields())) : 0);
    }, 0);
  }

  private object(inputs: readonly Input[], owner: string): Record<string, unknown> {
    const entries = inputs.map((input) => {
      const isOdd = this.untilOdd-- === 0;
      const holdsOdd = this.untilOdd >= 0 && this.untilOdd < this.inputCount([input]) - 1;
      const value = this.plain(input.type, input.name === 'id' ? `${owner}Id` : input.name);
      if (isOdd) return [input.name, this.odd(input.type, value)];
      const isWanted =
        holdsOdd || isRequiredArgument(input as GraphQLArgument) || this.random() < (input.name === 'text' ? 0.9 : 0.2);
      return [input.name, isWanted ? value : undefined];
    });
    return Object.fromEntries(entries);
  }

  private plain(type: GraphQLInputType, name: string): unknown {
    if (isNonNullType(type)) return this.plain(type.ofType, name);
    if (isListType(type)) return [this.plain(type.ofType, name)];
    if (isInputObjectType(type)) return this.object(Object.values(type.getFields()), name);
    if (isEnumType(type)) return this.pick(type.getValues()).name;
    if (type.name === 'DateTime') return new Date(Date.now() + 3_600_000).toISOString();
    const known = this.known.find(([words]) => words.test(name))?.[1];
    if (known && (type.name === 'ID' || type.name === 'String')) return this.pick(known);
    return PLAIN_BY_NAME.find(([words]) => words.test(name))?.[1] ?? PLAIN[type.name] ?? `Text ${this.serial++}`;
  }

  private odd(type: GraphQLInputType, plain: unknown): unknown {
    const chance = this.random();
    if (chance < 0.03) return this.pick(OF_ANOTHER_TYPE);
    if (chance < (isNonNullType(type) ? 0.06 : 0.2)) return null;
    const { name } = getNamedType(type);
    const anyKnown = () => this.pick(this.pick(this.known)[1]);
    const values = name === 'ID' ? [...ODD.ID!, anyKnown(), anyKnown(), anyKnown()] : (ODD[name] ?? [null]);
    if (Array.isArray(plain)) return this.pick([[], [...plain, ...plain], [this.pick(values)]]);
    return name === 'ID' && chance > 0.8 ? String(plain).toUpperCase() : this.pick(values);
  }

  /** Every field that needs no argument, so that what a mutation stored is read back too. */
  private selection(type: GraphQLNamedType, depth: number): string {
    if (isLeafType(type)) return '';
    if (isAbstractType(type)) {
      // Two types may give one name different types, so each request asks for the fields of one.
      const object = this.pick(this.schema.getPossibleTypes(type));
      return `{ __typename ... on ${object.name} ${this.selection(object, depth)} }`;
    }
    const fields = Object.values(isObjectType(type) ? type.getFields() : {}).filter(
      ({ args, type: fieldType, name }) =>
        !args.some(isRequiredArgument) && name !== 'edges' && (depth > 0 || isLeafType(getNamedType(fieldType))),
    );
    return `{ __typename ${fields.map(({ name, type: inner }) => `${name} ${this.selection(getNamedType(inner), depth - 1)}`).join(' ')} }`;
  }
}
