// A puzzle's text, in any format, to parameters. Each reader is loaded only when a text needs it.
import type { Json, State } from '../base/data.js';
import { raise, type Source } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import type { Model } from '../essence/model.js';
import { parametersFromJson, readJsonParameters, readParameters, type Parameters } from '../essence/parameters.js';
import { addressesIn, documentFormat, type Address } from './detect.js';
import { fit, kindOf, mainVariable } from './fit.js';
import { opening, plain } from './lines.js';
import { MANY, type Reading } from './reading.js';

/** What a puzzle's text says. */
export interface PuzzleInput {
  /** The bundled model that the text names, if it names one. */
  kind?: string;
  /** A model that the text brings with it. */
  model?: Source;
  parameters: Parameters;
  /** Placed digits and pencil marks; null on the givens. */
  position?: State;
}

/** Reads a puzzle in any format, for `model`. With no model, the result has `kind` or `model`. */
export async function readPuzzle(source: Source, model: Model | undefined, limits: Limits): Promise<PuzzleInput> {
  if (source.text.length > limits.fileSize) exceed(limits, 'fileSize', 'this puzzle is too long', opening(source));
  // A puzzle pasted from a chat may come in a code fence. Spaces keep the offsets.
  if (source.text.includes('```')) {
    source = { ...source, text: source.text.replace(/^ *```\w*/gm, (fence) => ' '.repeat(fence.length)) };
  }
  const format = documentFormat(source);
  if (format === 'json' && bringsRules(source, model)) {
    const { rules, values } = (await import('./python/python.js')).readPythonPuzzle(source, limits);
    if (model && model.source.text !== rules.text) {
      raise('this file states its own rules; leave out the model', opening(source));
    }
    return { model: rules, parameters: parametersFromJson(values, opening(source)) };
  }
  if (format === 'json' || format === 'param') return readPlain(source, format, model, limits);

  const reading = await readAny(source, format, model);
  const values: Record<string, Json> = model ? fit(reading, model) : reading.values;
  const parameters = parametersFromJson(values, reading.span);
  return {
    ...(reading.kind && { kind: reading.kind }),
    parameters: { ...parameters, warnings: [...parameters.warnings, ...(reading.warnings ?? [])] },
    ...(reading.position && { position: { [mainVariable(model)]: reading.position } }),
  };
}

function bringsRules({ text }: Source, model: Model | undefined): boolean {
  if (model?.declarations.some(({ name, kind }) => name === 'vars' && kind === 'given')) return false;
  return /"vars"\s*:\s*\{/.test(plain(text));
}

function readPlain(source: Source, format: 'json' | 'param', model: Model | undefined, limits: Limits): PuzzleInput {
  const second = format === 'json' && /\}\s*\{/.exec(source.text);
  if (second && /^\s*\{.*\}\s*\{/.test(source.text)) {
    const start = second.index + second[0].length - 1;
    raise(`this text holds more than one puzzle; ${MANY}`, { source, start, end: start + 1 });
  }
  const parameters = (format === 'json' ? readJsonParameters : readParameters)(source, limits);
  if (model) return { parameters };
  const kind = kindOf(parameters);
  if (kind) return { kind, parameters };
  const what = source.text.trim() ? 'this puzzle does not say what kind it is' : 'this puzzle is empty';
  raise(`${what}; name a model before it`, opening(source));
}

async function readAny(source: Source, format: 'non' | 'save' | undefined, model: Model | undefined): Promise<Reading> {
  if (format === 'non') return (await import('./non.js')).readNon(source);
  if (format === 'save') return (await import('./tatham/tatham.js')).readTathamSave(source);
  const addresses = addressesIn(source);
  if (addresses.length > 1) raise(`this text holds ${addresses.length} puzzles; ${MANY}`, addresses[1]);
  if (addresses.length === 1) return readAddress(addresses[0], model);
  return (await import('./grid.js')).readGrid(source, model);
}

async function readAddress(address: Address, model: Model | undefined): Promise<Reading> {
  if (address.format === 'puzzlink') return (await import('./puzzlink/puzzlink.js')).readPuzzLink(address);
  const { readTathamId, readTathamLink } = await import('./tatham/tatham.js');
  return address.format === 'tathamLink' ? readTathamLink(address) : readTathamId(address, model && kindOf(model));
}
