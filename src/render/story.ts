// A trace as the page tells it: a list of frames, in numbers. A frame holds changes, never a board.
import { clueOn } from '../board/clues.js';
import type { Drawable } from '../board/layout.js';
import { holds, Numbering, type Code, type CellStates } from '../board/numbering.js';
import { emptyPictures } from '../board/pictures.js';
import type { Citation, Snapshot } from '../board/snapshot.js';
import { statedBy } from '../proof/link/statement.js';
import type { Reason } from '../proof/working/reason.js';
import { ownGrounds } from '../trace/forms.js';
import type { FoldOptions, Passage } from '../trace/passage.js';
import type { Fact, Line, LineKind, Mends, Rule, Step, Trace } from '../trace/trace.js';
import { wordFolded } from '../wording/lines.js';
import { unsaidFacts } from '../wording/mentions.js';
import { Names } from '../wording/names.js';
import { difficulty, doubt, ending, tagsOf, titleOf } from '../wording/overview.js';
import { passagesOf } from '../wording/passages.js';
import { adviseMends, mendsInLine } from '../wording/setting.js';

export type StoryRule = Pick<Rule, 'name' | 'text' | 'cells' | 'line' | 'file'> & Pick<Citation, 'item'>;

export interface StoryLine {
  kind: LineKind;
  depth: number;
  text: string;
  /** Places in `Story.rules`. */
  rules: number[];
  uses: Code[];
  gives: Code[];
}

/** One screen: the puzzle, a step, or the end. */
export interface Frame {
  /** Its name in a URL's fragment. */
  id: string;
  /** "Step 3". */
  label: string;
  headline: string;
  technique?: string;
  paragraphs?: string[];
  /** For a routine step: all its lines in a sentence or two. */
  summary?: string;
  lesson?: string;
  /** A quiet remark. */
  aside?: string;
  /** Only a step has one. */
  size?: number;
  lines?: StoryLine[];
  /** By line, for those that have any: the facts that its words pass over. */
  unsaid?: Record<number, Code[]>;
  /** By line: the cells of the piece or loop that it is about. They are lit in place of its rule's, which may be all. */
  regions?: Record<number, number[]>;
  /** By line: the cells that its working is about, where those are only some of its rule's. */
  worked?: Record<number, number[]>;
  /** By line: its text with the working folded away. */
  folded?: Record<number, string>;
  /** Places in `Story.rules`. */
  rules?: number[];
  premises?: Code[];
  deductions?: Code[];
  /** Facts that are known from this frame on, with no mark. */
  unseen?: Code[];
  /** Drawn in place of what the frames so far would give. */
  snapshot?: Partial<Snapshot>;
  /** Boards to show side by side, in place of the one. */
  compare?: (Snapshot & { caption: string })[];
}

export interface Story {
  title: string;
  /** A few words each, on the kind of puzzle and how hard it is. */
  tags: string[];
  puzzle: Drawable;
  rules: StoryRule[];
  frames: Frame[];
  /** The frames answer a question about a position. The first is not the puzzle, and two may find the same fact. */
  isAnswer?: boolean;
}

/** Makes frames, and keeps each of their rules once. */
export class Storyteller {
  readonly numbering: Numbering;
  readonly rules: StoryRule[] = [];
  private readonly names: Names;
  private readonly places = new Map<string, number>();

  constructor(variables: Trace['variables']) {
    this.numbering = new Numbering(variables);
    this.names = new Names(variables);
  }

