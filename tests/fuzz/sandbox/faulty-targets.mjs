// What the harness must catch.
const hoard = [];

export const TARGETS = {
  sound: () => 'result',
  crashing: (input) => input.no.such.field,
  crashingLater: () => new Promise(() => setTimeout(() => JSON.parse('{'))),
  backtracking: () => /^(a+)+$/.test(`${'a'.repeat(60)}!`),
  waiting: () => new Promise(() => {}),
  hoardingObjects() {
    for (;;) hoard.push(new Array(10_000).fill(0.5));
  },
  hoardingBuffers() {
    for (;;) hoard.push(Buffer.alloc(10_000_000, 1));
  },
};
