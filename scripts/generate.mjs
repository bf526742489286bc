import { generateOperations, generatePrismaClient } from './steps.mjs';

generatePrismaClient();
generateOperations();
