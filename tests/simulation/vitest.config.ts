import { defineConfig } from 'vitest/config';
import base from '../../vitest.config.js';

// The simulation starts its own PostgreSQL, and wants the whole machine.
export default defineConfig({ resolve: base.resolve, test: { include: ['tests/simulation/simulation.run.ts'] } });
