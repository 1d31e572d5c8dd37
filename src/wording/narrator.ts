// Moves to lines of English.
import type { Literal } from '../encode/cnf.js';
import type { Arguer } from '../proof/arguer.js';
import type { Cases, Inference, ProofNode } from '../proof/tree.js';
import type { Fact, Line, LineKind, Rule } from '../trace/trace.js';
import { wordCount } from './counts.js';
import { clause, count, sentence } from './english.js';
import type { Glossary } from './glossary.js';
import type { Names } from './names.js';
import { briefly, derivation, givens, impasse, lastPlaces, lastValue } from './sentences.js';

/** A line names every fact that it gives, short of this many characters. */
const LINE = 400;
/** A rule about a value in a cell: "a tent at r2c3 cannot …". */
const SUBJECT = /^an? (\w+) (?:at|in) (\S+) /;

/** What the lines of one argument refer to. */
export interface Context {
  /** The step's rules, and their places in `Puzzle.rules`. */
  rules: readonly Rule[];
  places: readonly number[];

  /** The form in which to cite a fact. */
  cite(fact: Literal): Fact;
  /** What the reader sees on the board. */
  board: Pick<Arguer, 'about' | 'isSeen' | 'isLimit' | 'clues'>;
}

/** Tells one argument. */
export class Narrator {
  readonly lines: Line[] = [];
  /** Those of the facts that the lines give which the board shows already. */
  readonly seen = new Set<Fact>();
  private readonly names: Names;
  /** What the line just told gave, which the next need not repeat. */
  private fresh: readonly Literal[] = [];
  private lemmas = 0;

  /** The lemma that found each fact, while that is known. */
  private readonly lemmaOf = new Map<Literal, string>();

  constructor(
    private readonly glossary: Glossary,
    private readonly context: Context,
  ) {
    this.names = glossary.names;
  }

  tell(nodes: readonly ProofNode[], depth = 0, supposing = false): void {
    for (const node of nodes) {
      const gives = this.facts(node.gives);
      if (node.kind === 'inference') {
        for (const [place, fact] of node.gives.entries())
          if (this.context.board.isSeen(fact)) this.seen.add(gives[place]);
        const kind = gives.length > 0 ? 'derive' : 'contradiction';
        const text = `${kind === 'contradiction' && this.lines.length > 0 ? 'but ' : ''}${this.word(node, gives)}`;
        this.add(kind, depth, text + this.references(node.uses), node.gives, node.rules, node.uses, gives);
        if (node.manner === 'old') this.fresh = [];
      } else if (node.kind === 'supposition') {
        const assumed = this.names.fact(this.glossary.fact(node.assumed));
        this.add('suppose', depth, `${supposing ? 'suppose also that' : 'suppose'} ${assumed}`, [node.assumed]);
        this.block(node.nodes, depth, true);
        this.add('conclusion', depth, `so ${this.names.facts(gives, 'cannot')}`, node.gives);
      } else if (node.kind === 'cases') {
        this.tellCases(node, gives, depth);
      } else {
        const name = lemmaName(this.lemmas++);
        this.add('lemma', depth, `Lemma ${name}: ${briefly(this.names, gives, LINE, 'is')}`, node.gives);
        this.fresh = [];
        this.block(node.nodes, depth, supposing);
        for (const fact of node.gives) this.lemmaOf.set(fact, name);
        this.fresh = [];
      }
    }
  }

