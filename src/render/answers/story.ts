// An answer as frames, for the page, for plain text, and for any host of the viewer.
import type { Snapshot } from '../../board/snapshot.js';
import type { CellDifficulty, DifficultyMap, Hint, Solved } from '../../trace/answers.js';
import type { Trace } from '../../trace/trace.js';
import { restate } from '../../wording/advice.js';
import { count, sentence } from '../../wording/english.js';
import { Names } from '../../wording/names.js';
import { tellStory } from '../story.js';
import { compareSolutions } from './compare.js';
import { AnswerFrames, type AnswerStory, type Section } from './frames.js';
import { tellHint } from './hint.js';

export type Answer = Hint | DifficultyMap | (Solved & { trace: Trace });

/** The largest size of each colour of the map, but for the last. */
const SHADES = [1, 3, 6, 10];
/** More cells than this are counted rather than named. */
const MOST_NAMED = 16;

export function tellAnswer(answer: Answer): AnswerStory {
  if (answer.solutions === 'none') {
    const story = tellStory(answer.trace);
    const [first, last] = story.frames;
    const why = { ...last, label: 'Why', unseen: first.unseen };
    const mends = { ...first, id: 'mends', label: 'What to mend', paragraphs: first.paragraphs!.slice(0, 1) };
    const frames = answer.trace.mends ? [mends, why] : [why];
    frames[0].paragraphs = [...frames[0].paragraphs!, ...questionOf(answer)];
    return { ...story, frames, isAnswer: true };
  }
  if ('mistakes' in answer) return tellHint(answer);
  const maker = new AnswerFrames(answer.trace);
  if ('cells' in answer) return maker.finish([mapOf(maker, answer)], ['difficulty map']);
  return maker.finish(solutionsOf(maker, answer), [answer.examples ? 'more than one solution' : 'one solution']);
}

/** What was asked, if this is the answer of `why`. */
export function questionOf(answer: Answer): string[] {
  return 'fact' in answer && answer.fact ? [restate(new Names(answer.trace.variables), answer)] : [];
}

/** "3", ">5", or "?" where no step says anything of the cell. */
export function sizeLabel({ size, moreThan }: CellDifficulty): string {
  return size !== null ? String(size) : moreThan === undefined ? '?' : `>${moreThan}`;
}

function mapOf(maker: AnswerFrames, { cells }: DifficultyMap): Section {
  const { names, position } = maker;
  const heat = new Array<NonNullable<Snapshot['heat']>[number]>(position.length).fill(null);
  for (const cell of cells) {
    const size = cell.size ?? (cell.moreThan ?? Infinity) + 1;
    heat[names.cellOf(cell)] = { level: SHADES.filter((most) => size > most).length, label: sizeLabel(cell) };
  }
  const least = cells.reduce((most, { size }) => Math.min(most, size ?? Infinity), Infinity);
  const easiest = cells.filter(({ size }) => size === least);
  const where =
    easiest.length > MOST_NAMED ? count(easiest.length, 'cell') : easiest.length > 0 && names.cells(easiest);
  const isSure = cells.every(({ moreThan = Infinity }) => moreThan + 1 >= least);
  const paragraphs = [
    cells.length > 0
      ? 'Each open cell shows the fewest rules that, together, tell you something new about it.'
      : 'No cell is open.',
    where && `The easiest steps${isSure ? '' : ' that were found'} take ${count(least, 'rule')}, at ${where}.`,
    cells.some(({ moreThan }) => moreThan !== undefined) &&
      'A number after > is as far as the search got: the step is larger.',
    cells.some((cell) => sizeLabel(cell) === '?') && 'No step from here says anything about a cell marked ?.',
  ].filter((text) => typeof text === 'string');
  return {
    id: 'map',
    label: 'Difficulty map',
    headline: 'Where the easy steps are',
    paragraphs,
    snapshot: { position, heat },
  };
}

function solutionsOf(maker: AnswerFrames, solved: Solved): Section[] {
  const { forced, open = [], examples, candidates, count: total } = solved;
  const { names, numbering } = maker;
  const position = numbering.position(forced);
  if (!examples) return [{ id: 'solution', label: 'The solution', headline: 'One solution', snapshot: { position } }];
  const compare = compareSolutions(maker.numbering, examples);
  const differing = compare[0].scope!.map((cell) => names.locate(cell));
  const named = (cells: typeof open): string =>
    cells.length > MOST_NAMED ? count(cells.length, 'cell') : names.cells(cells);
  const left = sentence(`the rules leave ${named(open)} open`);
  const listed = candidates && numbering.position(candidates).map((values, cell) => position[cell] ?? values);
  const first = { id: 'open', headline: `${total ?? 'Many'} solutions` };
  return [
    listed
      ? {
          ...first,
          label: 'Candidates',
          paragraphs: [`${left} Each value that is shown for a cell is in some solution.`],
          snapshot: { position: listed },
          isMain: true,
        }
      : { ...first, label: 'What is forced', paragraphs: [left], snapshot: { position, scope: maker.cells(open) } },
    {
      id: 'examples',
      label: 'Two solutions',
      headline: `These differ in ${named(differing)}`,
      paragraphs: ['A puzzle with one solution needs a clue that tells them apart.'],
      compare,
      snapshot: { position },
    },
  ];
}
