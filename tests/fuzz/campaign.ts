import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Dice } from '../support/dice.js';
import { isFailure, type Verdict } from './sandbox/sandbox.js';

// For a longer search: FUZZ_SEED=2 FUZZ_ROUNDS=20 npm test -- fuzz
export const SEED = Number(process.env.FUZZ_SEED ?? 1);
export const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 1);
export const TIMEOUT = { timeout: ROUNDS * 120_000 };

/** A hang costs its whole cap, and one bug is usually met many times. */
const MAX_FAILURES = 3;

function describeFailure(target: string, number: number, input: unknown, { outcome, detail }: Verdict) {
  const json = JSON.stringify(input);
  const path = join(tmpdir(), `muster-fuzz-${SEED}-${target.replace(/\W+/g, '-')}-${number}.json`);
  writeFileSync(path, json);
  const short = json.replace(/(.{1,24}?)\1{20,}/g, (run, unit: string) => `«${unit} × ${run.length / unit.length}»`);
  const title = `FUZZ_SEED=${SEED}, target "${target}", input ${number}: ${outcome}`;
  return [title, detail, short.slice(0, 2000), `The whole input is saved in ${path}`].join('\n');
}

/** Each input has dice of its own, so it depends on the seed, the target and its number, and on no other input. */
export async function fuzz<Input>(
  target: string,
  inputsInRound: number,
  generate: (dice: Dice) => Input,
  run: (input: Input) => Promise<Verdict>,
  rounds = ROUNDS,
) {
  const counts: Partial<Record<Verdict['outcome'], number>> = {};
  const failures: string[] = [];
  for (let number = 0; number < inputsInRound * rounds && failures.length < MAX_FAILURES; number++) {
    const input = generate(new Dice(createHash('sha256').update(`${SEED} ${target} ${number}`).digest().readInt32BE()));
    const verdict = await run(input);
    counts[verdict.outcome] = (counts[verdict.outcome] ?? 0) + 1;
    if (isFailure(verdict)) failures.push(describeFailure(target, number, input, verdict));
  }
  if (rounds === ROUNDS && ROUNDS > 1) console.log(`${target}: ${JSON.stringify(counts)}`);
  return { failures, counts };
}

/** Without both results and refusals, the inputs would be too wild or too tame to prove anything. */
export function assertSurvived({ failures, counts }: Awaited<ReturnType<typeof fuzz>>) {
  if (failures.length > 0) throw new Error(failures.join('\n\n'));
  // The few inputs of one round may all be alike under another seed.
  if (SEED !== 1 && ROUNDS < 10) return;
  if (!counts.result || !counts.refusal) throw new Error(`Expected results and refusals: ${JSON.stringify(counts)}`);
}
