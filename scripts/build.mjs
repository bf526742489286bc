import { build, buildPages } from './steps.mjs';

build();
buildPages();
