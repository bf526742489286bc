import { afterAll, afterEach, expect } from 'vitest';
import { readSettings } from '../../../src/platform/settings.js';
import { DeleteGroupDocument } from '../../generated/operations.js';
import { attach, attachmentsOf, detach, open, PNG } from '../../kinds/expense/receipts.js';
import { soloTrip } from '../../kinds/expense/trip.js';
import { outcome, refusal } from '../../support/client.js';
import { startS3 } from '../../support/s3.js';
import { testWith, type World } from '../../support/world.js';

const MINUTE_MS = 60_000;

const s3 = await startS3();
const test = testWith(s3.settings);

afterEach(() => void (s3.fateOf = () => 'pass'));
afterAll(() => s3.close());

/** `newKeys` gives what has come into the bucket since. */
async function lunch(world: World) {
  const { trip, ann } = await soloTrip(world);
  const before = await s3.keys();
  const newKeys = async () => (await s3.keys()).filter((key) => !before.includes(key));
  return { trip, ann, expense: await ann.add('5'), newKeys };
}

/** Runs `meanwhile` when the next upload has reached S3, and then lets it in. */
function duringUpload(meanwhile: () => Promise<unknown>) {
  s3.fateOf = async ({ method }) => {
    if (method === 'PUT') await meanwhile();
    return 'pass' as const;
  };
}

test('files go to the bucket and stay there, and those from before it was set keep working', async ({ world }) => {
  const { ann, expense, newKeys } = await lunch(world);
  const plain = await world.sibling({ S3_URL: '' });

  const earlier = await attach(plain.visitor(ann.person), expense);
  const added = await attach(ann.person, expense);
  await world.pass(11 * MINUTE_MS);

  expect(await newKeys()).toEqual([added.id]);
  expect(await world.sql('SELECT id FROM attachment_contents')).toEqual([{ id: earlier.id }]);
  expect(await open(world, earlier)).toMatchObject({ status: 200, content: PNG });
  expect(await open(world, added)).toMatchObject({ content: PNG, headers: { 'x-content-type-options': 'nosniff' } });
  expect(String((await open(plain, added)).content)).toContain('NOT_CONFIGURED');
});

test('the object goes with its file, its expense or its group', async ({ world }) => {
  const { trip, ann, expense, newKeys } = await lunch(world);
  const [taxi, tea] = [await ann.add('9'), await ann.add('2')];
  const files = [await attach(ann.person, tea), await attach(ann.person, taxi), await attach(ann.person, expense)];
  const left = () => world.pass(0).then(newKeys);

  await detach(ann.person, files[0]!);
  expect(await left()).toEqual([files[1]!.id, files[2]!.id]);
  await ann.delete(taxi);
  expect(await left()).toEqual([files[2]!.id]);
  await ann.person.run(DeleteGroupDocument, { groupId: trip.id });
  expect(await left()).toEqual([]);
  expect(await world.sql('SELECT FROM loose_objects')).toEqual([]);
});

test('while S3 is down, uploads and links are unavailable, and a deletion is made up for later', async ({ world }) => {
  const { ann, expense, newKeys } = await lunch(world);
  const file = await attach(ann.person, expense);
  s3.fateOf = () => 'fail';

  expect(await outcome(attach(ann.person, expense))).toBe('UNAVAILABLE');
  expect((await open(world, file)).status).toBe(503);
  expect(await detach(ann.person, file)).toEqual({ attachments: [] });
  await world.pass(0);
  expect((await open(world, file)).status).toBe(404);
  expect(await newKeys()).toEqual([file.id]);
  expect(world.logs).toContainEqual(expect.objectContaining({ method: 'DELETE', status: 503, code: 'SlowDown' }));

  s3.fateOf = () => 'pass';
  await world.pass(MINUTE_MS);
  expect(await newKeys()).toEqual([]);
});

test('an upload whose answer is lost leaves no attachment, and then no object', async ({ world }) => {
  const { ann, expense, newKeys } = await lunch(world);
  s3.fateOf = ({ method }) => (method === 'PUT' ? 'lose the answer' : 'pass');

  expect(await outcome(attach(ann.person, expense))).toBe('UNAVAILABLE');

  expect(await attachmentsOf(ann.person, expense)).toEqual([]);
  expect(await newKeys()).toHaveLength(1);
  await world.pass(10 * MINUTE_MS);
  expect(await newKeys()).toEqual([]);
  expect(await world.sql('SELECT FROM loose_objects')).toEqual([]);
});

test('an upload holds no lock, and leaves nothing if its expense is deleted meanwhile', async ({ world }) => {
  const { ann, expense, newKeys } = await lunch(world);
  duringUpload(() => ann.delete(expense));

  expect(await outcome(attach(ann.person, expense))).toBe('NOT_FOUND');

  expect(await newKeys()).toEqual([]);
});

test('an upload that the sweep has given up for dead is refused, and leaves nothing', async ({ world }) => {
  const { ann, expense, newKeys } = await lunch(world);
  duringUpload(() => world.pass(10 * MINUTE_MS));

  expect(await outcome(attach(ann.person, expense))).toBe('UNAVAILABLE');

  expect(await attachmentsOf(ann.person, expense)).toEqual([]);
  expect(await newKeys()).toEqual([]);
});

test('what is refused anyway never reaches S3', async ({ world }) => {
  const { ann, expense } = await lunch(world);
  let uploads = 0;
  duringUpload(async () => uploads++);

  expect(await outcome(attach(await world.person(), expense))).toBe('ACCESS_DENIED');
  expect(await outcome(attach(ann.person, expense, Buffer.from('text')))).toBe('INVALID_FILE');
  expect(uploads).toBe(0);
});

test('a wrong key is unavailable to the caller, and named in the log', async ({ world }) => {
  const { ann, expense } = await lunch(world);
  const wrong = await world.sibling({ S3_ACCESS_KEY_ID: 'OTHER' });

  expect(await refusal(attach(wrong.visitor(ann.person), expense))).toEqual({
    code: 'UNAVAILABLE',
    message: 'The storage for files cannot be reached. Try again',
    retryAfterSeconds: 1,
  });
  expect(wrong.logs).toContainEqual(expect.objectContaining({ status: 403, code: 'InvalidAccessKeyId' }));
});

test('half a setting stops the start', () => {
  expect(() => readSettings({ S3_URL: s3.settings.S3_URL })).toThrow('S3_URL needs S3_ACCESS_KEY_ID');
  expect(() => readSettings({ ...s3.settings, S3_URL: 's3://receipts' })).toThrow('S3_URL must be a URL');
  expect(() => readSettings({ PUBLIC_URL: 'https://api.example/api' })).toThrow('PUBLIC_URL must be an origin');
});
