// Chooses the few reasons that between them rule out a line's targets, the plainest forms first.
import { findBounds } from './bounds.js';
import { lacks, type Claim } from './candidates.js';
import { findCombinations } from './combinations.js';
import { findChain, findDirect } from './direct.js';
import type { Finder, Finding } from './finding.js';
import { findNarrowing, findPlace } from './narrowing.js';
import { findPlacings } from './placings.js';
import { findRays } from './rays.js';
import type { Reading } from './reading.js';
import { findSpans } from './spans.js';
import { findTally } from './tally.js';
import { findView } from './view.js';
import { findPartners, findWays } from './ways.js';

/** The forms that are read from a rule's formula. Of two that show as much, the earlier is told. */
export const formulaFinders: readonly Finder[] = [
  findPlacings,
  findDirect,
  findRays,
  findTally,
  findSpans,
  findPlace,
  findBounds,
  findChain,
  findPartners,
  findView,
  findCombinations,
  findWays,
  findNarrowing,
];

/** These bound the work on one line. */
const MOST_REASONS = 12;
const MOST_TRIALS = 12;
const FEW_WAYS = 2;

export interface Cover {
  /** In order. With no targets: the one that shows the rule broken, if any does. */
  findings: Finding[];
  /** The targets that none rules out. */
  left: readonly Claim[];
}

type Test = (found: Finding) => boolean;

/** Only findings that pass `canTell` are used. */
export function cover(finders: readonly Finder[], start: Reading, targets: readonly Claim[], canTell: Test): Cover {
  const findings: Finding[] = [];
  if (targets.length === 0) return { findings: [best(finders, start, [], canTell) ?? []].flat(), left: [] };
  let [reading, left] = [start, targets];
  const tried = new Set<Claim>();
  while (findings.length < MOST_REASONS) {
    let found = best(finders, reading, left, canTell);
    // Of two values, it is plainer to put one in and count than to list what goes with the other.
    const isListing = found?.reason.form === 'ways' || found?.reason.form === 'partners';
    const [first] = found?.excluded ?? [];
    if (isListing && found!.excluded.length === 1 && first.cell.variable.domain.values.length === 2) {
      const broken = best([findDirect, findTally], reading.with([first]), [], canTell);
      if (broken) found = { reason: { ...broken.reason, supposed: first }, excluded: [first] };
    }
    // Where no form fits, the line splits inside its rule: one value is put in, and the rule is seen to break.
    for (const target of left) {
      if (found || tried.size >= MOST_TRIALS) break;
      if (tried.has(target)) continue;
      tried.add(target);
      const broken = best(finders, reading.with([target]), [], canTell);
      found = broken && { reason: { ...broken.reason, supposed: target }, excluded: [target] };
    }
    if (!found) break;
    const { excluded } = found;
    findings.push(found);
    left = left.filter((target) => !excluded.includes(target));
    if (left.length === 0) break;
    reading = reading.with(excluded.map(lacks));
  }
  return { findings, left };
}

/** How much a finding shows. A long list of ways or turns is harder to check than two reasons of another form. */
function worth({ reason, excluded }: Finding): number {
  if (reason.form === 'narrowing') return excluded.length / (1 + reason.cells.length);
  return excluded.length / (reason.form === 'ways' && reason.ways.length > FEW_WAYS ? 2 : 1);
}

function best(
  finders: readonly Finder[],
  reading: Reading,
  targets: readonly Claim[],
  canTell: Test,
): Finding | undefined {
  let chosen: Finding | undefined;
  for (const find of finders) {
    for (const found of find(reading, targets)) {
      if ((!chosen || worth(found) > worth(chosen)) && canTell(found)) chosen = found;
    }
    if (chosen?.excluded.length === targets.length) break;
  }
  return chosen;
}
