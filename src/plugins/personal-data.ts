// How a plugin says what it holds about a person. All of it is part of the package's public interface.
import type { Query } from '../platform/database/query.js';

/** Someone who is being exported or erased. */
export interface Person {
  readonly userId: string;
  /** That id, and those of their places in groups. An erasure adds those of the guests who stood for them. */
  readonly ids: readonly string[];
  /** The groups of those places, past and present. */
  readonly groupIds: readonly string[];
  /** Null unless it is verified, since anyone can name any address. */
  readonly email: string | null;
}

/** The rows of one table that are about a person. A table may be declared several times, for different rows. */
export interface PersonalRecords {
  readonly table: string;
  /** Those that hold the id of a user or of a member. A row is the person's if one of them holds one of their `ids`. */
  readonly columns: readonly string[];
  /** A condition that replaces that rule, as to use an index or to find an address. */
  where?(person: Person): Query;
  /** What erasing does to them: nothing, so that they stay under "Deleted user"; deleting them; or a `SET` list. */
  readonly erase: 'keep' | 'delete' | Query;
  /** Columns that an export leaves out, because they are secret or someone else's. `true` leaves out the rows. */
  readonly notExported?: readonly string[] | true;
}

/** Something that must be over before a user can be erased. */
export interface Obstacle {
  /** Its entry in the `reasons` of `ACCOUNT_IN_USE`, such as OPEN_LOAN. */
  readonly reason: string;
  /** For the message, such as "a book on loan". */
  readonly description: string;
  /** Selects any row while it stands in the way. */
  rows(userId: string): Query;
}

/** `exportUserData` and `eraseUser` both follow from this. */
export interface PersonalData {
  /** They are erased in this order, in one transaction, before Muster's own users and members. */
  readonly records: readonly PersonalRecords[];
  readonly obstacles?: readonly Obstacle[];
}
