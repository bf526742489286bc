import { parseInstant } from './connections/statements.js';

const [QUOTE, COMMA, CLOSE] = [34, 44, 41];

/**
 * Reads records as PostgreSQL prints them, one after another: `(1,"a ""b""",)(2,c,t)`. They cost it half as much to make
 * as JSON does. Each call takes the next field.
 */
export class RecordReader {
  /** At the bracket or the comma before the next field. */
  private at = 0;

  constructor(private readonly source: string) {}

  get isDone(): boolean {
    return this.at >= this.source.length;
  }

  textOrNull(): string | null {
    const { source } = this;
    const start = this.at + 1;
    let end = start;
    let text: string | null;
    if (source.charCodeAt(start) === QUOTE) {
      // Within quotes, a quote and a backslash are doubled.
      do end = source.indexOf('"', end + 1) + 1;
      while (source.charCodeAt(end) === QUOTE && end > 0);
      if (end === 0) throw new Error('A record ends within quotes');
      text = source.slice(start + 1, end - 1);
      if (text.includes('"') || text.includes('\\')) text = text.replace(/(["\\])\1/g, '$1');
    } else {
      for (; end < source.length; end++) {
        const code = source.charCodeAt(end);
        if (code === COMMA || code === CLOSE) break;
      }
      text = end === start ? null : source.slice(start, end);
    }
    this.at = source.charCodeAt(end) === CLOSE ? end + 1 : end;
    return text;
  }

  text(): string {
    const text = this.textOrNull();
    if (text === null) throw new Error('A field of a record is null');
    return text;
  }

  numberOrNull(): number | null {
    const text = this.textOrNull();
    return text === null ? null : Number(text);
  }

  number(): number {
    return Number(this.text());
  }

  boolean(): boolean {
    return this.text() === 't';
  }

  instantOrNull(): Date | null {
    const text = this.textOrNull();
    return text === null ? null : parseInstant(text);
  }

  instant(): Date {
    return parseInstant(this.text());
  }
}
