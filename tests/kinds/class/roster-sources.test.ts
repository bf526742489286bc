import iconv from 'iconv-lite';
import { expect } from 'vitest';
import { ClassCheckRosterDocument, type FileInput } from '../../generated/operations.js';
import { type Club, newAddress, newClass } from '../../groups/membership/club.js';
import { refusal } from '../../support/client.js';
import { test } from '../../support/world.js';
import { importRoster, rollOf } from './roster.js';

async function send({ admin, groupId }: Club, contents: string | FileInput, dryRun = true) {
  const file = typeof contents === 'string' ? { text: contents } : contents;
  const report = (await admin.run(ClassCheckRosterDocument, { input: { groupId, file, dryRun } })).importRoster;
  return { ...report, notes: report.notes.map(({ row, message }) => `${row} ${message}`) };
}

test('a roster in another code page adds nobody until its encoding is named', async ({ world }) => {
  const group = await newClass(world);
  const text = 'Imię;Nazwisko\r\nMichał;Dębski\r\nZofia;Żak';
  const base64 = iconv.encode(text, 'windows-1250').toString('base64');

  expect(await refusal(send(group, { base64 }, false))).toMatchObject({
    code: 'INVALID_FILE',
    message: expect.stringContaining('file.encoding, which may be windows-1250'),
  });
  expect(await refusal(send(group, { base64, encoding: 'polish' }))).toMatchObject({ code: 'INVALID_INPUT' });
  expect(await rollOf(group)).toEqual([]);

  await send(group, { base64, encoding: 'windows-1250' }, false);
  expect(await rollOf(group)).toMatchObject([{ name: 'Michał Dębski' }, { name: 'Zofia Żak' }]);
  expect(await send(group, text)).toMatchObject({ added: 0, unchanged: 2, newPeople: [] });
});

test('a name that came garbled is a problem, but a cell that is not read is none', async ({ world }) => {
  const roster = 'Name,Remark\nAnn,caf\uFFFD\nJÃ¼rgen\nMa?gorzata\n???? ???';

  const { problems } = await send(await newClass(world), roster);

  expect(problems).toEqual([3, 4, 5].map((row) => ({ row, message: expect.stringContaining('wrong encoding') })));
});

test('titles are known in many languages, and with notes in brackets', async ({ world }) => {
  const headers = [
    'Vorname;Name;E-Mail-Adresse',
    'Vorname;Nachname;E-Mail',
    'Prénom;Nom;Adresse de courriel',
    'PRENOM;NOM DE FAMILLE;Courriel',
    'Nombre;Apellido(s);Dirección de correo',
    'Nome;Sobrenome;Endereço de e-mail',
    'Nome;Cognome;Indirizzo email',
    'Voornaam;Naam;E-mailadres',
    'Imię;Nazwisko;Adres e-mail',
    'Förnamn;Efternamn;E-post',
    'ADI;SOYADI;E-posta',
    'Имя;Фамилия;Электронная почта',
    'ΟΝΟΜΑ;ΕΠΩΝΥΜΟ;Email',
    '名;姓;メールアドレス',
    'First Name [Required];Last Name [Required];Email Address [Required];Recovery Email',
    'Name (First);Name (Last);Email (school);Email (parent)',
    'First name (legal);Surname;Email;Email (private);Name (101)',
  ];
  for (const header of headers) {
    const [group, email] = [await newClass(world), newAddress()];

    await importRoster(group, `${header}\nAnn;Lee;${email}`);

    expect(await rollOf(group), header).toMatchObject([{ name: 'Ann Lee', email }]);
  }
});

