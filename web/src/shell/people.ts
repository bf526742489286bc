const STORAGE_KEY = 'muster-person';

export interface Person {
  readonly username: string;
  readonly name: string;
  readonly part: string;
  readonly token: string;
}

export type People = readonly [Person, ...Person[]];

/** Stands in for signing in: your own app gets its token from your identity provider. */
export async function loadPeople(): Promise<People> {
  const response = await fetch('demo/people.json');
  return ((await response.json()) as { people: People }).people;
}

/** Each tab has its own person, so that two windows can be two buyers. `?as=ben` chooses for a new tab. */
export function personOfTab(people: People): Person {
  const username = new URLSearchParams(location.search).get('as') ?? sessionStorage.getItem(STORAGE_KEY);
  return people.find((person) => person.username === username) ?? people[0];
}

export function keepForTab({ username }: Person): void {
  sessionStorage.setItem(STORAGE_KEY, username);
  const url = new URL(location.href);
  url.searchParams.delete('as');
  history.replaceState(null, '', url);
}
