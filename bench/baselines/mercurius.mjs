// The read baseline: Mercurius with JIT, and one prepared statement that builds the whole answer.
import fastify from 'fastify';
import mercurius from 'mercurius';
import pg from 'pg';
import { subjectOf } from './identity.mjs';

const schema = `
  type User { id: ID!, username: String!, name: String, avatarUrl: String }
  type PurchaseMember { id: ID!, role: String!, joinedAt: String!, quantity: Int!, user: User! }
  type Members { nodes: [PurchaseMember!]! }
  type Progress {
    version: Int!, totalSeats: Int!, seatsOccupied: Int!, seatsRemaining: Int!, totalParticipants: Int!
    progressPercentage: Float!, expiresAt: String!
  }
  type PurchaseGroup { id: ID!, name: String!, code: String, status: String!, progress: Progress!, members(first: Int): Members! }
  type Query { group(id: ID!): PurchaseGroup }`;

const text = `
  SELECT g.id, g.name, g.code, g.status,
    json_build_object('version', g.version, 'totalSeats', p."totalSeats", 'seatsOccupied', p."seatsOccupied",
      'seatsRemaining', p."totalSeats" - p."seatsOccupied", 'totalParticipants', p."participantCount",
      'progressPercentage', round(100.0 * p."seatsOccupied" / p."totalSeats", 2), 'expiresAt', p."expiresAt") AS progress,
    (SELECT json_build_object('nodes', json_agg(member)) FROM (
      SELECT m.id, m.role, m."joinedAt", s.quantity,
        json_build_object('id', u.id, 'username', u.username,
          'name', CASE WHEN u."externalId" = $2 THEN u.name END, 'avatarUrl', u."avatarUrl") AS "user"
      FROM members m JOIN purchase_members s ON s."memberId" = m.id JOIN users u ON u.id = m."userId"
      WHERE m."groupId" = g.id ORDER BY m.position LIMIT 10) member) AS members
  FROM groups g JOIN purchase_groups p ON p."groupId" = g.id WHERE g.id = $1`;

// On tables this small the planner would scan them whole, which is slower than its indexes.
const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL, options: '-c jit=off -c enable_seqscan=off' });
const app = fastify();
await app.register(mercurius, {
  schema,
  jit: 1,
  context: (request) => ({ sub: subjectOf(request.headers) }),
  resolvers: {
    Query: {
      group: async (_, { id }, { sub }) => (await pool.query({ name: 'group', text, values: [id, sub] })).rows[0],
    },
  },
});
console.log(`${await app.listen({ host: '127.0.0.1', port: 0 })}/graphql`);
