import type { row } from '../row.js';

export const nodeRows: ReturnType<typeof row>[] = [];
