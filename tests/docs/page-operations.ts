import { type OperationDefinitionNode, parse, print } from 'graphql';
import { expect } from 'vitest';
import type { Client } from '../support/client.js';
import { ManualPage } from './manual.js';

/** The operations of a page or of one of its sections, for a test that goes through them from top to bottom. */
export class PageOperations {
  private readonly waiting: OperationDefinitionNode[];

  constructor(path: string, heading?: string) {
    const page = new ManualPage(path);
    const documents = (heading ? page.section(heading) : page).blocks('graphql').map((block) => parse(block));
    this.waiting = documents.flatMap(({ definitions }) => definitions as OperationDefinitionNode[]);
  }

  get namesLeft() {
    return this.waiting.map(({ name }) => name?.value);
  }

  /** The text of the next operation, which must be the one named. */
  take(name: string) {
    expect(this.namesLeft[0]).toBe(name);
    return print(this.waiting.shift()!);
  }

  /** Runs the next operation, and returns the value of its one root field. */
  async run<Result = { id: string }>(client: Client, name: string, variables?: object) {
    return Object.values(await client.run<Record<string, Result>, unknown>(this.take(name), variables))[0]!;
  }
}
