import { found, invalidInput } from '../../common/refusal.js';
import type { Identified, MetadataRules } from '../../plugins/node-source.js';
import type { Viewer } from '../../users/viewer.js';
import type { NodeFinder } from '../node-finder.js';
import type { JsonObject } from './json.scalar.js';
import type { MetadataStore } from './metadata-store.js';

export class MetadataService {
  constructor(
    private readonly finder: NodeFinder,
    private readonly store: MetadataStore,
  ) {}

  /** For an object that the viewer already holds. */
  read(viewer: Viewer | null, row: Identified, rules: MetadataRules<Identified>): JsonObject | Promise<JsonObject> {
    return rules.isShownTo?.(viewer, row) === false ? {} : this.store.read(row.id);
  }

  async set(viewer: Viewer, id: string, values: JsonObject): Promise<Identified> {
    const { source, node } = found(await this.finder.find(viewer, id), 'Node');
    if (!source.metadata) throw invalidInput('id', `The type ${node.__typename} has no metadata`);
    await source.metadata.change(viewer, node, (tx) => this.store.merge(tx, id, values));
    // Read again, for a group's new version. The write stands even if the viewer has lost access since.
    return (await this.finder.find(viewer, id))?.node ?? node;
  }
}
