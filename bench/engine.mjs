// The engine's inner stages, bundled from source, for benchmarks that the public library cannot express.
import { build } from 'esbuild';
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';

const root = fileURLToPath(new URL('..', import.meta.url));
const modules = [
  'base/limits',
  'essence/model',
  'essence/parameters',
  'ground/ground',
  'encode/encode',
  'base/task',
  'search/backbone',
  'search/search',
];
const outfile = path.join(root, 'node_modules/.cache/bench-engine.mjs');
const contents = modules.map((name) => `export * from './src/${name}.js';`).join('\n');
await build({ stdin: { contents, resolveDir: root }, outfile, bundle: true, format: 'esm', packages: 'external' });

export const engine = await import(pathToFileURL(outfile));

export function compile(modelFile, parameterText) {
  const { defaultLimits: limits, readModel, readParameters, ground, encode } = engine;
  const model = readModel({ name: modelFile, text: fs.readFileSync(modelFile, 'utf8') }, limits);
  const parameters = readParameters({ name: 'puzzle', text: parameterText }, limits);
  const instance = ground(model, parameters, limits, () => {});
  return encode(instance, limits);
}
