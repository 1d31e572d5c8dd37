// The sudoku family: steps whose rules say "at least one of these" and "at most one of these" about candidates.
import { chains, forcingChains, setChains, shortChains, skyscraper } from './chains.js';
import { finnedFish, fish } from './fish.js';
import { PatternFinder, type Pattern } from './pattern.js';
import type { StepView } from './step-view.js';
import { hiddenSingle, subsets } from './subsets.js';
import type { Technique } from './technique.js';
import { sueDeCoq, wxyzWing, xyzWing } from './wings.js';

/** A pattern often fits several. The first is the most particular, or the easiest to see. */
export const family: readonly Technique<Pattern>[] = [
  ...subsets,
  ...fish,
  skyscraper,
  ...finnedFish,
  ...shortChains,
  xyzWing,
  ...chains,
  sueDeCoq,
  wxyzWing,
  ...setChains,
  ...forcingChains,
];

export function nameInFamily(view: StepView): string | undefined {
  const { parsedRules } = view;
  if (parsedRules.some(({ needs, clashes }) => needs.length + clashes.length === 0)) return undefined;
  const isBroad = parsedRules.some((rule) => rule.isBroad);
  if (parsedRules.length === 1 && !isBroad) {
    // Nearly every step crosses off a placed value, which has no name, or is a hidden single. Its rule tells which.
    const [{ needs, clashes }] = parsedRules;
    if (needs.length === 0) return undefined;
    const isFullHouse = needs[0].length === needs[0][0].cell.variable.domain.values.length;
    if (needs.length === 1 && clashes.length === 0 && isFullHouse) return hiddenSingle.name;
  }

  const finder = new PatternFinder(view);
  let best = -1;
  for (const target of view.removed) {
    const pattern = finder.patternFor(target);
    const rank = pattern ? family.findIndex((technique) => technique.matches(pattern)) : -1;
    // A broad rule can do several unrelated things in one step, and a name must fit them all.
    if (isBroad && (rank < 0 || (best >= 0 && rank !== best))) return undefined;
    if (rank >= 0 && (best < 0 || rank < best)) best = rank;
  }
  return family[best]?.name;
}
