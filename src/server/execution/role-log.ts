import { defaultFieldResolver, type GraphQLSchema } from 'graphql';
import { andThen } from '../../common/and-then.js';
import { isId } from '../../common/ids.js';
import type { PlatformRole, Viewer } from '../../users/viewer.js';
import type { EndpointContext } from '../endpoint-context.js';

type Fields = Record<string, unknown>;

/** The same viewer, whose `roles.includes` notes each role that it confirms. Every check of a role ends there. */
function noting(viewer: Viewer, used: Set<PlatformRole>): Viewer {
  const includes = (role: PlatformRole): boolean => {
    const hasRole = viewer.roles.includes(role);
    if (hasRole) used.add(role);
    return hasRole;
  };
  return { ...viewer, roles: Object.defineProperty([...viewer.roles], 'includes', { value: includes }) };
}

/** Only ids, because the other arguments may hold names, addresses and secrets. */
function idsIn(args: Fields): Fields {
  const fields = Object.entries({ ...args, ...(typeof args.input === 'object' && args.input) });
  return Object.fromEntries(
    fields.filter(([name, value]) => /^id$|Id$/.test(name) && typeof value === 'string' && isId(value)),
  );
}

/** Logs each mutation that succeeded after one of its checks had relied on a platform role of the caller. */
export function logUsesOfRoles(schema: GraphQLSchema): void {
  for (const field of Object.values(schema.getMutationType()?.getFields() ?? {})) {
    const { name: mutation, resolve = defaultFieldResolver } = field;
    field.resolve = (root, args: Fields, context: EndpointContext, info) => {
      const { viewer, requestId, muster, skipsGuards } = context;
      if (!viewer?.roles.length || skipsGuards) return resolve(root, args, context, info);
      const used = new Set<PlatformRole>();
      return andThen(resolve(root, args, { ...context, viewer: noting(viewer, used) }, info), (result) => {
        if (used.size > 0) {
          const what = { mutation, ids: idsIn(args), resultId: (result as Fields | null)?.id };
          muster.log.info({ requestId, userId: viewer.id, roles: [...used], ...what }, 'A platform role was used');
        }
        return result;
      });
    };
  }
}
