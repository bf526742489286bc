import type { Settings } from '../platform/settings.js';
import { CAST, demoToken } from './cast.js';
import type { NearlyFullGroup } from './purchase.seed.js';

const SHOWN = ['amara', 'ben', 'seller', 'admin'] as const;

function firstOperations(origin: string, { productId, groupId }: NearlyFullGroup): string {
  return `
This group has one seat left. Watch it, with no token:

  subscription { seatProgress(groupId: "${groupId}") { seatsRemaining status } }

Then buy that seat as amara:

  mutation { buySeats(input: { productId: "${productId}", groupId: "${groupId}", quantity: 1 }) { status } }

Its deal link works signed out: ${origin}/demo?deal=${groupId}
`;
}

/** What demo mode prints once it is ready. */
export function welcome(origin: string, settings: Settings, group: NearlyFullGroup | null): string {
  const tokens = SHOWN.map(
    (username) => `  ${username} (${CAST[username].part})\n  ${demoToken(settings, username)}\n`,
  );
  return `
Muster is running in demo mode. Its data is kept in ${settings.DATA_DIR}.

  Demo page               ${origin}/demo
  API and Apollo Sandbox  ${origin}/graphql
  GraphiQL, offline       ${origin}/graphiql

Send a token as the header "Authorization: Bearer TOKEN":

${tokens.join('\n')}${group ? firstOperations(origin, group) : ''}`;
}
