import { setImmediate as nextTurn } from 'node:timers/promises';
import {
  type DocumentNode,
  type ExecutionResult,
  getOperationAST,
  getVariableValues,
  type GraphQLSchema,
  parse,
  validate,
} from 'graphql';
import { type CompiledQuery, compileQuery } from 'graphql-jit';
import { expect, test } from 'vitest';
import { CompiledQueries } from '../../src/server/execution/compiled-queries.js';
import { interpret } from '../../src/server/execution/interpreter.js';
import { Dice } from '../support/dice.js';
import { RandomOperation } from './random-operations.js';
import { standInSchema, type Trial } from './stand-in-schema.js';

const SEED = Number(process.env.COMPILED_SEED ?? 1);
const OPERATIONS = Number(process.env.COMPILED_OPERATIONS ?? 600);

interface Sent {
  schema: GraphQLSchema;
  source: string;
  document: DocumentNode;
  variables: Record<string, unknown>;
}
type Executor = (sent: Sent, trial: Trial) => ExecutionResult | Promise<ExecutionResult>;

const plainly: Executor = (sent, trial) => interpret(sent.schema, { ...sent, operationName: null }, trial as never);

async function observe(executor: Executor, sent: Sent, conditions: Omit<Trial, 'calls'>) {
  const trial: Trial = { ...conditions, calls: [] };
  const { data, errors } = await executor(sent, trial);
  const writes = trial.calls.filter((call) => /^Mutation\.\w+ /.test(call));
  // Reads have no effect, and after a failure it is left open which of them still run.
  const calls = errors ? writes : trial.calls.toSorted();
  return { data: JSON.stringify(data), errors: errors?.map((error) => JSON.stringify(error)), writes, calls };
}

/** Sends each generated operation several times, with other variables and other data, through both executors. */
async function* comparisons(schema: GraphQLSchema, executor: Executor, seed: number, count: number) {
  const dice = new Dice(seed);
  for (let index = 0; index < count; index++) {
    const operation = new RandomOperation(schema, dice);
    const { source } = operation;
    const document = parse(source);
    if (validate(schema, document).length > 0) continue;
    for (const failures of [0, 0, 4, 25]) {
      const [sent, conditions] = [
        { schema, source, document, variables: operation.variables() },
        { salt: dice.between(0, 1e6), failures },
      ];
      yield { sent, plain: await observe(plainly, sent, conditions), fast: await observe(executor, sent, conditions) };
    }
  }
}

test('generated operations give the data, errors and arguments that graphql-js gives', async () => {
  const schema = standInSchema('../../schema.graphql');
  const queries = new CompiledQueries(schema, 0);
  const executor: Executor = (sent, trial) => queries.run({ ...sent, operationName: null }, trial as never);
  const seen = { compiled: 0, compiledAndFailed: 0, interpreted: 0 };

  for await (const { sent, plain, fast } of comparisons(schema, executor, SEED, OPERATIONS)) {
    expect(fast, `${sent.source}\nwith ${JSON.stringify(sent.variables)}`).toEqual(plain);
    const isCompiled = queries['usages'].get(getOperationAST(sent.document)!)?.compiled;
    seen[!isCompiled ? 'interpreted' : plain.errors ? 'compiledAndFailed' : 'compiled']++;
  }

  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(OPERATIONS / 2);
}, 600_000);

test('the generator finds each way in which graphql-jit differs when it is given every operation', async () => {
  // The first release, which did just that.
  const schema = standInSchema('../releases/1/schema.graphql');
  const compiled = new WeakMap<DocumentNode, CompiledQuery>();
  const unguarded: Executor = async (sent, trial) => {
    const { document, variables } = sent;
    if (!compiled.has(document)) compiled.set(document, compileQuery(schema, document) as CompiledQuery);
    const { coerced } = getVariableValues(schema, getOperationAST(document)!.variableDefinitions!, variables);
    // Some mutations with several fields never end.
    const result =
      coerced && (await Promise.race([compiled.get(document)!.query?.(undefined, trial, coerced), nextTurn()]));
    return result && 'data' in result ? result : plainly(sent, trial);
  };
  const found = new Set<string>();

  for await (const { sent, plain, fast } of comparisons(schema, unguarded, 1, 5000)) {
    const [plainWrite = '', fastWrite = ''] = [plain.writes[0], fast.writes[0]];
    for (const [nulled, name] of fastWrite.matchAll(/"(\w+)":null/g)) {
      if (plainWrite === '' || plainWrite.includes(nulled)) continue;
      found.add(plainWrite.includes(`"${name}":`) ? 'a default became null' : 'an absent value became null');
    }
    if (plain.writes.length > 0 && fast.writes.length > plain.writes.length) found.add('a write ran after a failure');
    const repeatsFragment = /\.\.\.(F\d+) @[^.{]*\.\.\.\1\b/.test(sent.source);
    if (repeatsFragment && !plain.errors && fast.data.length < plain.data.length) found.add('a fragment was lost');
    if (found.size === 4) break;
  }

  expect([...found].sort()).toEqual([
    'a default became null',
    'a fragment was lost',
    'a write ran after a failure',
    'an absent value became null',
  ]);
});
