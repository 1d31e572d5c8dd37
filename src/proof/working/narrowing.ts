// A rule made of small parts, such as one for each two neighbours: one cell's candidates narrow the next one's.
import { evaluate, isCell } from '../../encode/evaluate.js';
import type { Formula } from '../../ground/formula.js';
import type { Cell } from '../../ground/instance.js';
import { has, lacks, type Candidates, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import { byMember, type Part, type Reading } from './reading.js';

/** The most cells that one reason narrows, and that it finds too few values for. */
const MOST_NARROWED = 4;
const MOST_CROWDED = 3;
/** These bound the work. */
const MOST_VALUES = 16;
const MOST_PARTS = 100;

interface Turn {
  cell: Cell;
  left: readonly number[];
  /** The cells that narrow it. */
  by: readonly Cell[];
}

let values = new Float64Array(0);

function isInequality(formula: Formula): boolean {
  const denied = typeof formula === 'object' && formula.kind === 'not' && formula.operand;
  return typeof denied === 'object' && denied.kind === 'equal' && isCell(denied.left) && isCell(denied.right);
}

/** The candidates of a cell that a part allows, where it has at most one other cell open. */
function allowedBy({ formula, cells }: Part, cell: Cell, candidates: Candidates): readonly number[] {
  const own = candidates.of(cell);
  if (typeof formula === 'object' && formula.kind === 'allDifferent' && formula.except === undefined) {
    const taken = cells.flatMap((other) => (other === cell || candidates.isOpen(other) ? [] : candidates.of(other)));
    if (formula.operands.every((operand) => cells.includes(operand as Cell)))
      return own.filter((value) => !taken.includes(value));
  }
  // Two cells that differ are the commonest part by far, and an open one rules out nothing in the other.
  if (isInequality(formula) && cells.some((one) => one !== cell && candidates.isOpen(one))) return own;
  const [other = cell, third] = cells.filter((one) => one !== cell && candidates.isOpen(one));
  if (third || Math.max(own.length, candidates.of(other).length) > MOST_VALUES) return own;
  for (const one of cells) {
    if (one.id >= values.length) values = Float64Array.from({ length: 2 * one.id + 1 }, (_, at) => values[at] ?? 0);
    values[one.id] = candidates.of(one)[0];
  }
  return own.filter((value) =>
    candidates.of(other).some((theirs) => {
      values[other.id] = theirs;
      values[cell.id] = value;
      return evaluate(formula, values) === 1;
    }),
  );
}

/** Where many must differ, only those that are settled narrow another. */
function causesIn({ cells }: Part, cell: Cell, candidates: Candidates): readonly Cell[] {
  const open = cells.filter((other) => other !== cell && candidates.isOpen(other));
  return open.length > 1 ? cells.filter((other) => !open.includes(other)) : cells;
}

/** A few cells that must differ, and have fewer values between them. One must be `cell`. */
function crowdedWith(reading: Reading, candidates: Candidates, cell: Cell): Cell[] | undefined {
  if (candidates.of(cell).length >= MOST_CROWDED) return undefined;
  const few = reading.cells.filter(
    (other) => candidates.of(other).length < MOST_CROWDED && reading.differ(cell, other),
  );
  const sets = [[], ...few.map((one) => [one]), ...few.flatMap((a, at) => few.slice(0, at).map((b) => [b, a]))];
  return sets
    .map((others) => [...others, cell])
    .find(
      (cells) => new Set(cells.flatMap((one) => candidates.of(one))).size < cells.length && reading.allDiffer(cells),
    );
}

/** Those of some turns that the last ones, for some cells, rest on. */
function neededFor(turns: readonly Turn[], cells: readonly Cell[]): Turn[] {
  const needed = new Set(cells);
  return turns
    .toReversed()
    .filter(({ cell, by }) => needed.has(cell) && by.every((one) => needed.add(one)))
    .reverse();
}

export const findNarrowing: Finder = (reading, targets) => {
  const { parts, cells: all } = reading;
  if (parts.length < 2 || parts.length > MOST_PARTS || all.some((cell) => cell.variable.domain.values.length <= 2))
    return [];
  let { candidates } = reading;
  const turns: Turn[] = [];
  const told = (some: readonly Turn[], crowded: readonly Cell[] = []): ReturnType<Finder> => {
    const named = (cell: Cell): Claim => has(cell, reading.candidates.of(cell)[0]);
    const left = some.map((turn) => turn.left.map((value) => has(turn.cell, value)));
    const reason = {
      form: 'narrowing',
      cells: some.map(({ cell }) => named(cell)),
      left,
      crowded: crowded.map(named),
    } as const;
    const excludes = ({ cell, value }: Claim): boolean =>
      some.some((turn) => turn.cell === cell && !turn.left.includes(value));
    return some.length > MOST_NARROWED ? [] : finding(reason, targets, excludes, true);
  };
  const partsOf = byMember(parts, ({ cells }) => cells);
  /** The cells that have had their turn since any neighbour changed. */
  const rested = new Set<Cell>();
  for (let before = -1; turns.length > before;) {
    before = turns.length;
    for (const cell of all) {
      if (rested.has(cell)) continue;
      rested.add(cell);
      // A turn takes in all that a cell's neighbours say of it.
      const own = candidates.of(cell);
      const cuts = partsOf.get(cell)!.map((part) => ({ part, left: allowedBy(part, cell, candidates) }));
      const left = own.filter((value) => cuts.every((cut) => cut.left.includes(value)));
      if (left.length === own.length) continue;
      const by = cuts.flatMap((cut) => (cut.left.length < own.length ? causesIn(cut.part, cell, candidates) : []));
      turns.push({ cell, left, by });
      for (const { part } of cuts) for (const other of part.cells) if (other !== cell) rested.delete(other);
      candidates = candidates.with(
        own.filter((value) => !left.includes(value)).map((value) => lacks(has(cell, value))),
      );
      const crowded = crowdedWith(reading, candidates, cell);
      if (crowded) return targets.length > 0 ? [] : told(neededFor(turns, crowded), crowded);
    }
  }
  // Each start of the turns is tried, as the whole may be too many to tell at once.
  const cells = targets.map(({ cell }) => cell);
  return targets.length > 0 ? turns.flatMap((_, end) => told(neededFor(turns.slice(0, end + 1), cells))) : [];
};

/** As many cells as values, which all differ: a value that just one of them can have goes there. */
export const findPlace: Finder = ({ parts, candidates }, targets) =>
  parts.flatMap((part) => {
    const values = valuesFilling(part, candidates);
    return (values ?? []).flatMap((value) => {
      const [cell, other] = part.cells.filter((one) => candidates.of(one).includes(value));
      if (other || (!cell && targets.length > 0)) return [];
      const reason = { form: 'place', counted: has(cell ?? part.cells[0], value) } as const;
      return finding(reason, targets, (target) => target.cell === cell && target.value !== value, !cell);
    });
  });

/** The values that a part's cells must share out, one each. */
export function valuesFilling({ formula, cells }: Part, candidates: Candidates): number[] | undefined {
  if (typeof formula !== 'object' || formula.kind !== 'allDifferent' || formula.except !== undefined) return undefined;
  if (!formula.operands.every((operand) => cells.includes(operand as Cell))) return undefined;
  const values = [...new Set(cells.flatMap((cell) => candidates.atFirst(cell)))];
  return values.length === cells.length ? values : undefined;
}
