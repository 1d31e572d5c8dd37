// A line that needs room for some marks, no two side by side: how many each open stretch can hold.
import type { Literal } from '../../encode/cnf.js';
import type { Cell } from '../../ground/instance.js';
import type { Propagator } from '../../sat/propagator.js';
import { has } from './candidates.js';
import { finding, type Finder } from './finding.js';
import type { Run } from './reason.js';

/**
 * How many marks a rule needs room for, if that is what it asks. Like a line of runs it is tried, not read: it must
 * allow so many in every other cell, from either end, but not one fewer, nor a block that is a cell too short.
 */
export function probeRoom(propagator: Propagator, rule: Literal, line: readonly Literal[]): number | undefined {
  const allows = (isMarked: (at: number) => boolean): boolean => {
    propagator.backtrack(0);
    return (
      propagator.assume(rule) && line.every((literal, at) => propagator.assume(isMarked(at) ? literal : literal ^ 1))
    );
  };
  const spaced = (count: number, place = (at: number): number => at): boolean =>
    allows((at) => place(at) % 2 === 0 && place(at) < 2 * count);
  const need = [...line.keys()].find((count) => spaced(count));
  if (need === undefined || need < 2 || !allows(() => true)) return undefined;
  return spaced(need, (at) => line.length - 1 - at) && !allows((at) => at < 2 * need - 2) ? need : undefined;
}

export function stretchesOf(isOpen: readonly boolean[]): Run[] {
  const stretches: Run[] = [];
  isOpen.forEach((open, at) => {
    if (open && isOpen[at - 1]) stretches[stretches.length - 1].length++;
    else if (open) stretches.push({ start: at, length: 1 });
  });
  return stretches;
}

export function roomIn(stretches: readonly Run[]): number {
  return stretches.reduce((room, { length }) => room + Math.ceil(length / 2), 0);
}

export function roomFinder(line: readonly Cell[], need: number): Finder {
  const cells = line.map((cell) => has(cell, 1));
  return ({ candidates }, targets) => {
    const runs = stretchesOf(line.map((cell) => candidates.of(cell).includes(1)));
    const room = roomIn(runs);
    const isNeeded = (at: number): boolean =>
      runs.some(
        ({ start, length }) => at >= start && at < start + length && length % 2 === 1 && (at - start) % 2 === 0,
      );
    return finding(
      { form: 'room', cells, runs, total: need },
      targets,
      ({ cell, value }) => room === need && value === 0 && isNeeded(line.indexOf(cell)),
      room < need,
    );
  };
}
