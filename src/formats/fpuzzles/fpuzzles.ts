// Variant sudoku, as f-puzzles saves it and as SudokuPad and SudokuSolver extend that.
import { diagnose, type Source, type Span } from '../../base/error.js';
import type { Limits } from '../../base/limits.js';
import type { Annotation } from '../../essence/annotations.js';
import { toRows, type Reading } from '../reading.js';
import { Clues, readClues, RULE_KEYS } from './clues.js';
import { DRAWING_KEYS, FOG, NOTE, plainText, readDrawings, unmatchedDrawings } from './drawings.js';
import { Field } from './field.js';
import { readGrid } from './grid.js';
import { refuseDrawing, unpack } from './unpack.js';

/** What a puzzle says beside its clues, by which to tell that the clues are not all of it. */
export interface Claims {
  span: Span;
  /** The setter's, with 0 for a cell that it leaves out. */
  solution?: number[][];
  /** Those that match no clue. */
  drawings: string[];
  hasRules: boolean;
}

export interface VariantReading extends Reading {
  /** The title, the setter, and the setter's rules and drawings. */
  annotations: Annotation[];
  claims: Claims;
}

const FOG_KEYS = ['fogofwar', 'foglight'];
const SETTING_KEYS = ['highlightConflicts', 'disabledlogic', 'truecandidatesoptions', 'successMessage'];
const KEYS = [
  ...'size grid title author ruleset solution'.split(' '),
  ...RULE_KEYS,
  ...DRAWING_KEYS,
  ...FOG_KEYS,
  ...SETTING_KEYS,
];

const [LEAST_SIZE, MOST_SIZE] = [3, 16];

export function readFpuzzles(source: Source, limits: Limits): VariantReading {
  const { data, locate } = unpack(source, limits);
  const span = locate();
  const unsized = new Field(data, 0, locate);
  if (!unsized.get('grid').isSet && unsized.get('cells').isSet) refuseDrawing(span);
  unsized.allow(KEYS);
  const size = unsized.get('size').isSet ? unsized.get('size').integer(1) : unsized.get('grid').items().length;
  if (size < LEAST_SIZE || size > MOST_SIZE) {
    unsized.fail(`has a grid of ${size} by ${size}, but only sizes from ${LEAST_SIZE} to ${MOST_SIZE} are read`);
  }
  const puzzle = new Field(data, size, locate);
  const clues = new Clues();
  const { fixed, regions, hasUsualBoxes, marks } = readGrid(puzzle.get('grid'), clues);
  clues.regions = regions;
  readClues(puzzle, clues);
  const values = { fixed, ...(!hasUsualBoxes && { regions }), ...clues.values };

  const notes = notesOf(puzzle);
  if (notes.has('fog') || FOG_KEYS.some((key) => puzzle.get(key).items().length > 0)) {
    const message = "this puzzle's fog is left out, so a step may use a clue that a player cannot see yet";
    clues.warnings.push(diagnose('warning', message, span));
  }
  const text = (key: string, note = key): string => puzzle.get(key).text() || (notes.get(note) ?? '');
  const [title, author, rules] = [text('title'), text('author'), text('ruleset', 'rules')];
  const annotate = (kind: 'PUZZLE' | 'INFO', written: string): Annotation[] => {
    const rest = plainText(written);
    return rest ? [{ kind, words: [{ text: rest, quoted: true, span }], rest, span }] : [];
  };
  const show = (words: string[]): Annotation => ({
    kind: 'SHOW',
    words: words.map((word) => ({ text: word, quoted: false, span })),
    rest: words.join(' '),
    span,
  });
  return {
    kind: 'variant',
    values,
    variants: Object.fromEntries(Object.keys(clues.values).map((name) => [name, 'a kind of clue'])),
    position: { grid: marks },
    span,
    warnings: clues.warnings,
    annotations: [
      ...annotate('PUZZLE', title),
      ...annotate('INFO', author && `Set by ${author}`),
      ...rules.split('\n').flatMap((paragraph) => annotate('INFO', paragraph)),
      ...readDrawings(puzzle).map((words) => show(['grid', 'drawing', ...words])),
    ],
    claims: {
      span,
      solution: solutionOf(puzzle.get('solution').value ?? notes.get('solution'), size),
      drawings: unmatchedDrawings(puzzle),
      hasRules: rules !== '',
    },
  };
}

function notesOf(puzzle: Field): Map<string, string> {
  const notes = new Map<string, string>();
  for (const cage of puzzle.get('cage').items()) {
    const text = cage.get('value').text();
    const [, name, note] = NOTE.exec(text) ?? [];
    if (name) notes.set(name.toLowerCase(), note);
    if (FOG.test(text)) notes.set('fog', '');
  }
  return notes;
}

/** One of another length is of no use as a check. */
function solutionOf(written: unknown, size: number): number[][] | undefined {
  const cells: unknown[] = typeof written === 'string' ? [...written] : Array.isArray(written) ? written.flat() : [];
  const digits = cells.map((cell) => (typeof cell !== 'object' && /^\d+$/.test(String(cell)) ? Number(cell) : 0));
  return digits.length === size * size ? toRows(digits, size) : undefined;
}
