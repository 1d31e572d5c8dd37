// Which of an inference's grounds a reader needs to be shown, and in what shape.
import type { Literal } from '../encode/cnf.js';
import type { Arguer } from '../proof/arguer.js';
import type { Cells } from '../proof/cells.js';
import type { Inference } from '../proof/tree.js';
import type { Fact } from './trace.js';
import type { Variables } from './variables.js';

/** One of a step's rules. */
export interface CitedRule {
  /** As in `Rule`. */
  cells: readonly number[];
  /** As in `EncodedRule`. */
  scope: readonly number[];
  /** Where the rule is about a value in a cell ("a tent at r2c3 touches no other"): whether a fact is that one. */
  isSubject?(fact: Fact): boolean;
}

export interface GroundsContext {
  cells: Cells;
  variables: Variables;
  fact(this: void, literal: Literal): Fact;
  rules: readonly CitedRule[];
  /** What the reader sees on the board. */
  board: Pick<Arguer, 'about' | 'isSeen' | 'isLimit' | 'clues'>;
}

/** With two values to a cell, fewer known cells than this read better as a list than as "the only place left". */
const FEWEST_FOR_THING = 3;
const FEWEST_FOR_QUALITY = 5;

export class Grounds {
  constructor(private readonly context: GroundsContext) {}

  /** A line repeats neither its rule's subject nor the `fresh` facts of the line before, nor says that a clue is there. */
  worthCiting(
    { rules, uses, gives }: Pick<Inference, 'rules' | 'uses' | 'gives'>,
    fresh: readonly Literal[],
  ): Literal[] {
    const { cells, board, fact: factOf } = this.context;
    if (rules.length === 0) return uses;
    const isInRule = (fact: Literal): boolean => rules.some((rule) => this.isInRule(rule, fact));
    const cited = uses.filter((fact) => !board.clues.has(fact) || isInRule(fact));
    if (gives.length === 0) return cited;
    const isSubject = rules.length === 1 && this.context.rules[rules[0]].isSubject;
    if (isSubject) return cited.filter((fact) => !isSubject(factOf(fact)));
    const older = cited.filter((fact) => !fresh.includes(fact) || cells.isAuxiliary(fact));
    const isAboutResult = (fact: Literal): boolean => gives.some((given) => cells.of(given) === cells.of(fact));
    return older.every(isAboutResult) ? older : cited;
  }

  /**
   * Eliminations as the board shows them: with all the others, where it is shorter to say what a cell has left.
   * Only others that pass `canAdd` are taken.
   */
  asShown(uses: Literal[], canAdd: (fact: Literal) => boolean = () => true): Literal[] {
    const { cells, board } = this.context;
    const eliminations = uses.filter((fact) => !cells.isValue(fact));
    if (eliminations.length === 0) return uses;
    const shown = [...new Set(eliminations.map((fact) => cells.of(fact)))].flatMap((cell) => {
      const own = eliminations.filter((fact) => cells.of(fact) === cell);
      const said = own.filter((fact) => !board.isLimit(fact));
      const all = new Set([...own, ...board.about(cell).filter((fact) => !cells.isValue(fact) && canAdd(fact))]);
      const left = cells.values(cell).length - all.size;
      return left > 0 && left <= said.length && left < all.size ? [...all] : said;
    });
    return [...uses.filter((fact) => cells.isValue(fact)), ...shown];
  }

  /** The value for which a rule has just these places left, or none left; undefined if that is not the reason. */
  soughtValue({ rules, uses: all, gives }: Inference): Fact | undefined {
    const { cells, variables, board } = this.context;
    if (rules.length !== 1 || (gives.length > 0 && !gives.some((fact) => cells.isValue(fact)))) return undefined;
    const { scope } = this.context.rules[rules[0]];
    const inScope = (fact: Literal): boolean => this.isInRule(rules[0], fact);
    const uses = all.filter((fact) => inScope(fact) || !board.clues.has(fact));
    if (uses.length === 0 || scope.length === 0 || scope.some((variable) => cells.of(2 * variable) < 0))
      return undefined;
    const values = cells.values(cells.of(2 * scope[0]));
    const isBinary = values.length === 2;
    const place = isBinary ? 1 : cells.placeOf(2 * scope[0]);
    const sought = this.context.fact(values[place]);
    const fewest = variables.isThing(sought) ? FEWEST_FOR_THING : FEWEST_FOR_QUALITY;
    if (variables.variable(sought.var)!.phrasings || (isBinary && uses.length < fewest)) return undefined;

    const mentioned = new Set([...uses, ...gives].map((fact) => cells.of(fact)));
    const { variable } = cells.all[cells.of(values[0])].cell;
    const isAccounted = (value: Literal): boolean => {
      const cell = cells.of(value);
      if (cells.all[cell].cell.variable !== variable || (!isBinary && cells.placeOf(value) !== place)) return false;
      return mentioned.has(cell) || (isBinary && gives.length > 0 && board.about(cell).length > 0);
    };
    const has = (fact: Literal): boolean => cells.isValue(fact) && cells.placeOf(fact) === place;
    const placed = gives.filter(has);
    const isPlacing = gives.every((fact) => has(fact) || placed.some((value) => cells.of(value) === cells.of(fact)));

    return isPlacing && !uses.some(has) && uses.every(inScope) && scope.every((variable) => isAccounted(2 * variable))
      ? sought
      : undefined;
  }

  private isInRule(rule: number, fact: Literal): boolean {
    return this.context.rules[rule].cells.includes(this.context.cells.of(fact));
  }
}
