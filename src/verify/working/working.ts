// Checks the working of a line against its rule's formula. That the line follows at all is the solver's to say.
import type { Literal } from '../../encode/cnf.js';
import { cellsOf } from '../../encode/evaluate.js';
import type { EncodedRule, Puzzle } from '../../encode/puzzle.js';
import { claimTableOf, lacks, type Claim } from '../../proof/working/candidates.js';
import { MOST_CELLS, Reading } from '../../proof/working/reading.js';
import { mapReason, type ReasonForm, type Working } from '../../proof/working/reason.js';
import { FalseClaim } from '../facts.js';
import { checkBounds, checkCombinations, checkTally } from './arithmetic.js';
import type { Check } from './context.js';
import { checkRoom, checkRuns, checkView } from './lines.js';
import { checkChain, checkDirect, checkPartners, checkWays } from './logic.js';
import { checkNarrowing, checkPlace, checkSpans } from './parts.js';
import { checkPlacings } from './placings.js';
import { checkRays } from './rays.js';

const checks: { [Form in ReasonForm]: Check<Form> } = {
  direct: checkDirect,
  chain: checkChain,
  tally: checkTally,
  bounds: checkBounds,
  partners: checkPartners,
  combinations: checkCombinations,
  ways: checkWays,
  placings: checkPlacings,
  runs: checkRuns,
  view: checkView,
  rays: checkRays,
  narrowing: checkNarrowing,
  place: checkPlace,
  spans: checkSpans,
  room: checkRoom,
};

export function checkWorking(
  puzzle: Puzzle,
  rule: EncodedRule,
  { reasons, facts = [], denied }: Working<Literal>,
  uses: readonly Literal[],
  gives: readonly Literal[],
): void {
  if (denied !== undefined) {
    if (gives.length > 0 || !uses.includes(denied))
      throw new FalseClaim('its working denies a fact that it does not use');
    const others = uses.filter((fact) => fact !== denied);
    return checkWorking(puzzle, rule, { reasons, facts }, others, [denied ^ 1]);
  }
  const table = claimTableOf(puzzle);
  const claim = (fact: Literal): Claim => table.claim(fact);
  const formulas = rule.formulas.filter((formula) => cellsOf(formula, MOST_CELLS));
  let reading = new Reading(formulas, table.candidates(rule, uses).with(facts.map(claim)));
  for (const [place, written] of reasons.entries()) {
    const reason = mapReason(written, claim);
    const check = checks[reason.form] as Check<ReasonForm>;
    const targets = reading.candidates.against(reason.gives ?? gives.map(claim));
    const { supposed } = reason;
    const holds = supposed
      ? targets.length === 1 &&
        supposed.holds &&
        reading.candidates.with([lacks(supposed)]).against(targets.map(lacks)).length === 0 &&
        check(reason, reading.with([supposed]), [])
      : targets.length > 0 === gives.length > 0 && check(reason, reading, targets);
    if (!holds) throw new FalseClaim(`reason ${place + 1} of its working, of the form '${reason.form}', does not hold`);
    reading = reading.with(targets.map(lacks));
  }
  if (reading.candidates.against(gives.map(claim)).length > 0)
    throw new FalseClaim('its working does not reach all that it gives');
}

/** The cells of a line that needs room: with all its marks packed at its start, and with one fewer. */
export function spacings({ reasons }: Working<Literal>): Literal[][][] {
  return reasons.flatMap((reason) => {
    if (reason.form !== 'room') return [];
    const { cells, total } = reason;
    return [
      [total, total - 1].map((count) => cells.map((mark, at) => (at % 2 === 0 && at < 2 * count ? mark : mark ^ 1))),
    ];
  });
}

/** The cells of a line of runs, with those runs packed at its start, and at its end. */
export function packings({ reasons }: Working<Literal>): Literal[][] {
  const reason = reasons.find((one) => one.form === 'runs');
  if (!reason) return [];
  const { cells, lengths } = reason;
  if (reasons.some((one) => one.form === 'runs' && `${one.cells} ${one.lengths}` !== `${cells} ${lengths}`)) {
    throw new FalseClaim('its reasons are about different runs');
  }
  const packed = lengths.flatMap((length) => [0, ...Array<number>(length).fill(1)]).slice(1);
  return [0, cells.length - packed.length].map((offset) =>
    cells.map((filled, at) => (packed[at - offset] ? filled : filled ^ 1)),
  );
}
