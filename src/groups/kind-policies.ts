import { certain } from '../common/certain.js';
import type { KindPolicy } from './kind-policy.js';

export class KindPolicies {
  private readonly policies = new Map<string, KindPolicy>();

  register(policy: KindPolicy): void {
    this.policies.set(policy.kind, policy);
  }

  of({ kind }: { kind: string }): KindPolicy {
    return certain(this.policies.get(kind), `the policy of ${kind}`);
  }

  kindsReadableWhenDeleted(): string[] {
    return [...this.policies.values()].filter((policy) => policy.staysReadableWhenDeleted).map(({ kind }) => kind);
  }
}
