// All that the studio's worker can be asked. Each answer is plain data, ready to draw.
import type { State } from '../../base/data.js';
import { findCandidates } from '../../hint/candidates.js';
import { tellAnswer } from '../../render/answers/story.js';
import { tellStory, type Story } from '../../render/story.js';
import type { Hint } from '../../trace/answers.js';
import type { Fact } from '../../trace/trace.js';
import { difficultyTags } from '../../wording/overview.js';
import type { GenerateRequest } from './generate.js';
import type { Sources, JobControl } from './input.js';
import { load } from './load.js';
import { open } from './open.js';
import { countUses, review } from './review.js';

type SourcesAndState = Sources & { state: State };

export interface Advice {
  story: Story;
  /** What the story finds, for the player to write in. */
  findings: Fact[];
  mistakes: Fact[];
  status?: Hint['status'];
}

function advise(hint: Hint): Advice {
  const story = tellAnswer(hint);
  const { mistakes, status, step, leadUp = [] } = hint;
  // The first frame should not yet give away an erased candidate.
  if (mistakes.length) story.frames[0] = tellAnswer({ ...hint, level: 2 }).frames[0];
  if (hint.solutions === 'none') story.frames[0].label = 'The puzzle';
  return { story, mistakes, status, findings: step ? [...leadUp, step].flatMap(({ deductions }) => deductions) : [] };
}

export const jobs = {
  review,
  open: async (input: Sources & { blank?: boolean }, control: JobControl) =>
    open(await load(input), input.blank ?? false, control),
  hint: async (input: SourcesAndState & { fill?: boolean }, control: JobControl) =>
    advise(await (await load(input)).hint({ ...control, state: input.state, fill: input.fill })),
  generate: async (input: GenerateRequest, control: JobControl) =>
    (await import('./generate.js')).generate(input, control),
  check: async (input: SourcesAndState, control: JobControl) =>
    (await load(input)).mistakes({ ...control, state: input.state }),

  async why(input: SourcesAndState & { fact: Fact }, control: JobControl): Promise<Advice> {
    return advise(await (await load(input)).why(input.fact, { ...control, state: input.state }));
  },

  /** Null where the position has a mistake. A player who keeps no pencil marks is not shown the obvious as easy. */
  async map(input: SourcesAndState & { skipRoutine: boolean }, control: JobControl): Promise<Story | null> {
    const puzzle = await load(input);
    const options = { ...control, state: input.state, skipRoutine: input.skipRoutine };
    return (await puzzle.mistakes(options)).length ? null : tellAnswer(await puzzle.difficulty(options));
  },

  async candidates(input: SourcesAndState, { signal }: JobControl): Promise<State> {
    const { compiled } = await load(input);
    return compiled.run(findCandidates(compiled, input.state), signal);
  },

  /** A cancel keeps the steps so far. */
  async explain(input: Sources & { state?: State; shortest?: boolean }, control: JobControl) {
    const puzzle = await load(input);
    const trace = await puzzle.explain({ ...control, state: input.state, shortest: input.shortest, partial: true });
    const story = tellStory(trace);
    const tags = difficultyTags(trace, story.frames.filter(({ size }) => size !== undefined).length);
    return { story, tags, complete: trace.complete, uses: countUses(trace), warnings: puzzle.warnings };
  },
};

export type Jobs = typeof jobs;
