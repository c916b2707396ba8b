import js from '@eslint/js';
import { defineConfig, globalIgnores } from 'eslint/config';
import ts from 'typescript-eslint';

const SOURCE = '{packages,apps}/*/src/**/*.{ts,tsx}';
const TESTS = '**/*.test.ts';

export default defineConfig(
  globalIgnores(['**/dist/', '**/generated/', '**/temp/', 'apps/cli/standalone/']),
  js.configs.recommended,
  ts.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      '@typescript-eslint/no-unused-vars': ['error', { ignoreRestSiblings: true, argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.js'],
    languageOptions: { globals: { Buffer: 'readonly', console: 'readonly', process: 'readonly', URL: 'readonly' } },
  },
  // AssemblyScript has no loose equality to guard against.
  { files: ['**/assembly/*.ts'], rules: { eqeqeq: 'off' } },
  {
    files: [SOURCE],
    ignores: [TESTS],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/restrict-template-expressions': ['error', { allowNumber: true }],
      '@typescript-eslint/no-confusing-void-expression': [
        'error',
        { ignoreArrowShorthand: true, ignoreVoidOperator: true },
      ],
    },
  },
  // Kernels in a package that otherwise checks its indexing.
  { files: ['packages/georef/src/warp/*.ts'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['packages/*/src/**/*.ts'], rules: { 'no-console': 'error' } },
);
