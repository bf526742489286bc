// The public interface of the package, and all of it. What is exported here must keep working in every later release.
export type { ErrorCode } from './common/error-codes.js';
export { Refusal } from './common/refusal.js';
export { createMuster } from './create-muster.js';
export type { Change, GroupRecord, Kind, MemberRecord, SystemChange } from './groups/policy/kind.js';
export type { Muster, MusterOptions } from './muster.js';
export { type Query, sql } from './platform/database/query.js';
export type { Context, Host } from './plugins/host.js';
export type { Mail, MailWording } from './plugins/mail.js';
export type { Person, PersonalData } from './plugins/personal-data.js';
export type { GroupEvent, Plugin } from './plugins/plugin.js';
export type { Viewer } from './users/viewer.js';
export type { PaymentProvider, PaymentReport } from './wallet/top-ups/payment-provider.js';
