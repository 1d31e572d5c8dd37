import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data flows down this list: a folder of src/ imports only from those before it. */
const stages = [
  ...['base', 'essence', 'formats', 'ground', 'encode', 'sat', 'search', 'proof', 'trace'],
  ...['board', 'legacy', 'wording', 'render', 'load', 'explain', 'hint', 'solve', 'check', 'verify', 'rate'],
  ...['library', 'browser', 'cli'],
];

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

const flow = stages.slice(0, -1).map((stage, i) => {
  const later = `^(\\.\\./)+((${stages.slice(i + 1).join('|')})/|index\\.js)`;
  const config = forbid(
    [`src/${stage}/**`],
    { regex: later, message: 'Import only from earlier stages.' },
    { regex: '^node:', message: 'Only src/cli may need Node: the rest also runs in a browser.' },
  );
  // The rule above does not look at import().
  const selector = `ImportExpression[source.value=/${later.replaceAll('/', '\\u002F')}/]`;
  config.rules['no-restricted-syntax'] = ['error', { selector, message: 'Import only from earlier stages.' }];
  return config;
});

export default ts.config(
  { ignores: ['dist', 'src/generated'] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    languageOptions: { globals: { ...globals.node, ...globals.browser } },
    rules: { eqeqeq: 'error', 'no-eval': 'error', 'no-implied-eval': 'error', 'no-new-func': 'error' },
  },
  {
    files: ['src/**/*.ts', 'web/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  flow,
);
