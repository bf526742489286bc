import { normalized } from '../../../common/normalized.js';

/** A title without case, accents, spaces or punctuation, so that "Prénom" and "PRENOM" are one. */
export function plainWord(text: string): string {
  return normalized(text, 'NFKD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '')
    .replaceAll('ı', 'i')
    .replaceAll('ς', 'σ');
}

export function plainWords(list: string): string[] {
  return list.split(',').map(plainWord);
}

/** Where a file has several titles for one column, the first listed counts. */
export const TITLES = {
  sourceId: plainWords(`sourcedId, user id, SIS user id, SIS id, student id, id number, external id, sub,
    ID-Nummer, Matrikelnummer, Schüler-ID, numéro d'identification, numéro étudiant, número de ID,
    número de identificação, codice identificativo, matricola, leerlingnummer, studentnummer, numer ID, numer albumu`),
  /** Often just the numbering of the list, so it finds users but does not tell one file's people from another's. */
  plainId: plainWords('id'),
  username: plainWords(`username, login id, SIS login id, login, userPrincipalName, Benutzername, Anmeldename,
    nom d'utilisateur, nombre de usuario, nome de usuário, nome de utilizador, nome utente, gebruikersnaam,
    nazwa użytkownika, användarnamn, brugernavn, brukernavn, käyttäjätunnus, uživatelské jméno, kullanıcı adı, логин`),
  email: plainWords(`email, email address, student email, student email address, mail, user email, E-Mail-Adresse,
    Mailadresse, adresse e-mail, adresse mail, adresse de courriel, adresse courriel, adresse électronique, courriel,
    mél, correo electrónico, dirección de correo, dirección de correo electrónico, correo, correu electrònic, correu,
    endereço de e-mail, correio eletrónico, indirizzo email, posta elettronica, e-mailadres, adres e-mail, e-post,
    e-postadress, e-postadresse, sähköposti, sähköpostiosoite, netfang, e-mailová adresa, e-mail cím, e-posta,
    e-posta adresi, el. paštas, e-pasts, электронная почта, адрес электронной почты, эл. почта, електронна пошта,
    البريد الإلكتروني, דוא"ל, อีเมล, 邮箱, 电子邮件, 電子郵件, メール, メールアドレス, 이메일`),
  firstName: plainWords(`first name, given name, forename, student first name, first, name (first), first names,
    given names, Vorname, Vornamen, Rufname, prénom, prénoms, nombres, nombre de pila, primeiro nome, nome próprio,
    voornaam, roepnaam, voornamen, imię, imiona, förnamn, fornavn, etunimi, fornafn, eesnimi, křestní jméno,
    krstné meno, keresztnév, utónév, prenume, 名, 名字, الاسم الأول, שם פרטי, tên`),
  /** Dutch lists keep "van der" apart. */
  lastNamePrefix: plainWords('tussenvoegsel, tussenvoegsels, voorvoegsel, voorvoegsels'),
  lastName: plainWords(`last name, family name, surname, student last name, last, name (last), Nachname, Familienname,
    Zuname, nom de famille, apellidos, apellido, primer apellido, apellido paterno, apellido 1, cognoms, cognom,
    primer cognom, sobrenome, apelido, apelidos, último nome, cognome, achternaam, familienaam, nazwisko, efternamn,
    efternavn, etternavn, sukunimi, eftirnafn, perekonnanimi, příjmení, priezvisko, vezetéknév, családnév, prezime,
    priimek, nume de familie, soyad, soyadı, pavardė, uzvārds, фамилия, прізвище, επώνυμο, 姓, 姓氏, 성, اسم العائلة,
    שם משפחה, นามสกุล, họ, họ đệm, họ và tên đệm`),
  secondLastName: plainWords('segundo apellido, apellido materno, apellido 2, segon cognom'),
  fullName: plainWords(`full name, vollständiger Name, Vor- und Nachname, Name Vorname, Vorname Name, Vorname Nachname,
    Nachname Vorname, nom complet, nom et prénom, nom prénom, prénom nom, prénom et nom, nombre completo,
    nombre y apellidos, nombre y apellido, apellidos y nombre, apellidos y nombres, nom i cognoms, nome completo,
    nome e cognome, cognome e nome, volledige naam, imię i nazwisko, nazwisko i imię, jméno a příjmení, teljes név,
    ime i prezime, nume și prenume, ad soyad, adı soyadı, ФИО, ПІБ, ονοματεπώνυμο, 姓名, 氏名, 성명, الاسم الكامل,
    שם מלא, ชื่อ-นามสกุล, họ và tên, họ tên`),
  /** The whole name when it stands alone, and the other half beside a first or a last name. */
  name: plainWords(`name, nom, nombre, nome, naam, namn, navn, nimi, nafn, jméno, meno, név, ime, nume, ad, adı, isim,
    vardas, vārds, имя, ім'я, име, όνομα, 名前, 이름, الاسم, שם, ชื่อ`),
  personName: plainWords(`student name, display name, Schülername, nom de l'élève, nombre del alumno, nome do aluno`),
  /** Also what a role cell says, so one of these does not make a header by itself. */
  pupil: plainWords(`student, pupil, Schüler, Schülerin, Schüler/in, élève, étudiant, alumno, alumno/a, estudiante,
    aluno, estudante, alunno, studente, leerling, uczeń, elev`),
  role: plainWords('role, Rolle, rol, papel, ruolo, rola, roll, rooli, роль'),
  status: plainWords('status'),
  enabled: plainWords('enabledUser'),
};

/** Titles that say when someone was there, which make a file an attendance log. */
export const OCCASION_TITLES = plainWords(`date, attendance date, class date, session date, day, time, timestamp,
  date and time, date time, join time, check-in time, session, lesson, period, week, Datum, Uhrzeit, Zeitstempel, Stunde,
  heure, séance, horodateur, fecha, hora, marca temporal, data, ora, tijd, godzina, dato, tarih, дата, 日期, 日付, 날짜`);
