import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const FENCE = /^ *```(\w*)\n(.*?)^ *```$/gms;

/** With the name of the operation or fragment that it holds. */
export const RELAY_LITERAL = /\bgraphql`\s*\w+ (\w+)[^`]*`/g;

/** The contents of each `code span` in a text. */
export function codeSpans(text: string) {
  return [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code!);
}

/** One Markdown file, in the form that Prettier gives it. */
export class ManualPage {
  /** `path` is relative to the root of the repository. */
  constructor(
    readonly path: string,
    private readonly text = readFileSync(join(ROOT, path), 'utf8'),
  ) {}

  static all() {
    const names = readdirSync(join(ROOT, 'docs')).filter((name) => name.endsWith('.md'));
    return ['README.md', ...names.map((name) => `docs/${name}`)].map((path) => new ManualPage(path));
  }

  /** The part below a heading of the second level, up to the next. */
  section(heading: string) {
    const text = this.text.split(/^## /m).find((part) => part.startsWith(`${heading}\n`));
    if (text === undefined) throw new Error(`${this.path} has no section "${heading}"`);
    return new ManualPage(this.path, text);
  }

  blocks(language: string) {
    return [...this.text.matchAll(FENCE)].filter((match) => match[1] === language).map((match) => match[2]!);
  }

  /** The GraphQL blocks, and the operations that code in other languages holds in template literals. */
  get graphqlExamples() {
    // Relay's have directives of its own, and its compiler checks them.
    const blocks = this.text.match(FENCE)?.map((block) => block.replaceAll('```', '').replace(RELAY_LITERAL, ''));
    const literals = blocks?.flatMap(codeSpans) ?? [];
    const isOperation = (literal: string) => /^\s*(query|mutation|subscription|fragment)\b[^{]*\{/.test(literal);
    return [...this.blocks('graphql'), ...literals.filter(isOperation)];
  }

  /** The targets of the links and images that stay inside the repository. */
  get relativeLinks() {
    const links = this.prose.replace(/`[^`\n]+`/g, '').matchAll(/\]\(([^)\s]+)\)/g);
    return [...links].map(([, target]) => target!).filter((target) => !/^\w+:/.test(target));
  }

  /** What GitHub makes of the headings. */
  get anchors() {
    return [...this.prose.matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading!
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-'),
    );
  }

  /** The cells of the first table below a heading, without its header. */
  tableUnder(heading: string) {
    const [table] = /(^\|.*\n)+/m.exec(this.prose.split(`# ${heading}\n`)[1]!)!;
    const rows = table.trimEnd().split('\n').slice(2);
    return rows.map((row) => row.split('|').slice(1, -1));
  }

  private get prose() {
    return this.text.replace(FENCE, '');
  }
}