  /** The parts of a frame that hold an argument. */
  argument(step: Pick<Step, 'rules' | 'premises' | 'reasoning' | 'text'>): Partial<Frame> {
    const rules = step.rules.map((rule) => this.place(rule));
    const line = ({ kind, depth, text, ...whole }: Line): StoryLine => {
      const grounds = { ...whole, ...ownGrounds(whole) };
      const [uses, gives] = [
        this.numbering.encode([...grounds.uses, ...(grounds.working?.facts ?? [])]),
        this.numbering.encode(grounds.gives),
      ];
      return { kind, depth, text, rules: grounds.rules.map((place) => rules[place]), uses, gives };
    };
    const told = step.reasoning.length ? { lines: step.reasoning.map(line) } : { paragraphs: [step.text] };
    const unsaid = step.reasoning
      .map((one, place, all) => unsaidFacts(this.names, step.rules, one, all[place - 1]))
      .map((facts, place) => [place, this.numbering.encode(facts)] as const)
      .filter(([, codes]) => codes.length > 0);
    const regions = step.reasoning.flatMap(({ region, gives }, place) =>
      region
        ? [[place, this.numbering.encode([...region.facts, ...gives]).map((code) => this.numbering.cell(code))]]
        : [],
    );
    const worked = step.reasoning.flatMap(({ working, link, gives }, place) => {
      // Sums that are added light all their cells, and the line that draws on them lights those that are left.
      const subjects = link && !link.signs ? [statedBy(link)] : working?.reasons.map(subjectOf);
      if (!subjects?.every((facts) => facts !== undefined)) return [];
      const cells = this.numbering.encode([...subjects.flat(), ...gives]).map((code) => this.numbering.cell(code));
      return [[place, [...new Set(cells)]]];
    });
    const folded = step.reasoning.flatMap((one, place) => {
      const text = wordFolded(this.names, step.rules, one);
      return text ? [[place, text]] : [];
    });
    return {
      ...told,
      ...(worked.length > 0 && { worked: Object.fromEntries(worked) }),
      ...(folded.length > 0 && { folded: Object.fromEntries(folded) }),
      ...(regions.length > 0 && { regions: Object.fromEntries(regions) }),
      ...(unsaid.length > 0 && { unsaid: Object.fromEntries(unsaid) }),
      rules,
      premises: this.numbering.encode(step.premises),
    };
  }

  /** A step, or a passage, as the frame with a number. */
  step(step: Step & Partial<Passage>, number: number): Frame {
    const size = step.size ?? step.rules.length;
    const proved = step.proved ?? step.lowerBound >= size;
    return {
      id: `step-${number}`,
      label: `Step ${number}`,
      headline: step.headline,
      technique: step.technique,
      summary: step.kind === 'routine' && size <= 1 && step.reasoning.length > 1 ? step.text : undefined,
      lesson: step.lesson,
      aside: proved ? undefined : doubt(size, step.lowerBound, step.shortest),
      size,
      ...this.argument(step),
      deductions: this.numbering.encode(step.deductions),
      unseen: this.numbering.encode(step.unseen ?? []),
    };
  }

  private place({ name, index, text, cells, line, file }: Rule): number {
    const key = `${name} ${index.join()}`;
    const item = typeof index[0] === 'number' ? index[0] : undefined;
    if (!this.places.has(key)) this.places.set(key, this.rules.push({ name, text, cells, line, file, item }) - 1);
    return this.places.get(key)!;
  }
}

/** A fact of each cell that a reason is about; undefined if it is about its whole rule. */
function subjectOf(reason: Reason<Fact>): Fact[] | undefined {
  switch (reason.form) {
    case 'ways':
    case 'combinations':
      return reason.cells;
    case 'narrowing':
      return [...reason.cells, ...reason.crowded];
    case 'partners':
      return [...reason.tried, reason.other];
    case 'view':
      return [...reason.tried, ...reason.seen];
    case 'room':
    case 'runs':
      return reason.runs.flatMap(({ start, length }) => reason.cells.slice(start, start + length));
    default:
      return undefined;
  }
}

/** The facts that a position states. */
export function factsOf(numbering: Numbering, position: CellStates): Code[] {
  return position.flatMap((state, cell) => {
    if (state === null) return [];
    if (typeof state === 'number') return [numbering.code(cell, state)];
    return numbering
      .domain(cell)
      .flatMap((_, value) => (state.includes(value) ? [] : [numbering.code(cell, value, false)]));
  });
}

