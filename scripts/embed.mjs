// Reads models/ for embedding, and writes the parts of it that are loaded only when they are needed.
import fs from 'node:fs';
import path from 'node:path';

export const PARTS = 'src/generated/parts';

const PREFIX = 'export default ';

export const readText = (file) => fs.readFileSync(file, 'utf8').replaceAll('\r\n', '\n');

/** The text of each Essence Prime file in a folder or below it, by its path from there. */
export function modelFiles(folder) {
  const files = fs.readdirSync(folder, { recursive: true }).filter((file) => file.endsWith('.eprime'));
  const paths = files.map((file) => file.replaceAll(path.sep, '/')).sort();
  return paths.map((file) => [file, readText(`${folder}/${file}`)]);
}

/** Writes data as a module of its own, and gives the code of a function that loads it. */
export function writePart(name, data) {
  fs.mkdirSync(PARTS, { recursive: true });
  fs.writeFileSync(`${PARTS}/${name}.ts`, PREFIX + JSON.stringify(data));
  return `async () => (await import('./parts/${name}.js')).default`;
}

/** For the command line, which is one script: each part stays out of it, as a JSON file in `folder`/models. */
export function partsAsFiles(folder) {
  return {
    name: 'parts',
    setup(build) {
      build.onLoad({ filter: /generated[\\/]parts[\\/]/ }, ({ path: file }) => {
        const name = `models/${path.basename(file, '.ts')}.json`;
        fs.mkdirSync(`${folder}/models`, { recursive: true });
        fs.writeFileSync(`${folder}/${name}`, fs.readFileSync(file, 'utf8').slice(PREFIX.length));
        const read = `fs.readFileSync(new URL('./${name}', import.meta.url), 'utf8')`;
        return { contents: `import fs from 'node:fs';\nexport default JSON.parse(${read});` };
      });
    },
  };
}
