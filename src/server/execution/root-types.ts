import { assertObjectType, type GraphQLSchema } from 'graphql';

// What holds for every field, so that no field has to say it.
const DESCRIPTIONS = {
  Query: `Reads. A field needs a token unless it says otherwise, and "For" names the only callers who may use it.

- **Members** are the active members of the group.
- **Managers** are its admins, and for a class the admins of its school.
- **The seller** is the owner of the shop.
- **Staff** are system admins and the support role. They read what managers and sellers read.

A field that finds one thing can be null. If there is no such thing, or the caller may not read it, the null comes with
a refusal, whose \`extensions.code\` is an \`ErrorCode\`. Within an object, what the caller may not read is null or empty
without one, and its description says so. Long lists are connections, paged with \`first\` and \`after\`.`,

  Mutation: `Changes. Each needs a token, and is done wholly or not at all. "For" uses the words that \`Query\` explains. A system
admin may do what a manager, a seller, a host or another role may, unless the field says "only".

Any field can be refused as \`UNAUTHENTICATED\`, \`SUSPENDED\`, \`ACCESS_DENIED\`, \`INVALID_INPUT\`, \`LIMIT_EXCEEDED\`,
\`NOT_FOUND\`, \`RATE_LIMITED\` or \`UNAVAILABLE\`; one about a group as \`GROUP_NOT_FOUND\`, \`GROUP_NOT_OPEN\`,
\`MEMBER_NOT_FOUND\` or \`UNSUPPORTED_FOR_KIND\`; and one with an \`idempotencyKey\` as \`IDEMPOTENCY_CONFLICT\`. Each
lists its other refusals.`,

  Subscription: `Live updates, over WebSocket or server-sent events. Who may listen is said as in \`Query\`.`,
};

/** TypeGraphQL has no way to describe them. */
export function describeRootTypes(schema: GraphQLSchema): void {
  for (const [name, description] of Object.entries(DESCRIPTIONS)) {
    assertObjectType(schema.getType(name)).description = description;
  }
}
