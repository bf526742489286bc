import { readFileSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { fuzz, SEED } from '../campaign.js';
import { Sandbox } from './sandbox.js';

function faultySandbox(cpuMs: number) {
  const sandbox = new Sandbox(new URL('faulty-targets.mjs', import.meta.url), { cpuMs, heapMb: 16 });
  onTestFinished(() => sandbox.close());
  return sandbox;
}

test.for([
  ['crashingLater', 5000, 'crash', 'SyntaxError'],
  ['backtracking', 100, 'hang', 'after 100 ms'],
  ['waiting', 5000, 'hang', 'never comes'],
  ['hoardingObjects', 5000, 'greed', 'heap passed 16 MB'],
  ['hoardingBuffers', 5000, 'greed', 'process passed 232 MB'],
] as const)('a target that is %s is caught', async ([target, cpuMs, outcome, detail]) => {
  expect(await faultySandbox(cpuMs).run(target, '')).toMatchObject({
    outcome,
    detail: expect.stringContaining(detail),
  });
});

test('a failure names its seed, target and input, and the inputs after it still run', async () => {
  const sandbox = faultySandbox(5000);
  const input = { text: `Tea,${'ab'.repeat(5000)},1` };
  const targets = ['crashing', 'sound'];

  const { failures, counts } = await fuzz(
    'tea',
    1,
    () => input,
    (given) => sandbox.run(targets.shift() ?? 'sound', given),
    2,
  );

  const [failure = ''] = failures;
  const path = /saved in (.+)/.exec(failure)![1]!;
  onTestFinished(() => rmSync(path));
  expect(counts).toEqual({ crash: 1, result: 1 });
  expect(failure).toContain(`FUZZ_SEED=${SEED}, target "tea", input 0: crash\nTypeError`);
  expect(failure).toContain('{"text":"Tea,«ab × 5000»,1"}');
  expect(JSON.parse(readFileSync(path, 'utf8'))).toEqual(input);
});
