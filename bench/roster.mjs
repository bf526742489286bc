// Importing rosters: the time of 10,000 rows, how it grows from 1,000, and how fast a file past the limits is refused.
import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { zipSync } from 'fflate';
import { withMuster } from './support/muster.mjs';
import { median, medianMs, report, timeMs } from './support/report.mjs';

const RUNS = 5;
const CREATE = 'mutation { createClassGroup(input: { name: "Lecture" }) { id } }';
const IMPORT = `mutation ($input: ImportRosterInput!) {
  importRoster(input: $input) { applied added unchanged problems { row message } }
}`;

/** A class holds 10,000 members with its creator, so the first row is the teacher's. Every third has no address. */
function rosterOf(rowCount, prefix) {
  const students = Array.from({ length: rowCount - 1 }, (_, index) => {
    const email = index % 3 ? `${prefix}-${index}@school.example` : '';
    return `${prefix}-${index},Zoë,Müller ${index},${email},student`;
  });
  return ['sourcedId,givenName,familyName,email,role', 'teacher,Ada,Okafor,,teacher', ...students].join('\r\n');
}

await withMuster(async ({ person, sql }) => {
  const teacher = await person({ sub: 'teacher', roles: ['TEACHER'], school_id: 'north' });
  const newClass = async () => (await teacher.run(CREATE)).createClassGroup.id;
  const send = async (groupId, file) => (await teacher.run(IMPORT, { input: { groupId, file } })).importRoster;

  /** Half of the students have signed in before, and the others become guests. */
  async function measure(rowCount) {
    const prefix = randomUUID().slice(0, 8);
    await sql(
      `INSERT INTO users (id, "externalId", username, "emailVerified", "schoolId", "createdAt")
       SELECT gen_random_uuid(), $1 || '-' || n, 'student', false, 'north', now() FROM generate_series(0, $2::int, 2) n`,
      [prefix, rowCount],
    );
    const [groupId, text] = [await newClass(), rosterOf(rowCount, prefix)];
    const importMs = (added) =>
      timeMs(async () =>
        assert.deepEqual(await send(groupId, { text }), {
          applied: true,
          added,
          unchanged: rowCount - added,
          problems: [],
        }),
      );
    return { firstMs: await importMs(rowCount - 1), againMs: await importMs(0) };
  }

  await measure(1000);
  const [small, large] = [[], []];
  for (let run = 0; run < RUNS; run++) {
    small.push(await measure(1000));
    large.push(await measure(10_000));
  }
  const [smallMs, largeMs] = [small, large].map((runs) => median(runs.map(({ firstMs }) => firstMs)));
  report('Import a roster of 1,000 rows', smallMs, 'ms');
  report('Import a roster of 10,000 rows', largeMs, 'ms', { atMost: 5000 });
  report('10,000 rows against 1,000', largeMs / smallMs, 'times', { atMost: 12 });
  report('Import the same 10,000 rows again', median(large.map(({ againMs }) => againMs)), 'ms');

  const groupId = await newClass();
  const refusalMs = (file) => medianMs(RUNS, () => assert.rejects(send(groupId, file), /LIMIT_EXCEEDED/));
  const base64 = Buffer.from(zipSync({ 'xl/worksheets/sheet1.xml': new Uint8Array(100_000_000) })).toString('base64');
  report('Refuse a workbook that unpacks to 100 MB', await refusalMs({ base64 }), 'ms');
  report('Refuse a file of 1,000,000 rows', await refusalMs({ text: `Name\n${'Ann\n'.repeat(1_000_000)}` }), 'ms');
});
