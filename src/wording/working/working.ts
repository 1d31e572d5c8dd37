// A line that shows the working of its rule: the rule, the facts, and each reason with what it gives.
import type { Reason, ReasonForm, ReasonOf, Working } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { clause } from '../model-text.js';
import type { Names } from '../names.js';
import { briefly, recalled, whatIsKnown } from '../sentences.js';
import { isEquation, isListedIn, wordBounds, wordCombinations, wordTally } from './arithmetic.js';
import { wordRoom, wordRuns, wordView } from './lines.js';
import { wordChain, wordNarrowing, wordPartners, wordPlace, wordSpans, wordTried, wordWays } from './listing.js';
import { wordPlacings } from './placings.js';
import { wordRays } from './rays.js';

/** Empty where the rule's own words say it all. */
type Wording<Form extends ReasonForm> = (names: Names, reason: ReasonOf<Fact, Form>, gives: readonly Fact[]) => string;

const wordings: { [Form in ReasonForm]: Wording<Form> } = {
  direct: () => '',
  chain: wordChain,
  tally: (names, reason) => wordTally(names, reason, false),
  bounds: wordBounds,
  partners: wordPartners,
  combinations: wordCombinations,
  ways: wordWays,
  placings: wordPlacings,
  runs: wordRuns,
  view: wordView,
  rays: wordRays,
  narrowing: wordNarrowing,
  place: wordPlace,
  spans: wordSpans,
  room: wordRoom,
};

const SHORT_RECITAL = 70;

export interface WorkedLine {
  rule: string;
  working: Working<Fact>;
  cites: readonly Fact[];
  gives: readonly Fact[];
  /** What it gives, in words. */
  result: string;
}

/** As a clause; or undefined, where the working adds nothing to the rule and the facts. */
export function wordWorking(names: Names, { rule, working, cites, gives, result }: WorkedLine): string | undefined {
  const { isSequel, denied } = working;
  const reasons = joinTrials(names, working.reasons);
  if (denied) {
    const opposite = [{ ...denied, holds: !denied.holds }];
    const others = cites.filter((fact) => names.keyOf(fact) !== names.keyOf(denied));
    const line = {
      rule,
      working: { reasons: working.reasons },
      cites: others,
      gives: opposite,
      result: briefly(names, opposite),
    };
    const shown = wordWorking(names, line);
    return shown && `${shown}, and yet ${names.fact(denied)}`;
  }
  const told = reasons.map((reason) =>
    reason.form === 'combinations' && isListedIn(rule, reason) ? '' : wordReason(names, reason, reason.gives ?? gives),
  );
  if (!isSequel && !told.some(Boolean)) return undefined;
  const [first] = reasons;
  const isCiting = cites.length > 0 && isRecited(names, working, cites);
  const known = isCiting ? recalled(names, cites) : undefined;
  const given = isCiting && !known ? `given ${whatIsKnown(names, cites)}, ` : '';
  const opening = isSequel ? [] : [clause(rule), ...(known ? [known] : [])];
  // "r1c3 is 2 + 5 = 7" is the result already.
  const isResult =
    reasons.length === 1 && !first.supposed && gives.length > 0 && first.form === 'bounds' && isEquation(names, first);
  if (isResult && !isSequel) return [...opening, `so ${given}${told[0]}`].join('; ');
  if (known && reasons.length === 1 && first.form === 'tally' && !first.isMatched && !first.supposed) {
    const counted = `${known}, ${wordTally(names, first, true)}`;
    return gives.length > 0 ? `${opening[0]}; ${counted}; so ${result}` : `${opening[0]}, and yet ${counted}`;
  }
  const steps =
    reasons.length === 1
      ? [told[0], gives.length > 0 ? `so ${result}` : ''].filter(Boolean)
      : reasons.map(
          (reason, at) =>
            `${told[at] ? `${told[at]}, so` : at > 0 ? 'the rule then says that' : 'so'} ${briefly(names, reason.gives ?? gives)}`,
        );
  steps[0] = `${gives.length === 0 ? 'and yet ' : ''}${given}${given ? steps[0].replace(/^so /, '') : steps[0]}`;
  return `${isSequel ? 'by the same rule, ' : ''}${[...opening, ...steps].join('; ')}`;
}

/** The ways that are left for a shape are checked against the board, and a long recital of that would only hide them. */
export function isRecited(names: Names, { reasons }: Working<Fact>, cites: readonly Fact[]): boolean {
  return reasons[0].form !== 'placings' || names.facts(cites).length <= SHORT_RECITAL;
}

/** A reason, with every value of its `supposed` cell that it is told for. */
type Told = Reason<Fact> & { alike?: Fact[] };

/** Values of one cell that break the rule in the same words are told together. */
function joinTrials(names: Names, reasons: readonly Reason<Fact>[]): Told[] {
  const words = (reason: Reason<Fact>): string =>
    `${names.cell(reason.supposed!)} ${(wordings[reason.form] as Wording<ReasonForm>)(names, reason, [])}`;
  const joined: Told[] = [];
  for (const reason of reasons) {
    const last = joined.at(-1);
    if (!last?.supposed || !reason.supposed || words(last) !== words(reason)) joined.push(reason);
    else {
      const gives = [...(last.gives ?? []), ...(reason.gives ?? [])];
      joined[joined.length - 1] = { ...last, gives, alike: [...(last.alike ?? [last.supposed]), reason.supposed] };
    }
  }
  return joined;
}

function wordReason(names: Names, reason: Told, gives: readonly Fact[]): string {
  const told = (wordings[reason.form] as Wording<ReasonForm>)(names, reason, reason.supposed ? [] : gives);
  if (!reason.supposed) return told;
  const isShort = reason.form === 'bounds' && reason.cells.length > 0;
  return `${wordTried(names, reason.alike ?? [reason.supposed])}, ${told || 'the rule is broken at once'}${isShort ? ', and that is ruled out' : ''}`;
}
