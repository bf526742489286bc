import js from '@eslint/js';
import importX, { createNodeResolver } from 'eslint-plugin-import-x';
import reactHooks from 'eslint-plugin-react-hooks';
import { readdirSync } from 'node:fs';
import typescript from 'typescript-eslint';

// Lowest first. An import may go down a floor or stay on it.
const floors = [
  ['common'],
  ['platform'],
  ['users', 'catalog', 'wallet', 'orders', 'tables'],
  ['groups'],
  ['plugins'],
  ['kinds', 'integrations', 'person', 'nodes', 'support', 'privacy'],
  ['server'],
  ['demo'],
  ['cli', ...readdirSync(new URL('src', import.meta.url)).filter((name) => name.endsWith('.ts'))],
].map((floor) => floor.map((name) => `./src/${name}`));

const upwardImports = floors.slice(0, -1).map((floor, index) => ({
  target: floor,
  from: floors.slice(index + 1).flat(),
  message: 'Imports go down a floor or stay on it. See docs/architecture.md.',
}));

const importsBetweenKinds = readdirSync(new URL('src/kinds', import.meta.url)).map((kind) => ({
  target: `./src/kinds/${kind}`,
  from: './src/kinds',
  except: [`./${kind}`],
  message: 'No kind imports another. Join them in app.ts, through an interface.',
}));

const nodeGlobals = 'process console URL Buffer fetch performance setTimeout clearTimeout setInterval clearInterval';

export default typescript.config(
  { ignores: ['**/dist', '**/generated', '.muster'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: Object.fromEntries(nodeGlobals.split(' ').map((name) => [name, 'readonly'])) },
  },
  {
    files: ['tests/**'],
    rules: { '@typescript-eslint/no-non-null-assertion': 'off' },
  },
  {
    files: ['web/src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked, reactHooks.configs.flat.recommended],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['src/**/*.ts'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { 'import-x': importX },
    settings: {
      'import-x/extensions': ['.ts'],
      'import-x/parsers': { '@typescript-eslint/parser': ['.ts'] },
      'import-x/resolver-next': [createNodeResolver({ extensionAlias: { '.js': ['.ts', '.js'] } })],
    },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-extraneous-class': ['error', { allowWithDecorator: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
      'import-x/no-cycle': ['error', { ignoreExternal: true, includeTypes: true }],
      'import-x/no-restricted-paths': ['error', { zones: [...upwardImports, ...importsBetweenKinds] }],
    },
  },
);