  /** An inference as a clause. */
  private word(node: Inference, gives: Fact[]): string {
    const { names, glossary, context } = this;
    if (node.manner === 'given') return givens(names, gives).text.slice(0, -1);
    if (node.manner === 'old')
      return `the board shows already that ${briefly(names, this.facts(this.asShown(node.gives)), LINE, 'left')}`;
    if (node.manner === 'alike') return `in the same way, ${briefly(names, gives, LINE)}`;
    if (node.count)
      return wordCount(glossary, context.rules, node.count, briefly(names, gives, LINE), this.facts(node.uses));
    const values = gives.filter(({ holds }) => holds);
    if (isLastValue(node, glossary)) return lastValue(names, values[0]);
    const rules = node.rules.map((rule) => context.rules[rule].text);
    if (node.places) {
      const places = `the only ${node.places.length > 1 ? 'places left are' : 'place left is'} ${names.cells(this.facts(node.places))}`;
      return `${clause(rules[0])}, and ${places}; so ${briefly(names, gives, LINE)}`;
    }
    const wanted = rules.length === 1 && (values.length > 0 || gives.length === 0) ? this.soughtValue(node) : undefined;
    const placed = values.filter((fact) => !this.seen.has(fact));
    if (wanted) return lastPlaces(names, rules[0], wanted, placed.length > 0 ? placed : values);
    const uses = this.facts(this.asShown(this.worthSaying(node)));
    if (gives.length === 0) return impasse(names, rules, uses);
    if (rules.length === 0 && uses.length > 0 && node.uses.every((fact) => this.fresh.includes(fact)))
      return `then ${briefly(names, gives, LINE)}`;
    const news = context.rules.length > 1 ? gives.filter((fact) => !this.seen.has(fact)) : gives;
    const outcome = briefly(names, news.length > 0 ? news : gives, LINE);
    return derivation(names, rules, uses, news.length > 0 ? outcome : `${outcome}, as the board shows already`);
  }

  /** A line does not repeat the one before, nor say that a clue is there to be read. */
  private worthSaying({ rules, uses, gives }: Inference): Literal[] {
    const { cells } = this.glossary;
    const isSpoken = (fact: Literal): boolean =>
      rules.some((rule) => this.context.rules[rule].cells.includes(cells.of(fact)));
    const said = rules.length > 0 ? uses.filter((fact) => !this.context.board.clues.has(fact) || isSpoken(fact)) : uses;
    if (rules.length === 0 || gives.length === 0) return said;
    // "A tent at r2c3 cannot touch another" says that r2c3 is a tent; where it is r2c4 that is one, that needs saying.
    const subject = rules.length === 1 ? SUBJECT.exec(this.context.rules[rules[0]].text) : null;
    const isSubject = (literal: Literal): boolean => {
      const fact = this.glossary.fact(literal);
      const isHere = fact.holds && this.names.cell(fact) === subject![2];
      return isHere && ` ${this.names.value(fact.var, fact.value)}`.endsWith(` ${subject![1]}`);
    };
    if (subject) return said.filter((fact) => !isSubject(fact));
    const older = said.filter((fact) => !this.fresh.includes(fact) || cells.isAuxiliary(fact));
    const isAboutOutcome = (fact: Literal): boolean => gives.some((given) => cells.of(given) === cells.of(fact));
    return older.every(isAboutOutcome) ? older : said;
  }

  /** Eliminations as the board shows them: with all the others, where it is shorter to say what a cell has left. */
  private asShown(uses: Literal[]): Literal[] {
    const { cells } = this.glossary;
    const { board } = this.context;
    const eliminations = uses.filter((fact) => !cells.isValue(fact));
    if (eliminations.length === 0) return uses;
    const shown = [...new Set(eliminations.map((fact) => cells.of(fact)))].flatMap((cell) => {
      const own = eliminations.filter((fact) => cells.of(fact) === cell);
      const said = own.filter((fact) => !board.isLimit(fact));
      const all = new Set([...own, ...board.about(cell).filter((fact) => !cells.isValue(fact))]);
      const left = cells.values(cell).length - all.size;
      return left > 0 && left <= said.length && left < all.size ? [...all] : said;
    });
    return [...uses.filter((fact) => cells.isValue(fact)), ...shown];
  }

  private tellCases(node: Cases, gives: Fact[], depth: number): void {
    const { names } = this;
    const cases = node.branches.map(({ assumed }) => assumed);
    const choice = names.alternatives(this.facts(cases));
    const rules = node.rules.map((rule) => this.context.rules[rule].text);
    const text =
      rules.length > 0
        ? derivation(names, rules, [], choice)
        : `there are ${cases.length === 2 ? 'two' : cases.length} cases: ${choice}`;
    this.add('split', depth, text, cases, node.rules, node.grounds);
    node.branches.forEach(({ assumed, nodes }, place) => {
      const enough = nodes.length === 0 ? ', which leaves nothing to show' : '';
      this.add('case', depth, `Case ${place + 1}: ${names.fact(this.glossary.fact(assumed))}${enough}`, [assumed]);
      this.block(nodes, depth, true);
    });
    const standing = node.branches.filter(({ nodes }) => nodes.at(-1)?.gives.length !== 0).length;
    const every =
      cases.length === 2 ? 'either way' : standing < cases.length ? 'in every case that is possible' : 'in every case';
    const failure =
      cases.length === 2 ? 'neither case is possible' : `none of the ${count(cases.length, 'case')} is possible`;
    this.add('conclusion', depth, gives.length > 0 ? `${every}, ${briefly(names, gives, LINE)}` : failure, node.gives);
  }

