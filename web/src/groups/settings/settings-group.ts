import type { GroupSettingsQuery } from '../../generated/operations.js';

export type SettingsGroup = NonNullable<GroupSettingsQuery['group']>;
