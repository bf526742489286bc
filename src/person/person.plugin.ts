import type { Foundation } from '../groups/foundation.js';
import type { BuiltInPlugin } from '../plugins/built-in-plugin.js';

/** What one person sees across all their groups. */
export function personPlugin(_foundation: Foundation): BuiltInPlugin {
  return { name: 'person' };
}
