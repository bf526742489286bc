import type { Settings } from '../../platform/settings.js';

/** Makes the link that carries a join code or an invitation token. */
export class JoinLinks {
  private template: string | undefined;

  constructor(private readonly settings: Settings) {
    this.template = settings.JOIN_URL;
  }

  /** In demo mode, links lead to the demo page unless JOIN_URL says otherwise. Its port is known only once it listens. */
  serveFrom(origin: string): void {
    if (this.settings.isDemo) this.template ??= `${origin}/demo?join={code}`;
  }

  /** Null when there is no page to link to. */
  to(code: string): string | null {
    return this.template?.replaceAll('{code}', encodeURIComponent(code)) ?? null;
  }
}