test('the parts of a name are put together, each once', async ({ world }) => {
  const group = await newClass(world);
  const namesIn = async (roster: string) => (await send(group, roster)).newPeople;

  expect(await namesIn('Nom;Prénom\nMartin;Martin\nRoy;Léa\nLe Goff;')).toEqual([
    'Martin Martin',
    'Léa Roy',
    'Le Goff',
  ]);
  expect(await namesIn('Name,First name\nAnn Lee,Ann\n"Ray, Bob",Bob')).toEqual(['Ann Lee', 'Ray, Bob']);
  expect(await namesIn('Roepnaam;Tussenvoegsel;Achternaam\nJan;van der;Berg')).toEqual(['Jan van der Berg']);
  expect(await namesIn('Primer apellido;Segundo apellido;Nombre\nRuiz;Gil;Ana')).toEqual(['Ana Ruiz Gil']);
  expect(await namesIn('Nr;Name, Vorname\n1;Vogel, Ute')).toEqual(['Vogel, Ute']);
});

test("a Canvas gradebook's own rows are skipped with a note", async ({ world }) => {
  const group = await newClass(world);
  const columns = 'ID,SIS User ID,SIS Login ID,Section,Essay (7)';
  const gradebooks = [
    `Student,${columns}\n,,,,,Manual Posting\n  Points Possible,,,,,20\nIda Voss,1,S1,ivoss,A,18\n"Student, Test",2,,x,A,`,
    `LastName,FirstName,${columns}\n,,,,,,Manuell\nMöjliga poäng,,,,,,20\nVoss,Ida,1,S1,ivoss,A,18\nTest,,2,,${'a1'.repeat(20)},A,`,
  ];

  for (const gradebook of gradebooks) {
    expect(await send(group, gradebook)).toMatchObject({
      newPeople: ['Ida Voss'],
      unchanged: 0,
      problems: [],
      notes: [
        '2 Skipped: the row says how grades are posted',
        '3 Skipped: the row gives the points possible',
        "5 Skipped: this is Canvas's test student",
      ],
    });
  }
  expect(await send(group, 'Name\nTest Student')).toMatchObject({ added: 1, notes: [] });
});

test('OneRoster gives pupils and staff, and a note for everyone else', async ({ world }) => {
  const group = await newClass(world);
  const rows = [
    'sourcedId,status,enabledUser,role,givenName',
    '1,active,true,student,Ida',
    '2,tobedeleted,true,student,Jo',
    '3,,FALSE,teacher,Kim',
    '4,,true,guardian,Lou',
    '5,,true,Parent,Max',
    '6,,true,relative,Ned',
    '7,,true,administrator,Oda',
    '8,,,aide,Pia',
  ];

  const { notes } = await send(group, rows.join('\n'), false);

  expect((await rollOf(group)).map(({ name, role }) => `${name} ${role}`)).toEqual([
    'Ida MEMBER',
    'Oda ADMIN',
    'Pia MEMBER',
  ]);
  expect(notes).toEqual([
    '3 Skipped: the user is marked as deleted',
    '4 Skipped: the user is disabled',
    ...[5, 6, 7].map((row) => `${row} Skipped: a guardian, parent or relative is no pupil or staff`),
  ]);
});

test('an attendance log lists each person once, and namesakes of one day are still two', async ({ world }) => {
  const group = await newClass(world);
  const days = ['2030-01-07', '2030-01-08', '2030-01-09'];
  const rows = days.flatMap((day) => ['Ann Lee', 'Li Wei', 'Li Wei'].map((name) => `${day},${name},present`));
  const log = ['Date,Student,Status', ...rows].join('\n');

  expect(await send(group, log, false)).toMatchObject({
    newPeople: ['Ann Lee', 'Li Wei', 'Li Wei'],
    unchanged: 6,
    notes: [expect.stringContaining('attendance log')],
  });
  expect(await send(group, log)).toMatchObject({ added: 0 });
  expect(await send(group, 'Name,Date of birth\nBo,2020-01-01\nBo,2020-05-05')).toMatchObject({ added: 2, notes: [] });
});

test('the new people are the first 100, named as the file names them', async ({ world }) => {
  const group = await newClass(world);
  const email = newAddress();
  await world.person({ name: 'Private Name', email, email_verified: true });
  const names = Array.from({ length: 120 }, (_, index) => `Pupil ${index}`);

  const { added, newPeople } = await send(group, ['Name,Email', `,${email}`, ...names].join('\n'));

  expect([added, newPeople]).toEqual([121, [email, ...names.slice(0, 99)]]);
});
