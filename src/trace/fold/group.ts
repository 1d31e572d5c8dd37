// Which pieces are read together.
import { isCrossing } from '../forms.js';
import type { Premise } from '../trace.js';
import type { Variables } from '../variables.js';
import type { Piece } from './piece.js';
import { isRoutineAt } from './routine.js';

/** A piece that places something and the routine ones after it; a run of routine pieces; or one piece alone. */
export interface Group {
  head?: Piece;
  followers: Piece[];
}

/** The most pieces in a passage that each take some reading. Mere crossings off do not count. */
const MOST_FOLDED = 8;

function isCrossingOff({ step }: Piece): boolean {
  return step.premises.length === 1 && step.reasoning.length === 1 && isCrossing(step.reasoning[0]);
}

export function groupPieces(variables: Variables, pieces: readonly Piece[], merge: number): Group[] {
  if (merge === 0) return pieces.map((head) => ({ head, followers: [] }));
  const isRoutine = ({ kind, step }: Piece): boolean => kind !== 'givens' && isRoutineAt(merge, step);
  const isFollower = (piece: Piece): boolean =>
    isRoutine(piece) && !piece.step.deductions.some((fact) => variables.isPlacement(fact));
  const valuesCited = ({ step }: Piece): number[] =>
    step.premises.flatMap((fact) => (fact.holds ? [variables.cellOf(fact)] : []));
  const followedUp = new Set(pieces.filter(isFollower).flatMap(valuesCited));

  const groups: Group[] = [];
  /** Values that are left over wait, by cell, until the crossing off that they bring. */
  const waiting = new Map<number, Piece>();
  /** The group in which each cell's value is crossed off. */
  const homes = new Map<number, Group>();
  const open = (group: Group): void => {
    groups.push(group);
    if (!group.head || !isRoutine(group.head)) return;
    for (const fact of group.head.step.deductions) if (fact.holds) homes.set(variables.cellOf(fact), group);
  };
  const release = (cells: Iterable<number>): void => {
    for (const cell of cells) {
      const head = waiting.get(cell);
      if (head) open({ head, followers: [] });
      waiting.delete(cell);
    }
  };
  const idle = (): number[] => [...waiting.keys()].filter((cell) => !followedUp.has(cell));

  const accepts = ({ head, followers }: Group, piece: Piece): boolean => {
    if (head ? !isRoutine(head) : isCrossingOff(followers[0])) return false;
    const { premises, rules } = piece.step;

    if (premises.length > 0 && followers.filter((other) => !isCrossingOff(other)).length >= MOST_FOLDED) return false;
    if (!head) return followers[followers.length - 1].step.rules[0]?.name === rules[0]?.name;
    const placed = head.step.deductions
      .filter((fact) => variables.isPlacement(fact))
      .map((fact) => variables.keyOf(fact));
    return premises.some((premise) => placed.includes(variables.keyOf(premise)));
  };

  /** Where the givens are crossed off. */
  let opening: Group | undefined;
  for (const piece of pieces) {
    if (piece.kind === 'leftover') {
      waiting.set(variables.cellOf(piece.step.deductions[0]), piece);
      continue;
    }
    const cited = valuesCited(piece).filter((cell) => waiting.has(cell));
    if (cited.length > 0) release([...idle(), ...cited]);
    const last = groups[groups.length - 1];
    if (isFollower(piece) && isCrossingOff(piece)) {
      // It needs only the one placement, so it can be told as soon as that is.
      const [cell] = valuesCited(piece);
      const isGiven = (fact: Premise): boolean =>
        fact.step === undefined || (fact.step === 0 && pieces[0].kind === 'givens');
      let home = homes.get(cell) ?? (piece.step.premises.every(isGiven) ? opening : undefined);
      if (!home) {
        home = last && !last.head && isCrossingOff(last.followers[0]) ? last : { followers: [] };
        if (home !== last) open(home);
        homes.set(cell, home);
        if (piece.step.premises.every(isGiven)) opening = home;
      }
      home.followers.push(piece);
      continue;
    }
    if (isFollower(piece) && last && accepts(last, piece)) {
      last.followers.push(piece);
      continue;
    }
    release(isRoutine(piece) ? idle() : [...waiting.keys()]);
    open(isFollower(piece) ? { followers: [piece] } : { head: piece, followers: [] });
  }
  release([...waiting.keys()]);
  return groups;
}
