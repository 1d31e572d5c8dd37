// All that the page needs to let someone play a puzzle.
import type { State } from '../../../src/base/data.js';
import type { Source } from '../../../src/base/error.js';
import { Numbering, type CellStates } from '../../../src/board/numbering.js';
import { assembleTrace } from '../../../src/explain/assemble.js';
import { headerOf } from '../../../src/explain/header.js';
import type { Puzzle } from '../../../src/library/puzzle.js';
import { tellStory, type Story } from '../../../src/render/story.js';
import { Timeline } from '../../../src/render/timeline.js';
import type { Trace } from '../../../src/trace/trace.js';
import type { Work } from './protocol.js';

export interface Opening {
  /** Its first frame has the rules. */
  story: Story;
  model: Source;
  /** By cell: what is known before the first move. A value here cannot be changed. */
  known: CellStates;
  /** The entries and pencil marks in the puzzle's own text. */
  played: State;
  solutions: Trace['solutions'];
  /** What the solutions agree on. */
  forced: CellStates;
}

/** The board, and what the model says of single cells. Nothing is solved. */
function bare({ compiled }: Puzzle): Trace {
  const setting = headerOf(compiled);
  const facts = compiled.puzzle.givens.flatMap((given) => given.facts);
  const deductions = facts.map((fact) => setting.glossary.fact(fact));
  const givens = { rules: [], deductions, lowerBound: 0, headline: '', text: '', premises: [], reasoning: [] };
  return assembleTrace(setting, facts.length ? [givens] : [], { solutions: 'one', complete: false });
}

/** A `blank` puzzle is only to have givens typed onto it. */
export async function open(puzzle: Puzzle, blank: boolean, work: Work): Promise<Opening> {
  const { compiled } = puzzle;
  const { solutions, forced } = blank ? ({ solutions: 'many', forced: {} } as const) : await puzzle.solve(work);
  const { played } = blank ? {} : await compiled.run(compiled.solutions('cadical'), work.signal);
  const trace =
    blank || solutions === 'none'
      ? bare(puzzle)
      : await puzzle.explain({ ...work, state: {}, maxSteps: 1, effort: 'fast' });
  const story = tellStory({ ...trace, steps: trace.steps.filter(({ rules }) => !rules.length) });
  story.frames.length = 1;
  const timeline = new Timeline(story);
  const printed = timeline.layout.printed();
  return {
    story,
    model: trace.model,
    known: timeline.position(0).map((state, cell) => printed[cell] ?? state),
    played: played?.state ?? {},
    solutions,
    forced: new Numbering(trace.variables).position(forced),
  };
}
