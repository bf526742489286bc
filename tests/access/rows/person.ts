import type { row } from '../row.js';

export const personRows: ReturnType<typeof row>[] = [];
