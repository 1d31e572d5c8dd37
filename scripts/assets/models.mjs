// Embeds models/, so that the bundled models need no file system.
import fs from 'node:fs';

const LEVELS = ['easy', 'medium', 'hard'];

const read = (file) => fs.readFileSync(`models/${file}`, 'utf8').replaceAll('\r\n', '\n');

/** The first example is the one that is explained when none is named, so the easiest come first. */
function rank(file) {
  const level = LEVELS.findIndex((word) => file.includes(word));
  return level < 0 ? LEVELS.length : level;
}

export function generate() {
  const names = fs
    .readdirSync('models')
    .filter((name) => name !== 'library' && fs.existsSync(`models/${name}/${name}.eprime`));
  const models = names.sort().map((name) => ({
    name,
    text: read(`${name}/${name}.eprime`),
    examples: fs
      .readdirSync(`models/${name}`)
      .filter((file) => file.endsWith('.param'))
      .map((file) => file.slice(0, -'.param'.length))
      .sort()
      .sort((a, b) => rank(a) - rank(b))
      .map((example) => ({ name: example, text: read(`${name}/${example}.param`) })),
  }));
  const type = '{ name: string; text: string; examples: { name: string; text: string }[] }[]';
  return `export const models: ${type} = ${JSON.stringify(models, null, 2)};\n`;
}
