// Builds the command line: dist/cli.js, which src/cli/launcher.ts explains, and all that it loads from dist/cli/.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import { bundle } from './bundle.mjs';
import { partsAsFiles } from './embed.mjs';

/** What a thread starts from. The program finds each as `new URL('./NAME.js', import.meta.url)`. */
const workers = {
  'lane-worker': 'src/cli/lane-worker.ts',
  'rate-worker': 'src/cli/rate/worker.ts',
  'generate-worker': 'src/cli/generate/worker.ts',
};

/** These find files of their own at run time, and are ES modules, so the program must load them with `import()`. */
const modulesOutside = ['open', 'tinypool'];

/** The bytecode of whatever these runs use is kept. A function loads some thirty times as fast as it compiles. */
const rehearsals = [
  ['explain', 'sudoku', 'medium', '-o', '-'],
  ['explain', '1.3..4.....1.14.', '--format', 'text'],
  ['explain', 'kenken', 'easy', '--format', 'json'],
  ['explain', 'slitherlink', 'medium', '--format', 'json'],
];
const furtherRehearsals = [
  ...['variant', 'killer', 'tents', 'nurikabe', 'skyscrapers', 'nonogram', 'star-battle', 'masyu'].map((kind) => {
    return ['explain', kind, 'medium', '--format', 'json'];
  }),
  ['explain', 'https://puzz.link/p?tents/5/4/101111021j6008', '-o', '-'],
  ['hint', 'binairo', 'easy'],
];

const shared = {
  platform: 'node',
  target: 'es2022',
  logLevel: 'warning',
  external: ['logic-solver', ...modulesOutside],
  // A field that is first undefined, and only then given its value, is slower to make and to read.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false, verbatimModuleSyntax: true, alwaysStrict: true } },
  plugins: [partsAsFiles('dist/cli')],
};

/** A `quick` build rehearses less and keeps its white space, so its program starts more slowly. */
export async function buildProgram(quick) {
  await Promise.all([
    bundle({ ...shared, entryPoints: ['src/cli/launcher.ts'], outfile: 'dist/cli.js', format: 'esm' }),
    bundleScript(quick),
    bundle({
      ...shared,
      stdin: { contents: "export { z } from 'zod';", resolveDir: '.' },
      outfile: 'dist/cli/zod.cjs',
      format: 'cjs',
      minify: true,
    }),
    bundle({
      ...shared,
      entryPoints: workers,
      outdir: 'dist/cli',
      format: 'esm',
      splitting: true,
      banner: {
        js: "import { createRequire as makeRequire } from 'node:module';\nconst require = makeRequire(import.meta.url);",
      },
    }),
  ]);
  fs.chmodSync('dist/cli.js', 0o755);
  fs.copyFileSync(createRequire(import.meta.url).resolve('cadical-wasm/cadical.wasm'), 'dist/cli/cadical.wasm');
  for (const args of quick ? rehearsals : [...rehearsals, ...furtherRehearsals]) {
    const env = { ...process.env, DEMYSTIFY_WRITE_CACHE: '1' };
    spawnSync(process.execPath, ['dist/cli.js', ...args], { env, stdio: 'ignore', timeout: 20_000 });
  }
}

/** The program as one function. A module that it imports with `import()` is still run only when it is wanted. */
async function bundleScript(quick) {
  const { outputFiles, metafile } = await bundle({
    ...shared,
    entryPoints: ['src/cli/main.ts'],
    format: 'cjs',
    // Every run would pay for its thousands of functions, and few read a stored trace.
    alias: { zod: './zod.cjs' },
    external: [...shared.external, './zod.cjs'],
    define: { 'import.meta.url': 'programUrl' },
    // Every run reads the whole text. Names are kept, for stack traces and profiles.
    ...(!quick && { minifyWhitespace: true, lineLimit: 1000 }),
    write: false,
  });
  let { text } = outputFiles[0];
  // For each file that imports one of these, esbuild would copy its exports one by one.
  text = text.replace(/__toESM\((require\("node:(?:fs|path)"\)), ?1\)/g, '({ __proto__: $1, default: $1 })');
  for (const { path, kind } of Object.values(metafile.outputs)[0].imports) {
    if (kind === 'dynamic-import') text = text.replaceAll(`import("${path}")`, `importOutside("${path}")`);
    else if (modulesOutside.includes(path)) throw new Error(`the program must load ${path} with import()`);
  }
  // ASCII is read with no decoding. esbuild escapes all but regular expressions and comments.
  text = text.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  fs.mkdirSync('dist/cli', { recursive: true });
  fs.writeFileSync('dist/cli/program.js', `(function (require, importOutside, programUrl) {${text}})\n`);
}
