// Builds dist/: first the generated modules that embed assets, then the bundles.
// `--quick` leaves the types as they are, and the studio too, unless `--studio` is given.
import fs from 'node:fs';
import { fileURLToPath } from 'node:url';
import { bundle, notices } from './bundle.mjs';
import { portableCadical } from './cadical.mjs';
import { writeDeclarations } from './declarations.mjs';
import { PARTS } from './embed.mjs';
import { buildProgram } from './program.mjs';
import { buildStudio } from './studio.mjs';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

fs.rmSync(PARTS, { recursive: true, force: true });
fs.mkdirSync('src/generated', { recursive: true });
for (const file of fs.readdirSync('scripts/assets').filter((name) => name.endsWith('.mjs'))) {
  const { generate } = await import(`./assets/${file}`);
  fs.writeFileSync(`src/generated/${file.replace('.mjs', '.ts')}`, await generate());
}

for (const folder of ['dist/cli', 'dist/library']) fs.rmSync(folder, { recursive: true, force: true });

// The library leaves its other dependencies to Node, or to the bundler of the app that uses it.
const library = bundle({
  outdir: 'dist',
  splitting: true,
  format: 'esm',
  target: 'es2022',
  logLevel: 'warning',
  plugins: [portableCadical],
  entryPoints: { index: 'src/index.ts' },
  chunkNames: 'library/[name]-[hash]',
  platform: 'neutral',
  packages: 'external',
});

// esbuild has already reported what is wrong.
const stop = (error) => (error.errors ? process.exit(1) : Promise.reject(error));
const quick = process.argv.includes('--quick');
await Promise.all([buildProgram(quick), library]).catch(stop);
if (!quick || process.argv.includes('--studio')) await buildStudio('dist/studio').catch(stop);
fs.writeFileSync('dist/NOTICES.txt', notices());
if (!quick) writeDeclarations('dist/types');
