import { Option } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { raise } from '../../base/error.js';
import { defaultLimits } from '../../base/limits.js';
import { groups } from '../../essence/groups.js';
import { LIBRARY } from '../../essence/include/paths.js';
import { readModel } from '../../essence/model.js';
import { formatsOf } from '../../formats/kinds.js';
import { bundledNames, findBundled, listModels, suggestBundled, type BundledModel } from '../../load/bundled.js';
import { sourceOf } from '../../load/folders.js';
import { kindNamed, searchKinds, type KindNames } from '../../load/names.js';
import { inspect, raiseFault, writeFile } from '../files.js';
import * as options from '../options.js';
import { Output, print, toJson, type OutputFlags } from '../output.js';
import { harmless } from '../terminal.js';

const WIDTH = 100;

interface Outline extends KindNames {
  description: string;
  /** Each `given` as declared, with the comment above it. */
  parameters: { declaration: string; meaning: string; defaults: string[] }[];
  examples: string[];
  formats: readonly string[];
}

export const command = options
  .defineCommand('models', {
    summary: 'list the bundled models, describe one, or copy one out to start your own',
    options: [
      ...options.outputOptions('text', 'json'),
      new Option('--copy [folder]', "copy the model and its examples into a folder (default: the model's name)"),
    ],
    examples: [
      'demystify models',
      'demystify models loops',
      'demystify models "light up"',
      'demystify models tents --copy my-tents',
    ],
  })
  .argument('[name]', "any of a bundled model's names; or a family, or part of a name, to list those that match")
  .action(async (name: string | undefined, flags: OutputFlags & { copy?: string | true }) => {
    const model = name === undefined ? undefined : await findBundled(name);
    const matches = searchKinds(name ?? '', bundledNames).map((each) => each.name);
    if (name !== undefined && !model && (flags.copy !== undefined || !matches.length)) {
      raise(`no bundled model is named '${name}'${suggestBundled(name) || '; `demystify models` lists them'}`);
    }
    if (flags.copy !== undefined) {
      if (!model) raise('name the model to copy, as in `demystify models tents --copy`', undefined, 'usage');
      return copy(model, flags.copy === true ? model.name : flags.copy);
    }
    const output = new Output(flags, 'models');
    const isJson = flags.format === 'json';
    if (model) return output.write((isJson ? toJson : describe)(await outline(model)));
    const listed = (await listModels()).filter((each) => matches.includes(each.name));
    return output.write((isJson ? toJson : list)(await Promise.all(listed.map(outline))));
  });

async function outline(model: BundledModel): Promise<Outline> {
  const { name, text, examples } = model;
  const { group, aliases } = kindNamed(name, bundledNames)!;
  const { annotations, files } = readModel(await sourceOf(model), defaultLimits, 'all');
  const whole = [text, ...[...files.values()].map((file) => file.text)].join('\n');
  const defaulted = annotations.filter(({ kind }) => kind === 'DEFAULT').map(({ words }) => words[0].text);
  // A declaration runs on over indented lines.
  const givens = whole.matchAll(/^((?:\$.*\n)*)given\s+(.*(?:\n[ \t]+\S.*)*)/gm);
  return {
    name,
    group,
    aliases,
    description: annotations.find(({ kind }) => kind === 'DESC')?.words[0].text ?? '',
    parameters: [...givens].map(([, comment, declaration]) => ({
      declaration: declaration.replace(/\s+/g, ' '),
      meaning: [...comment.matchAll(/^\$ +(.*)/gm)].map(([, line]) => line).join(' '),
      defaults: declaration
        .split(':')[0]
        .split(',')
        .map((parameter) => parameter.trim())
        .filter((parameter) => defaulted.includes(parameter)),
    })),
    examples: examples.map((example) => example.name),
    formats: ['.param', 'JSON', ...formatsOf(name)],
  };
}

function list(outlines: Outline[]): string {
  const column = Math.max(...outlines.map(({ name }) => name.length)) + 2;
  const row = ({ name, description }: Outline): string => {
    const [start, ...rest] = wrap(description, WIDTH - column - 3);
    return `  ${name.padEnd(column)}${start}${rest.length ? '…' : ''}`;
  };
  const families = [...groups, undefined].flatMap((family) => {
    const rows = outlines.filter(({ group }) => group === family).map(row);
    return rows.length ? [family ?? 'others', ...rows].join('\n') : [];
  });
  return `${families.join('\n\n')}\n\n\`demystify models NAME\` says more, and \`demystify explain NAME\` explains an example.`;
}

function describe({ name, group, aliases, description, parameters, examples, formats }: Outline): string {
  const indented = (text: string, by: number): string[] => wrap(text, WIDTH - by).map((line) => ' '.repeat(by) + line);
  return [
    ...[group ? `${name} (${group})` : name, ...indented(description, 2)],
    ...(aliases.length ? ['', 'Also called', ...indented(aliases.join(', '), 2)] : []),
    ...['', 'Parameters'],
    ...parameters.flatMap(({ declaration, meaning, defaults }) => [
      `  ${declaration}${defaults.length ? '  (optional)' : ''}`,
      ...indented(meaning, 6),
    ]),
    ...['', 'Formats', ...indented(formats.join(', '), 2)],
    ...['', 'Examples', ...examples.map((example) => `  demystify explain ${name} ${example}`)],
    ...['', 'To start a model of your own from this one', `  demystify models ${name} --copy`],
  ].join('\n');
}

function wrap(text: string, width: number): string[] {
  return (text.match(new RegExp(`\\S.{0,${width - 1}}(?=\\s|$)|\\S+`, 'g')) ?? []).map((line) => line.trimEnd());
}

/** Writes every file or none, and never over one that is there. */
async function copy(model: BundledModel, folder: string): Promise<void> {
  const { name, text, examples } = model;
  const included = [...readModel(await sourceOf(model), defaultLimits, 'all').files]
    .map(([key, source]) => ({ file: path.join(folder, key.replace(LIBRARY, '')), text: source.text }))
    .filter(({ file }) => file !== path.join(folder, `${name}.eprime`));
  const files = [
    { file: path.join(folder, `${name}.eprime`), text },
    ...examples.map((example) => ({ file: path.join(folder, `${example.name}.param`), text: example.text })),
    ...included,
  ];
  const taken = files.find(({ file }) => inspect(file));
  if (taken) raise(`${taken.file} is already there; name another folder after --copy`);
  if (inspect(folder)?.isDirectory() === false) raise(`${folder} is not a folder; name another after --copy`);
  try {
    for (const each of files) {
      fs.mkdirSync(path.resolve(path.dirname(each.file)), { recursive: true });
      writeFile(each.file, each.text);
    }
  } catch (error) {
    for (const { file } of files) if (inspect(file)) fs.unlinkSync(file);
    raiseFault(error, `make ${folder}`);
  }
  const quoted = files.slice(0, 2).map(({ file }) => (/\s/.test(file) ? `"${file}"` : file));
  await print(harmless(`Copied ${name} and its examples. Try: demystify explain ${quoted.join(' ')}\n`));
}
