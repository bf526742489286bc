import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as ws from 'ws';
import { LatestValues } from '../../src/common/latest-values.js';
import { Audience } from '../../src/kinds/purchase/live/audience.js';
import type { SeatProgress } from '../../src/kinds/purchase/reading/purchase-group.type.js';
import { resultFrame } from '../../src/server/sockets/result-frame.js';

const seed = Number(process.env.FAST_PATH_SEED ?? 1);
const { Sender } = ws as unknown as { Sender: { frame(data: Buffer, options: object): Buffer[] } };

test('a result is framed as ws frames it, at every length', () => {
  const length = fc.oneof(fc.nat(200), fc.integer({ min: 65_520, max: 65_540 }));
  const opening = Buffer.from('{"id":"é",');
  fc.assert(
    fc.property(length, (bytes) => {
      const result = Buffer.alloc(bytes, '7');
      const message = Buffer.concat([opening, result, Buffer.from('}')]);
      return resultFrame(opening, result).equals(Buffer.concat(Sender.frame(message, { fin: true, opcode: 1 })));
    }),
    { seed, numRuns: 1000 },
  );
});

test('in an audience that takes many slices, versions only rise and everyone ends with the newest', async () => {
  const change = fc.record({ id: fc.constantFrom('a', 'b'), pauseMs: fc.nat(6), leaver: fc.nat(299) });
  let skipped = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(change, { minLength: 4, maxLength: 10 }), async (changes) => {
      const audience = new Audience(() => undefined);
      const subscribers = Array.from({ length: 300 }, () => {
        const [feed, heard] = [audience.join([]), { a: [0], b: [0] } as Record<string, number[]>];
        feed.onChange = () => {
          for (let value = feed.take(); value; value = feed.take()) heard[value.id]!.push(value.version);
          // As long as a send takes.
          for (const endMs = performance.now() + 0.03; performance.now() < endMs;);
        };
        return { feed, heard };
      });

      const newest: Record<string, number> = { a: 0, b: 0 };
      for (const { id, pauseMs, leaver } of changes) {
        audience.tell({ id, version: ++newest[id]! } as SeatProgress);
        await subscribers[leaver]!.feed.return();
        await sleep(pauseMs);
      }

      const stayed = subscribers.filter(({ feed }) => !feed.isDone).map(({ heard }) => heard);
      await expect.poll(() => stayed.every(({ a, b }) => a!.at(-1) === newest.a && b!.at(-1) === newest.b)).toBe(true);
      const lists = stayed.flatMap((heard) => Object.values(heard));
      expect(lists.every((list) => list.every((version, at) => at === 0 || version > list[at - 1]!))).toBe(true);
      skipped += lists.filter((list) => list.length <= list.at(-1)!).length;
    }),
    { seed, numRuns: 8 },
  );
  expect(skipped).toBeGreaterThan(0);
});

test('a feed gives the newest value of each key, in the order in which the keys began to wait', () => {
  const step = fc.option(fc.constantFrom('', 'a', 'b', 'c'), { freq: 3 });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (steps) => {
      const [feed, plain] = [new LatestValues(() => undefined), new Map<string, object>()];
      for (const [number, key] of steps.entries()) {
        if (key === null) {
          const [oldest] = plain;
          expect(feed.take()).toEqual(oldest?.[1]);
          if (oldest) plain.delete(oldest[0]);
        } else {
          feed.put(key, { number });
          plain.set(key, { number });
        }
        expect(feed.hasPending).toBe(plain.size > 0);
      }
    }),
    { seed, numRuns: 200 },
  );
});
