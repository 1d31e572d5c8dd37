// Checks that a line is of the form that it names, and that its operands are true. Counts are in counts.ts.
import type { Literal } from '../encode/cnf.js';
import { formOf, isCrossing, type Form } from '../trace/forms.js';
import type { Fact, Line, LineKind } from '../trace/trace.js';
import { Facts, FalseClaim, writeFact, type LiteralTable } from './facts.js';

/** Where a line stands. */
export interface Surroundings {
  table: LiteralTable;
  lines: readonly Line[];
  at: number;
  /** What is known in its block. */
  known: Facts;
  /** What is known before its step, whether or not the step cites it. */
  board: Facts;
}

const blockForms: Partial<Record<LineKind, Form>> = {
  suppose: 'supposition',
  split: 'cases',
  case: 'cases',
  lemma: 'lemma',
};

export function checkForm(line: Line, around: Surroundings): void {
  if (!fitsForm(line, around)) throw new FalseClaim(`it is not of the form '${line.form}'`);
  checkOperands(line, around);
}

function fitsForm(line: Line, { table, lines, at, known, board }: Surroundings): boolean {
  const { kind, depth, rules, uses, gives, sought } = line;
  const form = formOf(line);
  if (kind === 'conclusion') {
    return form === blockForms[lines.findLast((other, place) => place < at && other.depth === depth)!.kind];
  }
  if (kind in blockForms) return form === blockForms[kind];

  const literal = (fact: Fact): Literal => table.literal(fact, true);
  const isInOneCell = (facts: readonly Fact[]): boolean =>
    new Set(facts.map((fact) => table.cellOf(literal(fact)))).size === 1;
  switch (form) {
    case 'supposition':
    case 'cases':
    case 'lemma':
      return false;
    case 'given':
      return rules.length === 0 && uses.length === 0;
    case 'known':
      return gives.length > 0 && gives.map(literal).every((fact) => board.has(fact) || known.has(fact));
    case 'crossing':
      return gives.length > 0 && isCrossing(line);
    case 'last-candidate':
      return rules.length === 0 && isInOneCell([...uses, ...gives]);
    case 'last-place': {
      const isSought = (fact: Fact): boolean => fact.var === sought!.var && fact.value === sought!.value;
      const isRuledOut = (fact: Fact): boolean => fact.var === sought!.var && isSought(fact) !== fact.holds;
      const placed = gives.filter(({ holds }) => holds);
      return placed.every(isSought) && (gives.length > 0 ? placed.length > 0 : uses.some(isRuledOut));
    }
    default:
      return true;
  }
}

function checkOperands(line: Line, { table, lines, at, known, board }: Surroundings): void {
  const literals = (facts: readonly Fact[]): Literal[] => facts.map((fact) => table.literal(fact, true));
  const { cites = [], seen = [], lemmas = [] } = line;
  const [uses, gives] = [line.uses, line.gives].map(literals);

  const isKnown = (fact: Literal): boolean => known.has(fact) || board.has(fact);
  const unknown = literals(cites).findIndex((fact) => !isKnown(fact));
  if (unknown >= 0) throw new FalseClaim(`it cites ${writeFact(cites[unknown])}, which is not known there`);
  const worked = line.working?.facts ?? [];
  const unfounded = literals(worked).findIndex((fact) => !isKnown(fact));
  if (unfounded >= 0)
    throw new FalseClaim(`its working rests on ${writeFact(worked[unfounded])}, which is not known there`);
  if (line.working?.isSequel && lines[at - 1]?.rules.join() !== line.rules.join()) {
    throw new FalseClaim('it is marked as a sequel, but the line before it has another rule');
  }
  const cells = new Set([...uses, ...gives, ...literals(worked)].map((fact) => table.cellOf(fact)));
  const stray = literals(cites).findIndex((fact) => !cells.has(table.cellOf(fact)));
  if (stray >= 0) throw new FalseClaim(`it cites ${writeFact(cites[stray])}, but makes no use of that cell`);
  const unsure = literals(line.region?.facts ?? []).findIndex((fact) => !isKnown(fact));
  if (unsure >= 0)
    throw new FalseClaim(`its region has ${writeFact(line.region!.facts[unsure])}, which is not known there`);
  if (!seen.every((place) => place < gives.length && board.has(gives[place]))) {
    throw new FalseClaim('it marks a fact as seen that the board does not show');
  }
  const isFrom = (fact: Literal, other: Line | undefined): boolean =>
    other !== undefined && new Facts(table, literals(other.gives)).has(fact);
  if (line.immediate && (line.rules.length > 0 || !uses.every((fact) => isFrom(fact, lines[at - 1])))) {
    throw new FalseClaim('it is marked immediate, but rests on more than the line before it');
  }
  const earlier = lemmas.length > 0 ? lines.slice(0, at).filter(({ kind }) => kind === 'lemma') : [];
  if (!lemmas.every((lemma) => uses.some((fact) => isFrom(fact, earlier[lemma])))) {
    throw new FalseClaim('it names a lemma that it does not use');
  }
  if (line.afterthought) {
    const isUsed = lines.slice(at + 1).some((later) => literals(later.uses).includes(gives[0]));
    if (isUsed || line.form !== 'last-candidate') throw new FalseClaim('it is wrongly marked as an afterthought');
  }
}
