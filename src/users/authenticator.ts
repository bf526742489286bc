import { Refusal } from '../common/refusal.js';
import type { Erasures } from './erasures.js';
import type { Claims, Payload } from './tokens/claims.js';
import { erasedToken } from './tokens/erased-subjects.js';
import type { TokenVerifier } from './tokens/token-verifier.js';
import type { UserService } from './user.service.js';
import type { Viewer } from './viewer.js';

export interface SignIn {
  readonly viewer: Viewer;
  readonly expiresAtMs: number;
  /** At this moment, no public group would show them anyone else's name. */
  readonly knowsNobody: boolean;
}

export class Authenticator {
  constructor(
    private readonly tokens: TokenVerifier,
    private readonly users: UserService,
    readonly erasures: Erasures,
    /** Runs before each request whose token has the user's verified address. It must not throw. True if it gave them a place. */
    private readonly onVerifiedEmail: (userId: string, email: string) => Promise<boolean>,
  ) {}

  /** Null without a token. A bad token is refused, never taken for none. */
  async authenticate(authorization: unknown): Promise<SignIn | null> {
    if (authorization === undefined || authorization === null || authorization === '') return null;
    const token = typeof authorization === 'string' ? /^Bearer +(\S+) *$/i.exec(authorization)?.[1] : undefined;
    if (!token) throw new Refusal('UNAUTHENTICATED', 'Authorization must be "Bearer" and a token');

    return this.signIn(await this.tokens.verify(token));
  }

  /** For claims that code in this process vouches for. */
  async trust(payload: Payload): Promise<Viewer> {
    return (await this.signIn(this.tokens.trust(payload))).viewer;
  }

  /** The viewer as they stand now, for a connection that signed in a while ago. */
  async recheck(viewer: Viewer): Promise<Viewer> {
    const { suspendedAt, erasedAt } = await this.users.byId.get(viewer.id);
    if (erasedAt) throw erasedToken();
    return { ...viewer, isSuspended: suspendedAt !== null };
  }

  private async signIn(claims: Claims): Promise<SignIn> {
    const user = await this.users.follow(claims);
    const { roles, schoolId, emailVerified, expiresAtMs } = claims;
    const email = claims.profile.email ?? null;
    // An older token may vouch for an address that the user has since given up.
    const isTheirs = user.emailVerified && user.email === email;
    const gotPlace = email && emailVerified && isTheirs && (await this.onVerifiedEmail(user.id, email));
    const knowsNobody = user.knowsNobody === true && !gotPlace;
    const isSuspended = user.suspendedAt !== null;
    return {
      viewer: { id: user.id, roles, schoolId, email, emailVerified, isSuspended, claims: claims.payload },
      expiresAtMs,
      knowsNobody,
    };
  }
}
