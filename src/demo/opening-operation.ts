import type { Settings } from '../platform/settings.js';
import type { OpeningOperation } from '../server/http/explorers.js';
import { demoToken } from './cast.js';

const DEMO_DOCUMENT = `# You are Amara, by the token under "Headers".
query MyGroups {
  myGroups {
    nodes {
      id
      kind
      name
      memberCount
      ... on PurchaseGroup {
        progress {
          seatsRemaining
        }
      }
    }
  }
}
`;

export function demoOpening(settings: Settings): OpeningOperation {
  return { document: DEMO_DOCUMENT, headers: { Authorization: `Bearer ${demoToken(settings, 'amara')}` } };
}
