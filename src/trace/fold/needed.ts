// `--only-needed`: works back from the placements, and keeps the eliminations that they rest on.
import { sentence } from '../../wording/english.js';
import type { Names } from '../../wording/names.js';
import { briefly, headline } from '../../wording/sentences.js';
import { summarise } from '../../wording/summary.js';
import type { Fact, Line, Step } from '../trace.js';
import { keyOf, type Piece } from './piece.js';

export function keepNeeded(names: Names, pieces: readonly Piece[]): Piece[] {
  const needed = new Set<number | string>();
  const kept: Piece[] = [];
  for (const piece of pieces.toReversed()) {
    const { deductions } = piece.step;
    const settled = new Set(deductions.filter(({ holds }) => holds).map((fact) => names.cellOf(fact)));
    const wanted = deductions.filter((fact) => settled.has(names.cellOf(fact)) || needed.has(keyOf(names, fact)));
    if (wanted.length === 0 && piece.kind !== 'givens') continue;
    const isWhole = wanted.length === deductions.length || piece.kind === 'givens';
    const step = isWhole ? piece.step : narrow(names, piece.step, wanted);
    for (const premise of step.premises) needed.add(keyOf(names, premise));
    kept.push({ ...piece, step });
  }
  return kept.reverse();
}

/** A step with fewer deductions, and without the parts of its argument that served only the others. */
function narrow(names: Names, step: Step, deductions: Fact[]): Step {
  const keys = new Set(deductions.map((fact) => keyOf(names, fact)));
  const isWanted = (fact: Fact): boolean => keys.has(keyOf(names, fact));
  const reasoning: Line[] = [];
  let isModel = false;
  for (const part of partsOf(step.reasoning).reverse()) {
    const result = part[0].kind === 'lemma' ? part[0] : part[part.length - 1];
    const gives = result.gives.filter(isWanted);
    if (gives.length === 0 && !isModel) continue;
    // "In the same way" needs the argument that it points to.
    isModel = part.length === 1 && result.text.startsWith('In the same way');
    for (const fact of part.flatMap(({ uses }) => uses)) keys.add(keyOf(names, fact));
    // A lone line ends in what it gives, and the reasons before that still stand.
    const isCut = step.reasoning.length === 1 && !gives.some(({ holds }) => holds);
    const reasons = isCut && /^.*[,;] so /.exec(result.text)?.[0];
    reasoning.unshift(...(reasons ? [{ ...result, text: `${reasons}${briefly(names, gives)}.`, gives }] : part));
  }
  return {
    ...step,
    deductions,
    headline: headline(names, deductions),
    text:
      reasoning.length < 2
        ? (reasoning[0]?.text ?? step.text)
        : sentence(summarise(names, { rules: step.rules, lines: reasoning }, deductions)),
    premises: step.premises.filter(isWanted),
    reasoning,
  };
}

/** The lines of an argument, in runs that stand or fall together: a block, with the lines that open and close it. */
function partsOf(lines: readonly Line[]): Line[][] {
  const parts: Line[][] = [];
  for (const line of lines) {
    const continues = line.depth > 0 || line.kind === 'case' || line.kind === 'conclusion';
    if (continues && parts.length > 0) parts[parts.length - 1].push(line);
    else parts.push([line]);
  }
  return parts;
}
