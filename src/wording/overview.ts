// What is said of a whole trace, and of how hard a step is.
import type { Passage } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { count } from './english.js';

/** A title is often just a file's name, such as "hard", so the kind of puzzle goes before it. */
export function titleOf({ title, kind }: Trace): string {
  const plain = (words: string): string => words.replace(/[-_]/g, ' ').toLowerCase();
  return kind && !plain(title).includes(plain(kind)) ? `${kind.replace(/(?<=\w\w)-/g, ' ')}: ${title}` : title;
}

export function difficulty({ hardest, proved, solutions, complete }: Trace, steps: number): string | undefined {
  if (solutions === 'none') return 'This puzzle has no solution. The next screen shows why.';
  if (!hardest) return undefined;
  const length = `${solutions === 'one' && complete ? 'The solution takes' : 'This page has'} ${count(steps, 'step')}.`;
  if (hardest === 1) return `${length} Each follows from one rule at a time.`;
  const certainty = proved ? ', and there is no way through with fewer.' : '.';
  return `${length} The hardest needs ${count(hardest, 'rule')} at once${certainty}`;
}

export function ending({ solutions, complete, steps }: Trace): { headline: string; paragraphs: string[] } {
  const say = (headline: string, text: string): ReturnType<typeof ending> => ({ headline, paragraphs: [text] });
  if (solutions === 'none') return say('No solution', 'These rules cannot all hold together.');
  if (!complete) return say('Stopped early', 'The search was stopped here, with more still to be deduced.');
  if (solutions === 'one' && steps.some(({ rules }) => rules.some((rule) => rule.assumesUnique)))
    return say('Solved', 'Some steps relied on there being only one solution, which a solver has confirmed.');
  if (solutions === 'one') return say('Solved', 'Every step was forced, so this is the only solution.');
  return say(
    'As far as logic goes',
    'The puzzle has more than one solution. The rules do not settle the cells that are still open.',
  );
}

/** A few words each, on how hard a puzzle is. */
export function difficultyTags({ grade = '', score, hardest }: Trace, steps: number): string[] {
  return [
    grade,
    score ? `score ${score}` : '',
    steps ? count(steps, 'step') : '',
    hardest ? `hardest: ${count(hardest, 'rule')}` : '',
  ].filter(Boolean);
}

/** Those, and one for a puzzle that has not just one solution. */
export function tagsOf(trace: Trace, steps: number): string[] {
  const solutions = { none: ['no solution'], one: [], many: ['more than one solution'] }[trace.solutions];
  return [...difficultyTags(trace, steps), ...solutions];
}

/** How a trace ends, after this many passages. */
export function verdict(
  { solutions, complete, hardest, proved, grade, score, final, steps }: Trace,
  passages?: number,
): string {
  const open = (Object.values(final) as unknown[]).flat(Infinity).filter((value) => value === null).length;
  const left = `${count(open, 'cell')} ${open === 1 ? 'is' : 'are'} still open`;
  const after = (word: string): string => (passages === undefined ? '' : ` ${word} ${count(passages, 'step')}`);
  let outcome = `Solved${after('in')}.`;
  if (!complete) outcome = `Stopped${after('after')}, before the end: ${left}.`;
  else if (solutions === 'many')
    outcome = `Nothing more follows${after('after')}: the puzzle has more than one solution, and ${left}.`;
  else if (open > 0) outcome = `Nothing more follows${after('after')}: ${left}.`;
  if (hardest === 0) return outcome;
  const isWeighted = steps.some(({ weight }) => weight !== undefined);
  const certainty = proved
    ? ', and no way through is easier'
    : complete && !isWeighted
      ? ', though an easier way is not ruled out'
      : '';
  const rating = `${grade ? ` Grade: ${grade}.` : ''}${score ? ` Score: ${score}.` : ''}`;
  return `${outcome} The hardest${complete ? '' : ' so far'} takes ${count(hardest, 'rule')}${certainty}.${rating}`;
}

/** What the page says of a step that is not proved smallest. */
export function doubt(size: number, lowerBound: number, shortest = false): string {
  const floor = lowerBound > 1 && lowerBound < size ? `, but none has fewer than ${count(lowerBound, 'rule')}` : '';
  return `There may be a smaller step ${shortest ? 'that finds this' : 'here'}${floor}.`;
}

/** "3 rules", with the step's weight, and what is known of it if it is not proved smallest. */
export function sizeNote(
  step: Pick<Passage, 'size' | 'proved' | 'lowerBound' | 'weight' | 'weightBound' | 'shortest'>,
): string {
  const { size, proved, lowerBound, weight, weightBound } = step;
  const rival = step.shortest ? 'no step that finds this' : 'no step here';
  const bound =
    weight === undefined
      ? `not proved smallest, but ${rival} has fewer than ${lowerBound}`
      : `not proved lightest, but ${rival} weighs less than ${weightBound}`;
  return `${count(size, 'rule')}${weight === undefined ? '' : `, of weight ${weight}`}${proved ? '' : `; ${bound}`}`;
}
