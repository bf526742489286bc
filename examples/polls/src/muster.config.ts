import type { MusterOptions } from 'muster-graphql';
import { polls } from './polls.js';

export default { settings: { BASE_PATH: '/api' }, plugins: [polls] } satisfies MusterOptions;