export function tellStory(
  trace: Trace,
  options?: FoldOptions,
  passages: Passage[] = passagesOf(trace, options),
): Story {
  const teller = new Storyteller(trace.variables);
  const { numbering } = teller;
  const opening = passages[0]?.kind === 'givens' ? passages[0] : undefined;
  const givens = numbering.encode(opening ? [...opening.unseen, ...opening.deductions] : []);
  const steps = passages.slice(opening ? 1 : 0).map((passage, n) => teller.step(passage, n + 1));
  const puzzle = withGivens(trace, numbering, givens);

  const start = numbering.position(trace.start ?? {});
  const printed = puzzle.board.variables.flatMap(({ givens }, variable) =>
    trace.variables[variable].cellNames.map((_, n) => givens?.[n] ?? -1),
  );
  const first: Frame = {
    id: 'puzzle',
    label: trace.start ? 'Your position' : 'The puzzle',
    headline: 'The rules',
    paragraphs: [trace.description ?? '', ...(trace.notes ?? [])].filter(Boolean),
    aside: difficulty(trace, steps.length),
    unseen: [...givens, ...factsOf(numbering, start)],
    snapshot: { position: start.map((state, cell) => (printed[cell] >= 0 ? printed[cell] : state)) },
  };
  if (!first.paragraphs?.length) first.headline = 'What is given';

  const last: Frame = { id: 'end', label: 'The end', ...ending(trace) };
  if (trace.conflict) {
    const argument = { premises: [], reasoning: [], text: '', ...trace.refutation, rules: trace.conflict };
    Object.assign(last, teller.argument(argument), { paragraphs: last.paragraphs, snapshot: first.snapshot });
    if (trace.mends) Object.assign(first, blaming(first, trace.mends));
  } else {
    // Hidden steps may come after the last that is shown.
    const shown = new Set([first, ...steps].flatMap((frame) => [...(frame.deductions ?? []), ...frame.unseen!]));
    last.unseen = trace.steps.flatMap((step) => numbering.encode(step.deductions)).filter((code) => !shown.has(code));
  }

  return {
    title: titleOf(trace),
    tags: tagsOf(trace, steps.length),
    puzzle,
    rules: teller.rules,
    frames: [first, ...steps, last],
  };
}

/** The first frame of a puzzle with no solution names the clues that would mend it, and shades their cells. */
function blaming({ paragraphs = [], snapshot }: Frame, mends: Mends): Partial<Frame> {
  const { clues, after } = adviseMends(mends);
  return {
    headline: 'No solution',
    paragraphs: [[mendsInLine(mends, Infinity), after ?? []].flat().join(' '), ...paragraphs],
    aside: 'The next screen shows the conflict.',
    snapshot: { ...snapshot, scope: [...new Set(clues.flatMap(({ cells }) => cells))] },
  };
}

function hasClue({ panels }: Trace['board'], variable: number, n: number): boolean {
  const panel = panels.find(({ layers: [layer] }) => layer.variable === variable && layer.placement === 'cells');
  return panel !== undefined && clueOn(panel, { id: n }, -1) !== undefined;
}

/**
 * Where the model shows no givens for a variable, those that the background settles are printed. Values that it
 * rules out of every open cell are given no room.
 */
function withGivens({ variables, board }: Trace, numbering: Numbering, facts: Code[]): Drawable {
  const settled = new Map(facts.filter(holds).map((code) => [numbering.cell(code), numbering.value(code)]));
  const known = new Set(facts);
  const cellsOf = (variable: number): number[] =>
    variables[variable].cellNames.map((_, n) => numbering.firstCell[variable] + n);
  const onEdges = (variable: number): boolean =>
    board.panels.some(({ style, layers }) => style === 'dots' && layers.some((layer) => layer.variable === variable));
  const described = variables.map((_, variable) => {
    const { pictures, givens } = board.variables[variable] ?? {};
    // No puzzle is printed with dots, but a clue may stand for one.
    const printed = (n: number, value = -1): number =>
      emptyPictures.includes(pictures?.[value] ?? '') && !hasClue(board, variable, n) ? -1 : value;
    const found = onEdges(variable) ? undefined : cellsOf(variable).map((cell, n) => printed(n, settled.get(cell)));
    return { pictures, givens: givens ?? (found?.some((value) => value >= 0) ? found : undefined) };
  });
  const live = variables.map(({ domain }, variable) => {
    const open = cellsOf(variable).filter((cell) => !settled.has(cell));
    return [...domain.keys()].filter((value) => open.some((cell) => !known.has(numbering.code(cell, value, false))));
  });
  return { variables, board: { ...board, variables: described }, live };
}
