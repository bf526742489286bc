import { buildPagesIfNeeded } from './steps.mjs';

buildPagesIfNeeded();
