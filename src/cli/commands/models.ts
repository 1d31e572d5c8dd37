import { Option } from 'commander';
import fs from 'node:fs';
import path from 'node:path';
import { raise } from '../../base/error.js';
import { defaultLimits } from '../../base/limits.js';
import { didYouMean } from '../../base/spelling.js';
import { LIBRARY } from '../../essence/include/paths.js';
import { readModel } from '../../essence/model.js';
import { formatsOf } from '../../formats/kinds.js';
import { findBundled, listModels, type BundledModel } from '../../load/bundled.js';
import { inspect, raiseFault, writeFile } from '../files.js';
import * as options from '../options.js';
import { Output, print, toJson, type OutputFlags } from '../output.js';
import { harmless } from '../terminal.js';

const WIDTH = 100;

interface Outline {
  name: string;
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
    examples: ['demystify models', 'demystify models tents', 'demystify models tents --copy my-tents'],
  })
  .argument('[name]', 'a bundled model')
  .action(async (name: string | undefined, flags: OutputFlags & { copy?: string | true }) => {
    const models = await listModels();
    const model = name === undefined ? undefined : await findBundled(name);
    if (name !== undefined && !model) {
      const names = models.map((each) => each.name);
      raise(`no bundled model is named '${name}'${didYouMean(name, names) || '; `demystify models` lists them'}`);
    }
    if (flags.copy !== undefined) {
      if (!model) raise('name the model to copy, as in `demystify models tents --copy`', undefined, 'usage');
      return copy(model, flags.copy === true ? model.name : flags.copy);
    }
    const output = new Output(flags, 'models');
    if (flags.format === 'json') return output.write(toJson(model ? outline(model) : models.map(outline)));
    return output.write(model ? describe(outline(model)) : list(models.map(outline)));
  });

function outline({ name, text, examples }: BundledModel): Outline {
  const { annotations, files } = readModel({ name, text }, defaultLimits);
  const whole = [text, ...[...files.values()].map((file) => file.text)].join('\n');
  const defaulted = annotations.filter(({ kind }) => kind === 'DEFAULT').map(({ words }) => words[0].text);
  // A declaration runs on over indented lines.
  const givens = whole.matchAll(/^((?:\$.*\n)*)given\s+(.*(?:\n[ \t]+\S.*)*)/gm);
  return {
    name,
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
  const rows = outlines.map(({ name, description }) => {
    const [start, ...rest] = wrap(description, WIDTH - column - 1);
    return `${name.padEnd(column)}${start}${rest.length ? '…' : ''}`;
  });
  return `${rows.join('\n')}\n\n\`demystify models NAME\` says more, and \`demystify explain NAME\` explains an example.`;
}

function describe({ name, description, parameters, examples, formats }: Outline): string {
  const indented = (text: string, by: number): string[] => wrap(text, WIDTH - by).map((line) => ' '.repeat(by) + line);
  return [
    ...[name, ...indented(description, 2), '', 'Parameters'],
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
async function copy({ name, text, examples }: BundledModel, folder: string): Promise<void> {
  const included = [...readModel({ name, text }, defaultLimits).files]
    .map(([key, source]) => ({ file: path.join(folder, key.slice(LIBRARY.length)), text: source.text }))
    .filter(({ file }) => path.parse(file).name !== name);
  const files = [
    { file: path.join(folder, `${name}.eprime`), text },
    ...examples.map((example) => ({ file: path.join(folder, `${example.name}.param`), text: example.text })),
    ...included,
  ];
  const taken = files.find(({ file }) => inspect(file));
  if (taken) raise(`${taken.file} is already there; name another folder after --copy`);
  if (inspect(folder)?.isDirectory() === false) raise(`${folder} is not a folder; name another after --copy`);
  try {
    fs.mkdirSync(path.resolve(folder), { recursive: true });
    for (const each of files) writeFile(each.file, each.text);
  } catch (error) {
    for (const { file } of files) if (inspect(file)) fs.unlinkSync(file);
    raiseFault(error, `make ${folder}`);
  }
  const quoted = files.slice(0, 2).map(({ file }) => (/\s/.test(file) ? `"${file}"` : file));
  await print(harmless(`Copied ${name} and its examples. Try: demystify explain ${quoted.join(' ')}\n`));
}
