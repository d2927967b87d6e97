import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';
import { noImportCircles } from './scripts/no-import-circles.mjs';

/** A folder of src may import only from those before it. */
const LAYERS = [
  'common',
  'input',
  'columns',
  'parser',
  'values',
  'expression',
  'dialect',
  'table',
  'schema',
  'rules',
  'plugins',
  'checks',
  'options',
  'lint',
  'fix',
  'edit',
  'records',
  'export',
  'core',
  'baseline',
  'reporters',
  'node',
  'lsp',
  'cli',
  'web',
];
const MAY_USE_NODE = ['node', 'lsp', 'cli'];

/** `depth` is the least number of steps up with which an import leaves the layer. */
function boundariesOf(layer, index, depth = 1) {
  const usesNode = MAY_USE_NODE.includes(layer);
  const forbidden = [...LAYERS.slice(index + 1), ...(usesNode ? [] : MAY_USE_NODE)];
  const regex = `^(\\.\\.\\x2f){${depth},}(${forbidden.join('|')})\\x2f${usesNode ? '' : '|^node:'}`;
  const message = 'Imports run one way, and only src/node, src/lsp and src/cli use Node: see docs/architecture.md.';
  return {
    files: [`src/${layer}/**/*.ts`],
    rules: {
      'no-restricted-imports': ['error', { patterns: [{ regex, message }] }],
      'no-restricted-syntax': [
        'error',
        { selector: `CallExpression[callee.name='require'] > Literal[value=/${regex}/]`, message },
      ],
    },
  };
}

export default ts.config(
  // The kernel is AssemblyScript, which its own compiler checks.
  { ignores: ['dist/', 'build/', 'coverage/', '**/node_modules/', 'src/parser/simd/kernel/'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node } },
    rules: {
      // `require` is how code that few runs need is loaded late, in functions that are synchronous.
      '@typescript-eslint/no-require-imports': 'off',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // Control characters are this program's subject.
      'no-control-regex': 'off',
    },
  },
  {
    files: ['src/**/*.ts'],
    languageOptions: { parserOptions: { projectService: true } },
    plugins: { local: { rules: { 'no-import-circles': noImportCircles } } },
    rules: {
      'local/no-import-circles': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  {
    files: ['src/**/*.ts'],
    ignores: ['src/parser/**'],
    rules: {
      'no-restricted-properties': [
        'error',
        { property: 'origin', message: "Use a record's own offsets, or its `offset` and `offsetOf`." },
      ],
    },
  },
  // Advice that is put into a plain template would be shown as [object Object].
  { files: ['src/rules/**/*.ts'], rules: { '@typescript-eslint/no-base-to-string': 'error' } },
  ...LAYERS.map((layer, index) => boundariesOf(layer, index)),
  // From a folder inside src/schema, `../checks` is src/schema/checks.
  { ...boundariesOf('schema', LAYERS.indexOf('schema'), 2), files: ['src/schema/*/*.ts'] },
  { ...boundariesOf('schema', LAYERS.indexOf('schema'), 3), files: ['src/schema/*/*/*.ts'] },
);
