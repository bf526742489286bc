import { lexicographicSortSchema, printSchema } from 'graphql';
import type { Configuration } from '../configuration.js';
import { idleApp } from './idle-app.js';

export function schemaText(configuration: Configuration): string {
  return `${printSchema(lexicographicSortSchema(idleApp(configuration).schema))}\n`;
}