  private block(nodes: readonly ProofNode[], depth: number, supposing: boolean): void {
    this.tell(nodes, depth + 1, supposing);
    for (const { gives } of nodes) for (const fact of gives) this.lemmaOf.delete(fact);
  }

  private references(uses: readonly Literal[]): string {
    if (this.lemmaOf.size === 0) return '';
    const lemmas = [...new Set(uses.flatMap((fact) => this.lemmaOf.get(fact) ?? []))].sort();
    return lemmas.length > 0 ? ` (${lemmas.length > 1 ? 'lemmas' : 'lemma'} ${lemmas.join(', ')})` : '';
  }

  /** The value for which a rule has just these places left, or none left; undefined if that is not the reason. */
  private soughtValue({ rules, uses: all, gives }: Inference): Fact | undefined {
    const { cells, puzzle } = this.glossary;
    const { scope } = puzzle.rules[this.context.places[rules[0]]];
    const inScope = (fact: Literal): boolean => this.context.rules[rules[0]].cells.includes(cells.of(fact));
    const uses = all.filter((fact) => inScope(fact) || !this.context.board.clues.has(fact));
    if (uses.length === 0 || scope.length === 0 || scope.some((variable) => cells.of(2 * variable) < 0))
      return undefined;
    const values = cells.values(cells.of(2 * scope[0]));
    const isBinary = values.length === 2;
    const place = isBinary ? 1 : cells.placeOf(2 * scope[0]);
    const wanted = this.glossary.fact(values[place]);
    const isThing = /^(an? |\d)/.test(this.names.value(wanted.var, wanted.value));
    if (this.names.variable(wanted.var)!.phrasings || (isBinary && uses.length < (isThing ? 3 : 5))) return undefined;

    const spoken = new Set([...uses, ...gives].map((fact) => cells.of(fact)));
    const { variable } = cells.all[cells.of(values[0])].cell;
    const isAccounted = (value: Literal): boolean => {
      const cell = cells.of(value);
      if (cells.all[cell].cell.variable !== variable || (!isBinary && cells.placeOf(value) !== place)) return false;
      return spoken.has(cell) || (isBinary && gives.length > 0 && this.context.board.about(cell).length > 0);
    };
    const has = (fact: Literal): boolean => cells.isValue(fact) && cells.placeOf(fact) === place;
    const placed = gives.filter(has);
    const isPlacing = gives.every((fact) => has(fact) || placed.some((value) => cells.of(value) === cells.of(fact)));

    return isPlacing && !uses.some(has) && uses.every(inScope) && scope.every((variable) => isAccounted(2 * variable))
      ? wanted
      : undefined;
  }

  private facts(literals: readonly Literal[]): Fact[] {
    return literals.map((literal) => this.glossary.fact(literal));
  }

  private add(
    kind: LineKind,
    depth: number,
    text: string,
    literals: readonly Literal[],
    rules: number[] = [],
    uses: readonly Literal[] = [],
    gives = this.facts(literals),
  ): void {
    this.lines.push({ kind, depth, text: sentence(text), rules, uses: uses.map(this.context.cite), gives });
    this.fresh = literals;
  }
}

/** Whether an inference only takes the one value that a cell has left. */
export function isLastValue(node: ProofNode, { cells }: Glossary): boolean {
  if (node.kind !== 'inference' || node.rules.length > 0 || node.uses.length === 0) return false;
  const cell = cells.of(node.uses[0]);
  const isHere = (fact: Literal): boolean => cells.of(fact) === cell;
  return node.gives.some((fact) => cells.isValue(fact)) && node.gives.every(isHere) && node.uses.every(isHere);
}

/** A to Z, then A2 and so on. */
function lemmaName(number: number): string {
  return String.fromCharCode(65 + (number % 26)) + (number < 26 ? '' : Math.floor(number / 26) + 1);
}
