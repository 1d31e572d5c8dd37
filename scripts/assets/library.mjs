// Embeds models/library/, apart from the models, so that an include does not load those.
import fs from 'node:fs';

export function generate() {
  const files = fs
    .readdirSync('models/library')
    .filter((file) => file.endsWith('.eprime'))
    .sort()
    .map((file) => [file, fs.readFileSync(`models/library/${file}`, 'utf8').replaceAll('\r\n', '\n')]);
  return `export const library: ReadonlyMap<string, string> = new Map(${JSON.stringify(files, null, 2)});\n`;
}
