// What a pzprjs link and a pzprv3 file both begin with: a type and a size.
import { raise } from '../../base/error.js';
import { kinds } from '../kinds.js';
import type { PzprType } from '../kinds/kind.js';
import { quoted, type Piece } from '../lines.js';

export function typeNamed(
  name: string,
  holders: 'links' | 'pzprv3 files',
  at: Piece,
): { kind: string; type: PzprType } {
  const kind = kinds.find(({ pzpr }) => pzpr?.names.includes(name.toLowerCase()));
  if (kind) return { kind: kind.name, type: kind.pzpr! };
  const known = kinds.flatMap(({ name, pzpr }) => (pzpr ? name : [])).join(', ');
  raise(`${holders} of the type ${quoted(name)} cannot be read; those that can are for ${known}`, at);
}

/** What is wrong with a size, if anything. */
export function sizeFault({ sides }: PzprType, width: number, height: number): string | undefined {
  if (sides && width !== height) return `is ${width} by ${height}, where the grid must be square`;
  if (Array.isArray(sides) && !sides.includes(width))
    return `has side ${width}, which must be one of ${sides.join(', ')}`;
  return undefined;
}
