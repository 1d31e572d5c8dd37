// pzprjs's saved files: `pzprv3`, the type, the height and the width, each on a line, and then grids. A `/` also ends a line.
import { raise } from '../../base/error.js';
import type { Flag, PzprType } from '../kinds/kind.js';
import { piecesOf, type Piece } from '../lines.js';
import { MANY, MAX_SIDE, type Reading } from '../reading.js';
import { strayWarnings } from '../skipped.js';
import { flagFault, withVariants } from './flags.js';
import { PzprFile } from './layouts.js';
import { sizeFault, typeNamed } from './types.js';

const HEADER = /^pzprv3(?:\.(\d+))?$/i;
/** After these come the author's notes, the history of moves, and the positions from which trials began. */
const TRAILER = /^(info:\s*\{|history:\s*\{|__HISTORY__|https?:|TrialData)/;

export function readPzprv3(text: Piece[]): Reading {
  const lines = text.flatMap((line) => piecesOf(line, /[^/\s]([^/]*[^/\s])?/g));
  const [header, second] = lines.filter((line) => HEADER.test(line.text));
  if (!header) raise("this does not start as a pzprv3 file does, with a line 'pzprv3'", text[0]);
  if (second) raise(`this text holds more than one puzzle; ${MANY}`, second);
  const start = lines.indexOf(header);
  if (lines[start - 1]?.text.startsWith('v:')) {
    const message = "this file is marked 'v:', for extra rules that it does not state";
    raise(`${message}; remove that line to solve without them`, lines[start - 1]);
  }
  const name = lines[start + 1] ?? raise('this pzprv3 file ends before its type; was it cut short?', header);
  const { kind, type } = typeNamed(name.text, 'pzprv3 files', name);
  const end = lines.findIndex((line, at) => at > start && TRAILER.test(line.text));
  const body = lines.slice(start + 2, end < 0 ? undefined : end);

  const file = new PzprFile(body, Number(HEADER.exec(header.text)![1] ?? 0), name);
  const side = (part: string): number => file.number(file.line(part), part, 1, MAX_SIDE);
  const height = side('the height');
  const width = Array.isArray(type.sides) ? height : side('the width');
  const fault = sizeFault(type, width, height);
  if (fault) file.fail(fault, body[0]);
  const flags = readFlags(file, type);
  const read = type.file(file, width, height);
  if (file.next) file.warn('this file goes on past the end of its puzzle; from here on it is not read', file.next);
  const warnings = [...strayWarnings(lines.slice(0, start)), ...file.warnings];
  return withVariants({ kind, ...read, span: header, warnings }, flags);
}

function readFlags(file: PzprFile, type: PzprType): Flag[] {
  const flag = type.flags?.find(({ letter, word = letter }) => word === file.next?.text);
  if (!flag) return [];
  const line = file.line('a flag');
  const fault = flagFault(flag, line.text);
  return fault ? file.fail(fault, line) : [flag, ...readFlags(file, type)];
}
