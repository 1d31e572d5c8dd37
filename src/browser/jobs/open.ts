// All that the page needs to let someone play a puzzle.
import type { State } from '../../base/data.js';
import type { Source } from '../../base/error.js';
import { Numbering, type CellStates } from '../../board/numbering.js';
import { assembleTrace } from '../../explain/assemble.js';
import { headerOf } from '../../explain/header.js';
import { canGenerate } from '../../generate/can-generate.js';
import type { Puzzle } from '../../library/puzzle.js';
import { readGrades } from '../../proof/grade.js';
import { tellStory, type Story } from '../../render/story.js';
import { Timeline } from '../../render/timeline.js';
import type { Trace } from '../../trace/trace.js';
import type { JobControl } from './input.js';
import { findPeers } from './peers.js';

export interface OpenedPuzzle {
  /** Its one frame has the rules. */
  story: Story;
  model: Source;
  /** By cell: what is known before the first move. A value here cannot be changed. */
  known: CellStates;
  /** The entries and pencil marks in the puzzle's own text. */
  played: State;
  solutions: Trace['solutions'];
  /** What the solutions agree on. */
  forced: CellStates;
  /** By cell: the cells that can never have the same value. */
  peers: number[][];
  /** Doubts about how the puzzle's text was read, such as a kind that was guessed, or an address cut short. */
  doubts: string[];
  /** The grades of new puzzles, where the model can make any. */
  grades?: string[];
  kind?: string;
  /** The same for the same rules, clues and position, whatever format they came in. */
  fingerprint?: string;
}

/** A browser has no digests on a site that is served without TLS. */
async function digest(data: unknown): Promise<string | undefined> {
  const hash = await crypto.subtle?.digest('SHA-256', new TextEncoder().encode(JSON.stringify(data)));
  return hash && btoa(String.fromCharCode(...new Uint8Array(hash, 0, 15)));
}

/** The board, and what the model says of single cells. Nothing is solved. */
function unsolvedTrace({ compiled }: Puzzle): Trace {
  const header = headerOf(compiled);
  const facts = compiled.puzzle.givens.flatMap((given) => given.facts);
  const deductions = facts.map((fact) => header.glossary.fact(fact));
  const givens = { rules: [], deductions, lowerBound: 0, headline: '', text: '', premises: [], reasoning: [] };
  return assembleTrace(header, facts.length ? [givens] : [], { solutions: 'one', complete: false });
}

/** A `blank` puzzle is not solved: it is only a board to type givens onto. */
export async function open(puzzle: Puzzle, blank: boolean, control: JobControl): Promise<OpenedPuzzle> {
  const { compiled } = puzzle;
  const { solutions, forced } = blank ? ({ solutions: 'many', forced: {} } as const) : await puzzle.solve(control);
  const { played } = blank ? {} : await compiled.run(compiled.solutions('cadical'), control.signal);
  const trace =
    blank || solutions === 'none'
      ? unsolvedTrace(puzzle)
      : await puzzle.explain({ ...control, state: {}, maxSteps: 1, effort: 'fast' });
  const story = tellStory({ ...trace, steps: trace.steps.filter(({ rules }) => !rules.length) });
  story.frames.length = 1;
  const timeline = new Timeline(story);
  const printed = timeline.layout.printed();
  const included = Object.entries(compiled.model.source.files ?? {});
  return {
    story,
    model: trace.model,
    known: timeline.position(0).map((state, cell) => printed[cell] ?? state),
    played: played?.state ?? {},
    solutions,
    forced: new Numbering(trace.variables).position(forced),
    peers: blank ? [] : await compiled.run(findPeers(compiled), control.signal),
    doubts: puzzle.warnings.flatMap(({ file, message }) => (file === compiled.source?.name ? [message] : [])),
    grades: canGenerate({ checked: compiled.model })
      ? readGrades(compiled.annotations, () => {}).map(({ name }) => name)
      : undefined,
    kind: trace.kind,
    fingerprint: await digest([trace.model.text, compiled.instance.parameters, played?.state, ...included]),
  };
}
