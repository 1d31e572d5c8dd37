// `--only-needed`: works back from the placements, and keeps the eliminations that they rest on.
import { formOf, type StepData } from '../forms.js';
import type { Fact, Line } from '../trace.js';
import type { FactKey, Variables } from '../variables.js';
import type { Piece } from './piece.js';

export function keepNeeded(variables: Variables, pieces: readonly Piece[]): Piece[] {
  const needed = new Set<FactKey>();
  const kept: Piece[] = [];
  for (const piece of pieces.toReversed()) {
    const { deductions } = piece.step;
    const settled = new Set(deductions.filter(({ holds }) => holds).map((fact) => variables.cellOf(fact)));
    const wanted = deductions.filter(
      (fact) => settled.has(variables.cellOf(fact)) || needed.has(variables.keyOf(fact)),
    );
    if (wanted.length === 0 && piece.kind !== 'givens') continue;
    const isWhole = wanted.length === deductions.length || piece.kind === 'givens';
    const next = isWhole ? piece : { ...piece, ...narrow(variables, piece.step, wanted) };
    for (const premise of next.step.premises) needed.add(variables.keyOf(premise));
    for (const { working } of next.step.reasoning)
      for (const fact of working?.facts ?? []) needed.add(variables.keyOf(fact));
    kept.push(next);
  }
  return kept.reverse();
}

/** A step with fewer deductions, and without the parts of its argument that served only the others. */
function narrow(variables: Variables, step: StepData, deductions: Fact[]): Pick<Piece, 'step' | 'change'> {
  const keys = new Set(deductions.map((fact) => variables.keyOf(fact)));
  const isWanted = (fact: Fact): boolean => keys.has(variables.keyOf(fact));
  const reasoning: Line[] = [];
  let change: Piece['change'] = 'narrowed';
  let isReferredTo = false;
  for (const part of partsOf(step.reasoning).reverse()) {
    const result = part[0].kind === 'lemma' ? part[0] : part[part.length - 1];
    const gives = result.gives.filter(isWanted);
    if (gives.length === 0 && !isReferredTo) continue;
    // A `likewise` needs the argument that it points to.
    isReferredTo = part.length === 1 && formOf(result) === 'likewise';
    for (const fact of part.flatMap(({ uses }) => uses)) keys.add(variables.keyOf(fact));
    if (step.reasoning.length === 1 && !gives.some(({ holds }) => holds) && canGiveLess(result)) change = 'cut';
    reasoning.unshift(...(change === 'cut' ? [{ ...result, gives }] : part).map(forgetSeen));
  }
  return { step: { ...step, deductions, premises: step.premises.filter(isWanted), reasoning }, change };
}

/** With earlier steps dropped, the board may no longer show what it did. */
function forgetSeen(line: Line): Line {
  return line.seen ? { ...line, seen: undefined } : line;
}

/** Whether a line's reasons can be told just as they are for only some of what it gives. */
function canGiveLess(line: Line): boolean {
  if (line.verbatim) return line.verbatim.reasons !== undefined;
  if (line.working) return line.working.reasons.length === 1;
  const form = formOf(line);
  return form === 'count' || form === 'places' || form === 'crossing' || (form === 'entailed' && line.rules.length < 2);
}

/** The lines of an argument, in runs that stand or fall together: a block with its ends, or a chain of statements. */
function partsOf(lines: readonly Line[]): Line[][] {
  const parts: Line[][] = [];
  for (const [at, line] of lines.entries()) {
    const isTaking = lines[at - 1]?.kind === 'derive' && lines[at - 1].gives.length === 0;
    const continues = isTaking || line.depth > 0 || line.kind === 'case' || line.kind === 'conclusion';
    if (continues && parts.length > 0) parts[parts.length - 1].push(line);
    else parts.push([line]);
  }
  return parts;
}
