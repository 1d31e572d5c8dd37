// Checks the size and the flags of a line about a piece or a loop, against the constraints on graphs that it may use.
import type { Native } from '../constraints/native.js';
import { TRUE, type Literal } from '../encode/cnf.js';
import type { Line, Region } from '../trace/trace.js';
import { FalseClaim, type LiteralTable } from './facts.js';

/** `rules` are the literals of those that the line cites. */
export function checkRegion(line: Line, region: Region, table: LiteralTable, rules: readonly Literal[]): void {
  const [facts, gives] = [region.facts, line.gives].map((some) => some.map((fact) => table.literal(fact, true)));
  const fits = (native: Native): boolean => {
    const { active, used } = native.graph;
    if (!native.switches.every((off) => rules.includes(off ^ 1))) return false;
    if (!facts.every((fact) => active.includes(fact) || used.includes(fact))) return false;
    return fitsForm(line.form, region, native, facts, gives);
  };
  if (!table.puzzle.cnf.natives?.some(fits)) {
    throw new FalseClaim('its region, with that size and those flags, fits no constraint of its rule');
  }
}

function fitsForm(
  form: string | undefined,
  region: Region,
  native: Native,
  facts: Literal[],
  gives: Literal[],
): boolean {
  const { size, isComplete = false, isFromRest = false } = region;
  if (isFromRest !== (native.kind === 'connected')) return false;
  if ((region.isOfClue ?? false) !== (native.kind === 'reach' || 'isOfClue' in native)) return false;
  if (gives.length === 0 && (isComplete || form === 'way-out')) return false;
  if (native.kind === 'noSubloop') return form === 'closing' && isLoop(region, native, facts, gives);
  const isOpening = (form === 'way-out' || form === 'walled-in') && !isComplete;
  if (native.kind === 'connected') return isOpening && size === undefined;
  if (native.kind === 'reach') {
    if (form !== 'full') return (form === 'way-out' || form === 'out-of-reach') && !isComplete && size === undefined;
    return size === undefined ? !isComplete : native.sizes.includes(size) && (!isComplete || facts.length === size);
  }
  // Several sizes that a cell has no room for are told in one line, with none of them.
  if (form === 'walled-in' && size === undefined && facts.length === 0 && gives.length > 1) return !isComplete;
  if (native.kind === 'pieces') {
    const isFull = form === 'full' && (!isComplete || facts.length === size);
    return size === native.size && (isOpening || isFull || (form === 'misfit' && !isComplete));
  }
  const isCount = !native.weights || native.isOfClue;
  if (isOpening || (form === 'misfit' && !isComplete)) return size === (isCount ? native.least : undefined);
  if (form !== 'full') return false;
  if (size === undefined) return native.weights !== undefined && !isComplete;
  return isCount === true && size === native.most && (!isComplete || facts.length === size);
}

/** Where the facts do not close a loop, it has edges that no cell stands for, and they only bound its size. */
function isLoop(
  { size = 0, isComplete }: Region,
  { graph, unless }: Native,
  facts: Literal[],
  gives: Literal[],
): boolean {
  const { topology, used } = graph;
  /** How many edges some literals stand for, if each point has two of those or none. */
  const closed = (literals: Literal[]): number | undefined => {
    const ends = [...topology.ends].filter((_, at) => literals.includes(used[at >> 1]));
    const isEven = ends.every((point) => ends.filter((other) => other === point).length === 2);
    return isEven && ends.length > 0 ? ends.length / 2 : undefined;
  };
  const denied = gives.map((fact) => fact ^ 1).filter((literal) => used.includes(literal));
  // An edge that is always used is no fact, but may be part of the loop.
  const already = closed(facts) ?? (isComplete ? closed([...facts, TRUE]) : undefined);
  if (already !== undefined) {
    // A line that finds the constraint's own condition false need not say that the loop is closed.
    return size === already && (isComplete === true || denied.every((edge) => unless.includes(edge ^ 1)));
  }
  const closings = denied.flatMap((edge) => closed([...facts, edge]) ?? []);
  if (closings.length > 0) return !isComplete && closings.includes(size);
  return size >= facts.length && size <= used.length;
}
