// Embeds models/, so that the bundled models need no file system: an index of names, and each model apart.
import fs from 'node:fs';
import { modelFiles, readText, writePart } from '../embed.mjs';

const LEVELS = ['easy', 'medium', 'hard'];

/** The first example is the one that is explained when none is named, so the easiest come first. */
function rank(file) {
  const level = LEVELS.findIndex((word) => file.includes(word));
  return level < 0 ? LEVELS.length : level;
}

function entry(name) {
  const { [`${name}.eprime`]: text, ...files } = Object.fromEntries(modelFiles(`models/${name}`));
  const examples = fs
    .readdirSync(`models/${name}`)
    .filter((file) => file.endsWith('.param'))
    .map((file) => file.slice(0, -'.param'.length))
    .sort()
    .sort((a, b) => rank(a) - rank(b))
    .map((example) => ({ name: example, text: readText(`models/${name}/${example}.param`) }));
  const group = /^\$#GROUP +(\w+)/m.exec(text)?.[1];
  const aliases = (text.match(/^\$#ALIAS .*/gm) ?? []).flatMap((line) => line.match(/(?<= ")[^"]+(?=")/g) ?? []);
  const load = writePart(name, { text, examples, ...(Object.keys(files).length > 0 && { files }) });
  return `  { ...${JSON.stringify({ name, group, aliases })}, load: ${load} },\n`;
}

export function generate() {
  const names = fs.readdirSync('models').filter((name) => fs.existsSync(`models/${name}/${name}.eprime`));
  const content = '{ text: string; examples: { name: string; text: string }[]; files?: Record<string, string> }';
  const type = `{ name: string; group?: string; aliases: string[]; load(): Promise<${content}> }[]`;
  return `export const models: ${type} = [\n${names.sort().map(entry).join('')}];\n`;
}
