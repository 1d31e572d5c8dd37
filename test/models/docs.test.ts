// The table in docs/kinds.md, against the models and the readers.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { readModel } from '../../src/essence/model.js';
import { formatsOf } from '../../src/formats/kinds.js';
import { listModels } from '../../src/index.js';
import { bundledNames } from '../../src/load/bundled.js';
import { sourceOf } from '../../src/load/folders.js';
import { kindNamed } from '../../src/load/names.js';

const page = readFileSync(new URL('../../docs/kinds.md', import.meta.url), 'utf8');
const rows = page
  .split('\n## ')[0]
  .split('\n')
  .filter((line) => line.startsWith('| `'))
  .map((line) => line.split('|').map((cell) => cell.replaceAll('`', '').trim()));
const items = (cell) => cell.split(', ').filter(Boolean).sort();

it.each(await listModels())("lists $name's family, names, parameters and formats", async (model) => {
  const { name, text: own } = model;
  const { files } = readModel(await sourceOf(model), defaultLimits);
  const text = [own, ...[...files.values()].map((file) => file.text)].join('\n');
  const [, , aliases, , parameters, formats] = rows.find((row) => row[1] === name);
  const { group, aliases: names } = kindNamed(name, bundledNames);
  expect(items(aliases)).toEqual([...names].sort());
  expect(page.toLowerCase().split('\n### ').find((part) => part.startsWith(group))).toContain(`\n| \`${name}\` |`);
  const givens = [...text.matchAll(/^given (\w+)/gm)].map(([, given]) => given);
  const marked = givens.map((given) => (text.includes(`$#DEFAULT ${given} `) ? `_${given}_` : given));
  expect(items(parameters)).toEqual(marked.sort());
  expect(items(formats).filter((format) => format !== 'grid')).toEqual(formatsOf(name).sort());
});
