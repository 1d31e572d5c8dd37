// The page's script. It imports src/generated/board-style.ts, which comes earlier by name.
import fs from 'node:fs';
import { bundle } from '../bundle.mjs';
import { policyHash } from '../css.mjs';

/** Pages travel without dist/NOTICES.txt, so a script carries the licence of the library that it includes. */
async function inlineScript(entry, library, licenceFile) {
  const result = await bundle({ entryPoints: [entry], minify: true, write: false, target: 'es2022' });
  const licence = fs.readFileSync(licenceFile, 'utf8').replaceAll('\r', '');
  const script = `/* Includes parts of ${library}.\n${licence}*/\n${result.outputFiles[0].text.trim()}`;
  if (/<\/script|<!--/i.test(script)) throw new Error(`${entry} cannot stand inside a <script>`);
  return script;
}

export async function generate() {
  // The d3 modules share one licence.
  const script = await inlineScript('web/viewer/main.ts', 'D3', 'node_modules/d3-selection/LICENSE');
  const decompressScript = await inlineScript('web/viewer/decompress.ts', 'fflate', 'node_modules/fflate/LICENSE');
  const hashes = { scriptHash: policyHash(script), compactScriptHash: policyHash(decompressScript + script) };
  return Object.entries({ script, decompressScript, ...hashes })
    .map(([name, text]) => `export const ${name}: string = ${JSON.stringify(text)};\n`)
    .join('');
}
