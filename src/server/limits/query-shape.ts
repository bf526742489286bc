import { type FieldNode, type FragmentDefinitionNode, Kind, type SelectionSetNode } from 'graphql';
import { certain } from '../../common/certain.js';
import { LIMITS, limitExceeded } from './limits.js';

// The introspection query of GraphiQL and Sandbox unwraps types far down, which costs next to nothing.
const INTROSPECTION_DEPTH = 30;
const ARGUMENT_CHARACTERS_PER_COMPARISON = 2;

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

/** The fields that end up in one object of the reply, by their name there. */
interface Level {
  readonly fields: Map<string, FieldNode[]>;
  spreads: number;
  fragmentDepth: number;
}

/** Comparing two fields prints the arguments of both. */
function comparisonWeight({ arguments: args = [] }: FieldNode): number {
  const characters = (args.at(-1)?.loc?.end ?? 0) - (args[0]?.loc?.start ?? 0);
  return 1 + characters / ARGUMENT_CHARACTERS_PER_COMPARISON;
}

/**
 * Measures a document with its fragments written out, and stops at the first limit, so that measuring is bounded too.
 * It runs before the validation of field merging, which compares every pair of fields that share a name.
 */
export class QueryShape {
  private selections = 0;
  private aliases = 0;
  private comparisons = 0;

  /** The fragments must all exist, and form no cycle. */
  constructor(private readonly fragments: Fragments) {}

  assertWithinLimits(operation: SelectionSetNode): void {
    this.aliases = 0;
    this.descend([operation], 1, LIMITS.depth);
  }

  private descend(sets: readonly SelectionSetNode[], depth: number, maxDepth: number): void {
    if (depth > maxDepth) throw limitExceeded(`The query is nested more than ${maxDepth} fields deep`, maxDepth);
    const level: Level = { fields: new Map(), spreads: 0, fragmentDepth: 0 };
    for (const set of sets) this.collect(set, level, 0);
    this.compare(level.spreads * (level.spreads + level.fields.size));

    for (const fields of level.fields.values()) {
      const weight = fields.reduce((sum, field) => sum + comparisonWeight(field), 0);
      // Each fragment around the fields has them compared once more.
      this.compare((fields.length - 1) * weight * (1 + level.fragmentDepth));
      const children = fields.flatMap(({ selectionSet }) => selectionSet ?? []);
      const isIntrospection = fields.every(({ name }) => name.value.startsWith('__'));
      if (children.length > 0) this.descend(children, depth + 1, isIntrospection ? INTROSPECTION_DEPTH : maxDepth);
    }
  }

  private collect({ selections }: SelectionSetNode, level: Level, fragmentDepth: number): void {
    if (fragmentDepth > LIMITS.depth) {
      throw limitExceeded(`Fragments are nested more than ${LIMITS.depth} deep`, LIMITS.depth);
    }
    level.fragmentDepth = Math.max(level.fragmentDepth, fragmentDepth);
    if ((this.selections += selections.length) > LIMITS.selections) {
      const message = `With its fragments written out, the query has more than ${LIMITS.selections} selections`;
      throw limitExceeded(message, LIMITS.selections);
    }
    for (const selection of selections) {
      if (selection.kind === Kind.FIELD) {
        this.add(selection, level);
      } else if (selection.kind === Kind.INLINE_FRAGMENT) {
        this.collect(selection.selectionSet, level, fragmentDepth + 1);
      } else {
        level.spreads++;
        const fragment = certain(this.fragments.get(selection.name.value), 'the fragment');
        this.collect(fragment.selectionSet, level, fragmentDepth + 1);
      }
    }
  }

  private add(field: FieldNode, { fields }: Level): void {
    if (field.alias && ++this.aliases > LIMITS.aliases) {
      throw limitExceeded(`The query has more than ${LIMITS.aliases} aliases`, LIMITS.aliases);
    }
    const name = (field.alias ?? field.name).value;
    if (!fields.get(name)?.push(field)) fields.set(name, [field]);
  }

  private compare(count: number): void {
    if ((this.comparisons += count) > LIMITS.mergeComparisons) {
      throw limitExceeded('The query repeats fields or fragments too often', LIMITS.mergeComparisons);
    }
  }
}
