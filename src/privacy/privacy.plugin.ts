import type { Foundation } from '../groups/foundation.js';
import type { KindPolicies } from '../groups/policy/kind-policies.js';
import type { BuiltInPlugin } from '../plugins/built-in-plugin.js';
import type { PersonalData } from '../plugins/personal-data.js';
import type { Plugin } from '../plugins/plugin.js';
import type { Erasures } from '../users/erasures.js';
import { signedIn } from '../users/viewer.js';
import { lastAdminObstacle } from './departure.js';
import { eraseUser } from './erasure.js';
import { exportUserData, MAX_EXPORTED_ROWS } from './export.js';
import { erasureChecks } from './privacy.audit.js';
import { groupRecords } from './records/groups.js';
import { moneyData } from './records/money.js';
import { userRecords } from './records/users.js';

// As for the export of a group, so that one request holds one.
const EXPORT_COST = 25_000;

const TYPE_DEFS = /* GraphQL */ `
  extend type Query {
    """
    All that is stored about a user. \`tables\` has their rows by table, and \`cutShort\` names any table that had more
    than ${MAX_EXPORTED_ROWS.toLocaleString('en')}. It is for a person to read: tables and columns can change with any release.
    For the user and system admins.
    """
    exportUserData("Absent: the caller." userId: ID): JSON!
  }

  extend type Mutation {
    """
    Removes all that tells who a user is, and cannot be undone.
    The ledger, orders and expenses stay, under "Deleted user". For the user and system admins.
    Refusals: \`ACCOUNT_IN_USE\`.
    """
    eraseUser("The id of the user." userId: ID!): User!
  }
`;

/** What the plugins declare, and then the floors below them, whose rows the plugins' conditions may still need. */
export function allPersonalData(plugins: readonly Plugin[], policies: KindPolicies): PersonalData {
  const declared: PersonalData[] = [
    ...plugins.flatMap(({ personalData }) => personalData ?? []),
    moneyData,
    { records: [...groupRecords, ...userRecords], obstacles: [lastAdminObstacle(policies)] },
  ];
  return {
    records: declared.flatMap(({ records }) => records),
    obstacles: declared.flatMap(({ obstacles = [] }) => obstacles),
  };
}

/** Export and erasure. */
export function privacyPlugin(foundation: Foundation, erasures: Erasures, data: PersonalData): BuiltInPlugin {
  return {
    name: 'privacy',
    typeDefs: TYPE_DEFS,
    resolvers: {
      Query: {
        exportUserData: (_root, { userId }: { userId?: string | null }, { viewer }) =>
          exportUserData(foundation, data.records, signedIn(viewer), userId ?? signedIn(viewer).id),
      },
      Mutation: {
        eraseUser: (_root, { userId }: { userId: string }, { viewer }) =>
          eraseUser(foundation, erasures, data, signedIn(viewer), userId),
      },
    },
    auditChecks: erasureChecks,
    finishSchema(schema) {
      const field = schema.getQueryType()?.getFields().exportUserData;
      if (field) field.extensions = { ...field.extensions, complexity: EXPORT_COST };
    },
  };
}
