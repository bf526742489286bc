/** Prints a figure. One that misses its target, `atMost` or `atLeast`, makes the run exit with 1. */
export function report(name, value, unit, { atMost, atLeast } = {}) {
  const isMet = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity);
  const target = atMost === undefined ? atLeast !== undefined && `at least ${atLeast}` : `at most ${atMost}`;
  const shown = value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);
  const verdict = target ? `${isMet ? 'met' : 'MISSED'}: ${target}` : '';
  console.log(`${name.padEnd(62)} ${shown.padStart(8)} ${unit.padEnd(6)} ${verdict}`.trimEnd());
  if (!isMet) process.exitCode = 1;
}

export function percentile(values, fraction) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * fraction))];
}

export function median(values) {
  return percentile(values, 0.5);
}

export async function timeMs(work) {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** The median time of `runs` calls, one after another. */
export async function medianMs(runs, work) {
  const times = [];
  for (let run = 0; run < runs; run++) times.push(await timeMs(() => work(run)));
  return median(times);
}
