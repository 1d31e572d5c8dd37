// Builds the studio, a static site whose paths are all relative. Its files are named by their content, so that a
// browser never mixes two builds. Run by itself, this needs src/generated from an earlier build.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { bundle, notices } from './bundle.mjs';
import { portableCadical } from './cadical.mjs';
import { minifyCss } from './css.mjs';

const shared = { format: 'esm', target: 'es2022', logLevel: 'warning', splitting: true, external: ['logic-solver'] };

/** Gives the name of the entry point's file. */
async function bundleEntry(entry, outdir, options) {
  const names = { entryNames: '[name]-[hash]', chunkNames: '[name]-[hash]' };
  const { metafile } = await bundle({ ...shared, ...names, entryPoints: [entry], outdir, minify: true, ...options });
  return path.basename(Object.keys(metafile.outputs).find((file) => metafile.outputs[file].entryPoint === entry));
}

/** Runs the engine on an example of each kind, for the gallery. */
async function describeKinds(scratch) {
  const file = await bundleEntry('src/browser/gallery.ts', scratch, { plugins: [portableCadical] });
  const kinds = await (await import(pathToFileURL(path.resolve(scratch, file)))).describeKinds();
  fs.rmSync(scratch, { recursive: true });
  return kinds;
}

/** Gives the file's name. */
function writeNamed(folder, stem, extension, text) {
  const name = `${stem}-${createHash('sha256').update(text).digest('hex').slice(0, 8)}.${extension}`;
  fs.writeFileSync(`${folder}/${name}`, text);
  return name;
}

export async function buildStudio(folder) {
  fs.rmSync(folder, { recursive: true, force: true });
  const [kinds, worker, style] = await Promise.all([
    describeKinds(`${folder}/kinds`),
    bundleEntry('web/studio/engine/worker.ts', folder, { plugins: [portableCadical] }),
    minifyCss('web/studio/styles/studio.css'),
  ]);
  const index = kinds.map(({ description, picture, ...kind }) => ({
    ...kind,
    card: writeNamed(folder, kind.name, 'json', JSON.stringify({ description, picture })),
  }));
  const define = { WORKER_FILE: JSON.stringify(worker), KINDS: JSON.stringify(index) };
  const main = await bundleEntry('web/studio/main.ts', folder, { define });
  const sheet = writeNamed(folder, 'studio', 'css', style);
  const page = fs.readFileSync('web/studio/index.html', 'utf8');
  fs.writeFileSync(`${folder}/index.html`, page.replace('studio.css', sheet).replace('main.js', main));
  fs.writeFileSync(`${folder}/NOTICES.txt`, notices());
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  process.chdir(fileURLToPath(new URL('..', import.meta.url)));
  await buildStudio('dist/studio');
}
