// The kinds of puzzle that other programs' links, IDs and files can name. A new one is a file in kinds/, listed here.
import { akari } from './kinds/akari.js';
import { binairo } from './kinds/binairo.js';
import { countryRoad } from './kinds/country-road.js';
import { fillomino } from './kinds/fillomino.js';
import { futoshiki } from './kinds/futoshiki.js';
import { hashi } from './kinds/hashi.js';
import { heyawake } from './kinds/heyawake.js';
import { hitori } from './kinds/hitori.js';
import { kakuro } from './kinds/kakuro.js';
import { kenken } from './kinds/kenken.js';
import type { Kind } from './kinds/kind.js';
import { kurodoko } from './kinds/kurodoko.js';
import { lits } from './kinds/lits.js';
import { masyu } from './kinds/masyu.js';
import { mosaic } from './kinds/mosaic.js';
import { nonogram } from './kinds/nonogram.js';
import { norinori } from './kinds/norinori.js';
import { nurikabe } from './kinds/nurikabe.js';
import { nurimisaki } from './kinds/nurimisaki.js';
import { shikaku } from './kinds/shikaku.js';
import { skyscrapers } from './kinds/skyscrapers.js';
import { slitherlink } from './kinds/slitherlink.js';
import { starBattle } from './kinds/star-battle.js';
import { sudoku } from './kinds/sudoku.js';
import { tapa } from './kinds/tapa.js';
import { tents } from './kinds/tents.js';
import { yajilin } from './kinds/yajilin.js';
import { sudokuKinds } from './reading.js';

export const kinds: readonly Kind[] = [
  sudoku,
  skyscrapers,
  futoshiki,
  kenken,
  tents,
  nonogram,
  binairo,
  akari,
  slitherlink,
  mosaic,
  starBattle,
  kakuro,
  hitori,
  nurikabe,
  heyawake,
  lits,
  norinori,
  tapa,
  kurodoko,
  nurimisaki,
  masyu,
  yajilin,
  countryRoad,
  shikaku,
  hashi,
  fillomino,
];

/** The row that reads puzzles for a bundled model. */
export function kindNamed(name: string | undefined): Kind | undefined {
  return kinds.find((kind) => kind.name === name || kind.tatham?.variants?.includes(name ?? ''));
}

/** The formats that are particular to a bundled kind. Every model also takes `.param` and JSON. */
export function formatsOf(name: string): string[] {
  const kind = kindNamed(name);
  const own = kind?.name === name ? kind : undefined;
  return [
    ...(sudokuKinds.includes(name) ? ['sudoku text'] : []),
    ...(name === 'variant' ? ['f-puzzles', 'SudokuPad'] : []),
    ...(kind?.tatham ? [`${kind.tatham.title} game ID or save`] : []),
    ...(own?.pzpr ? ['puzz.link', 'pzprv3'] : []),
    ...(own?.otherFormats ?? []),
  ];
}
