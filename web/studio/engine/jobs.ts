// All that the worker can be asked. Each answer is plain data, ready to draw.
import type { State } from '../../../src/base/data.js';
import { tellAnswer } from '../../../src/render/answers/story.js';
import { tellStory, type Story } from '../../../src/render/story.js';
import type { Hint } from '../../../src/trace/answers.js';
import type { Fact } from '../../../src/trace/trace.js';
import { findCandidates } from './candidates.js';
import { load } from './loaded.js';
import { open } from './opening.js';
import type { Subject, Work } from './protocol.js';
import { countUses, review } from './review.js';

type Playing = Subject & { state: State };

export interface Advice {
  story: Story;
  /** What the story finds, for the player to write in. */
  findings: Fact[];
  mistakes: Fact[];
}

function advise(hint: Hint): Advice {
  const story = tellAnswer(hint);
  const { mistakes, step, leadUp = [] } = hint;
  // The first frame should not yet give away an erased candidate.
  if (mistakes.length) story.frames[0] = tellAnswer({ ...hint, level: 2 }).frames[0];
  if (hint.solutions === 'none') story.frames[0].label = 'The puzzle';
  return { story, mistakes, findings: step ? [...leadUp, step].flatMap(({ deductions }) => deductions) : [] };
}

export const jobs = {
  review,
  open: async (input: Subject & { blank?: boolean }, work: Work) => open(await load(input), input.blank ?? false, work),
  hint: async (input: Playing, work: Work) => advise(await (await load(input)).hint({ ...work, state: input.state })),
  check: async (input: Playing, work: Work) => (await load(input)).mistakes({ ...work, state: input.state }),

  async why(input: Playing & { fact: Fact }, work: Work): Promise<Advice> {
    return advise(await (await load(input)).why(input.fact, { ...work, state: input.state }));
  },

  /** Null where the position has a mistake. A player who keeps no pencil marks is not shown the obvious as easy. */
  async map(input: Playing & { skipRoutine: boolean }, work: Work): Promise<Story | null> {
    const puzzle = await load(input);
    const options = { ...work, state: input.state, skipRoutine: input.skipRoutine };
    return (await puzzle.mistakes(options)).length ? null : tellAnswer(await puzzle.difficulty(options));
  },

  async candidates(input: Playing, { signal }: Work): Promise<State> {
    const { compiled } = await load(input);
    return compiled.run(findCandidates(compiled, input.state), signal);
  },

  /** A cancel keeps the steps so far. */
  async explain(input: Subject & { state?: State }, work: Work) {
    const puzzle = await load(input);
    const trace = await puzzle.explain({ ...work, state: input.state, partial: true });
    return { story: tellStory(trace), complete: trace.complete, uses: countUses(trace), warnings: puzzle.warnings };
  },
};
