import js from '@eslint/js';
import globals from 'globals';
import ts from 'typescript-eslint';

/** Data flows down this list: a folder of src/ imports only from those before it. */
const stages = [
  ...['base', 'essence', 'formats', 'constraints', 'ground', 'encode', 'sat', 'search', 'proof', 'trace'],
  ...['board', 'legacy', 'wording', 'render', 'load', 'score', 'clues', 'explain', 'hint', 'solve', 'check', 'verify'],
  ...['rate', 'generate', 'booklet', 'library', 'browser', 'cli'],
];

const forbid = (files, ...patterns) => ({ files, rules: { 'no-restricted-imports': ['error', { patterns }] } });

/** `no-restricted-imports` does not look at import(). */
const forbidDynamic = (config, regex, message) => {
  const selector = `ImportExpression[source.value=/${regex.replaceAll('/', '\\u002F')}/]`;
  return { ...config, rules: { ...config.rules, 'no-restricted-syntax': ['error', { selector, message }] } };
};

const flow = stages.slice(0, -1).map((stage, i) => {
  const regex = `^(\\.\\./)+((${stages.slice(i + 1).join('|')})/|index\\.js)`;
  const message = 'Import only from earlier stages.';
  const node = { regex: '^node:', message: 'Only src/cli may need Node: the rest also runs in a browser.' };
  return forbidDynamic(forbid([`src/${stage}/**`], { regex, message }, node), regex, message);
});

/** The files of src/browser/ that each part of web/ may import. A later row overrides an earlier. */
const entryPoints = {
  'web/**': ['viewer'],
  'web/report/**': ['report'],
  'web/studio/**': ['viewer', 'studio'],
  'web/studio/author/**': ['viewer', 'studio', 'editor'],
  'web/studio/page.ts': ['viewer', 'page'],
  'web/studio/engine/worker.ts': ['worker'],
};

const web = Object.entries(entryPoints).map(([files, names]) => {
  const regex = `(^|/)src/(?!(index|browser/(${names.join('|')}))\\.js$)`;
  const message = `Of src/, import only index.ts and, in browser/, ${names.join(', ')}.`;
  const library = { regex: '/src/index\\.js$', allowTypeImports: true, message: 'This would bundle the whole engine.' };
  return forbidDynamic(forbid([files], { regex, message }, library), regex, message);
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
  web,
);
