import { generatePageOperations, generatePrismaClient, generateTestOperations } from './steps.mjs';

generatePrismaClient();
generatePageOperations();
generateTestOperations();
