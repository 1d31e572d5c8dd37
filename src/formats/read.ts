// A puzzle's text, in any format, to parameters. Each reader is loaded only when a text needs it.
import type { State } from '../base/data.js';
import { diagnose, raise, type Diagnostic, type Source } from '../base/error.js';
import { exceed, type Limits } from '../base/limits.js';
import { forParameters, type Model } from '../essence/model.js';
import { parametersFromJson, readJsonParameters, readParameters, type Parameters } from '../essence/parameters.js';
import { addressesIn, documentFormat, type Address, type DocumentFormat } from './detect.js';
import { checkFit, fitMarks, kindOf } from './fit.js';
import type { Claims, VariantReading } from './fpuzzles/fpuzzles.js';
import { linesOf, opening, piecesOf, plain, unfenced, type Piece } from './lines.js';
import { MANY, type Reading } from './reading.js';
import { strayWarnings } from './skipped.js';

/** What a puzzle's text says. */
export interface PuzzleInput {
  /** The bundled model that the text names, if it names one. */
  kind?: string;
  /** Where no model was given and `kind` is only a guess: a warning that says so. */
  guess?: Diagnostic;
  /** A model that the text brings with it. */
  model?: Source;
  parameters: Parameters;
  /** Placed digits and pencil marks; null on the givens. */
  position?: State;
  claims?: Claims;
}

/** Reads a puzzle in any format, for `model`. With no model, the result has `kind` or `model`. */
export async function readPuzzle(source: Source, model: Model | undefined, limits: Limits): Promise<PuzzleInput> {
  if (source.text.length > limits.fileSize) exceed(limits, 'fileSize', 'this puzzle is too long', opening(source));
  source = unfenced(source);
  const format = documentFormat(source);
  if (format === 'json' && bringsRules(source, model)) {
    const { rules, values } = (await import('./python/python.js')).readPythonPuzzle(source, limits);
    if (model && model.source.text !== rules.text) {
      raise('this file states its own rules; leave out the model', opening(source));
    }
    return { model: rules, parameters: parametersFromJson(values, opening(source)) };
  }
  if (format === 'json' || format === 'param') return readPlain(source, format, model, limits);

  const reading = await readAny(source, format, model, limits);
  if (model) await checkFit(reading, forParameters(model, Object.keys(reading.values), limits));
  const parameters = parametersFromJson(reading.values, reading.span);
  const warnings = [...parameters.warnings, ...(reading.warnings ?? [])];
  const position = fitMarks(reading, model, warnings);
  const guess =
    !model && reading.guess && `${reading.guess}; name the model, '${reading.kind}' or another, to leave no doubt`;
  return {
    ...(reading.kind && { kind: reading.kind }),
    ...(guess && { guess: diagnose('warning', guess, reading.span) }),
    parameters: { ...parameters, annotations: reading.annotations ?? [], warnings },
    ...(reading.claims && { claims: reading.claims }),
    ...(position && { position }),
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

/** Reads any format but the two that list parameters by name. */
export async function readAny(
  source: Source,
  format: Exclude<DocumentFormat, 'json' | 'param'> | undefined,
  model: Model | undefined,
  limits: Limits,
): Promise<Reading & Partial<VariantReading>> {
  if (format === 'fpuzzles') return readVariant(source, model, limits);
  if (format === 'non') return (await import('./nonogram/non.js')).readNon(source);
  if (format === 'g') return (await import('./nonogram/olsak.js')).readG(source);
  if (format === 'mk') return (await import('./nonogram/olsak.js')).readMk(source);
  if (format === 'save') return (await import('./tatham/save.js')).readTathamSave(source);
  if (format === 'pzprv3') return (await import('./puzzlink/pzprv3.js')).readPzprv3(linesOf(source));
  if (format === 'xml') return (await import('./xml/xml.js')).readXml(source, limits);
  const [address, ...more] = addressesIn(source);
  if (more.length > 0) raise(`this text holds ${more.length + 1} puzzles; ${MANY}`, more[0]);
  if (address?.format === 'fpuzzles') return readVariant(source, model, limits);
  if (address) {
    const reading = await readAddress(address, model);
    return { ...reading, warnings: [...(reading.warnings ?? []), ...strayWarnings(linesAround(address))] };
  }
  const link = loneLink(source);
  if (link) return (await import('./foreign.js')).refuseLink(link);
  return (await import('./grid.js')).readGrid(source, model);
}

async function readVariant(source: Source, model: Model | undefined, limits: Limits): Promise<VariantReading> {
  const reading = (await import('./fpuzzles/fpuzzles.js')).readFpuzzles(source, limits);
  // With nothing but givens, it serves for the plain model too.
  const isPlain = model && kindOf(model) === 'sudoku' && Object.keys(reading.values).length === 1;
  return isPlain ? { ...reading, kind: 'sudoku' } : reading;
}

/** The lines of a text, without an address in it. A Markdown link may have that twice. */
function linesAround({ source, text: address }: Address): Piece[] {
  return linesOf(source).map((line) => ({ ...line, text: line.text.replaceAll(address, ' ').trim() }));
}

/** A link with no grid beside it, of which it might only be the source. */
function loneLink(source: Source): Piece | undefined {
  const LINK = /\b(https?:\/\/|www\.|[a-z][\w-]{0,62}\.[a-z]{2,4}\/)[^\s"<>]+/gi;
  if (source.text.length > 100_000 || !/\/|www\./i.test(source.text)) return undefined;
  const lines = linesOf(source).filter(({ text }) => text);
  const rest = lines.map(({ text }) => text.replace(LINK, ''));
  const isProse = (text: string): boolean => !/[\d.]/.test(text) || (/\p{L}{3}/u.test(text) && !/\S{16}/.test(text));
  return rest.length <= 3 && rest.every(isProse) ? lines.flatMap((line) => piecesOf(line, LINK))[0] : undefined;
}

async function readAddress(address: Address, model: Model | undefined): Promise<Reading> {
  if (address.format === 'puzzlink') return (await import('./puzzlink/puzzlink.js')).readPuzzLink(address);
  if (address.format === 'sudokuLink') return (await import('./sudoku/links.js')).readSudokuLink(address);
  const { readTathamId, readTathamLink } = await import('./tatham/tatham.js');
  return address.format === 'tathamLink' ? readTathamLink(address) : readTathamId(address, model && kindOf(model));
}
