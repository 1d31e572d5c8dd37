// The frames of a hint, of a position's mistakes, and of the answer to `why`.
import type { CellState } from '../../board/numbering.js';
import type { Hint, Move } from '../../trace/answers.js';
import { cruxOf } from '../../trace/moves.js';
import { adviseMistakes, isOnBoard, lookFor, nameMistake, ON_BOARD, restate, verdict } from '../../wording/advice.js';
import { capital, count } from '../../wording/english.js';
import { whereToLook } from '../../wording/where.js';
import { compareSolutions } from './compare.js';
import { AnswerFrames, type AnswerStory, type Section } from './frames.js';

/** An argument of more rules than this is more than a player would follow. */
const DEEP = 12;
const HARD_TO_SEE =
  'This is hard to see yet. It is easier to undo the mark and go on with hints, but here is the proof.';

export function tellHint(hint: Hint): AnswerStory {
  const { step, leadUp, trace, level = 3 } = hint;
  const maker = new AnswerFrames(trace, step ? 1 + (leadUp?.length ?? 0) : 0);
  if (hint.mistakes.length > 0)
    return maker.finish(mistakes(maker, hint, level), [count(hint.mistakes.length, 'mistake')]);
  if (hint.status) return maker.finish(why(maker, hint), ['why']);
  if (!step || hint.solved) {
    const headline = hint.solved ? 'Solved' : 'No step is left';
    const snapshot = { position: maker.position };
    return maker.finish([{ id: 'hint', label: 'Hint', headline, paragraphs: [hint.text], snapshot }], []);
  }
  if (hint.all?.length) return maker.finish(everyMove(maker, hint, level), [count(hint.all.length, 'hint')]);
  return maker.finish(oneMove(maker, { step, leadUp }, level), ['a hint']);
}

/** The page opens at where to look, so that a reader takes only as much as they want. */
function oneMove(maker: AnswerFrames, move: Move, level: number): Section[] {
  const { names, position } = maker;
  const crux = cruxOf(move);
  const where = whereToLook(names, crux);
  const snapshot = { position, scope: maker.cells(where.cells) };
  const onward = (after: number, words: string): string | undefined => (level > after ? words : undefined);
  const look: Section = {
    id: 'where',
    label: 'Where to look',
    headline: `Look at ${where.words}`,
    paragraphs: [lookFor(move)],
    aside: onward(1, 'The next screen has the rules to use.'),
    snapshot,
    inText: level > 1 ? 'none' : undefined,
  };
  // Even a rule that no frame shows would be in the page's data.
  if (level === 1) return [look];
  const rules: Section = {
    ...look,
    id: 'rules',
    label: 'What to use',
    technique: crux.technique,
    lesson: maker.lesson(crux.technique),
    rules: where.isLeftOver ? [] : maker.rules(crux),
    paragraphs: [where.isLeftOver ? 'See which of its values the rules still allow.' : lookFor(move)],
    aside: onward(2, 'The next screen has the answer.'),
    inText: level > 2 ? 'none' : undefined,
  };
  return [look, rules, ...(level > 2 ? maker.route(move, 'answer', 'The answer') : [])];
}

function everyMove(maker: AnswerFrames, { all = [], exhaustive }: Hint, level: number): Section[] {
  const { names, position } = maker;
  const frames = all.map((move, n): Section => {
    const [id, label] = [`hint-${n + 1}`, `Hint ${n + 1} of ${all.length}`];
    if (level > 2) return { ...maker.whole(move, id, label), inText: 'words' };
    const crux = cruxOf(move);
    const { words, cells, isLeftOver } = whereToLook(names, crux);
    const more = level > 1 && { technique: crux.technique, rules: isLeftOver ? [] : maker.rules(crux) };
    const snapshot = { position, scope: maker.cells(cells) };
    return { id, label, headline: `Look at ${words}`, ...more, snapshot, inText: 'words' };
  });
  const only = exhaustive ? 'There is one easiest way to go on' : 'Here is one way to go on';
  const headline = all.length > 1 ? `${exhaustive ? 'There' : 'Here'} are ${all.length} ways to go on` : only;
  frames[0].isMain = true;
  const aside = exhaustive ? undefined : 'There may be more: the search ran out of effort.';
  return [{ id: 'position', label: 'Your position', headline, aside, snapshot: { position } }, ...frames];
}

function mistakes(maker: AnswerFrames, hint: Hint, level: number): Section[] {
  const { names, numbering, position } = maker;
  const { corrections = [], clash } = hint;
  // To mark an erased candidate is to give its cell's answer.
  const marks = numbering.encode(hint.mistakes.filter(({ holds }) => level > 2 || (level > 1 && holds)));
  const overview: Section = {
    id: 'mistakes',
    label: 'Your position',
    headline: clash ? 'These marks cannot all be right' : `Check ${names.cells(hint.mistakes)}`,
    paragraphs: [adviseMistakes(names, hint, level), ...(hint.fact ? [restate(names, hint)] : [])],
    isMain: true,
    snapshot: { position, mistakes: marks, scope: maker.cells(hint.mistakes) },
  };
  if (level === 1) return [overview];
  if (clash) {
    const told = level > 2 ? maker.argument(clash) : { rules: maker.rules(clash) };
    const snapshot = { position, mistakes: marks };
    return [
      overview,
      { id: 'why', label: 'Why', headline: 'They lead to a contradiction', ...told, snapshot, inText: 'words' },
    ];
  }

  // The arguments rest on the marks that are right, so the wrong entries are off the board.
  const sound: CellState[] = [...position];
  for (const cell of maker.cells(hint.mistakes.filter(({ holds }) => holds))) sound[cell] = null;
  const frames = corrections.map((move, n): Section => {
    const mistake = hint.mistakes[n];
    const [id, label] = [`mistake-${n + 1}`, corrections.length > 1 ? `Mistake ${n + 1}` : 'Why'];
    const cell = names.cellOf(mistake);
    const snapshot = { position: sound.with(cell, position[cell]), mistakes: numbering.encode([mistake]) };
    const headline = nameMistake(names, mistake, level);
    if (level > 2) {
      const paragraphs = move.step.rules.length > DEEP ? [HARD_TO_SEE] : [];
      return { ...maker.whole(move, id, label), headline, paragraphs, deductions: [], snapshot, inText: 'words' };
    }
    // The rules for an erased candidate would name it.
    const rules = mistake.holds ? maker.rules(move.step) : [];
    return { id, label, headline, rules, snapshot: { position: snapshot.position, selected: [cell] }, inText: 'words' };
  });
  return [overview, ...frames.filter((frame) => level > 2 || frame.rules?.length)];
}

function why(maker: AnswerFrames, hint: Hint): Section[] {
  const { names } = maker;
  const { step, leadUp, easier, examples } = hint;
  const fact = hint.fact!;
  const [headline, question] = [verdict(names, hint), restate(names, hint)];
  if (examples) {
    const captions = [fact, { ...fact, holds: !fact.holds }].map((one) => capital(names.fact(one)));
    const compare = compareSolutions(maker.numbering, examples, captions, maker.cells([fact]));
    const snapshot = { position: maker.position };
    return [{ id: 'open', label: 'Open', headline, paragraphs: [question], compare, snapshot }];
  }
  const isShortest = !leadUp?.length && step!.lowerBound >= step!.rules.length;
  const frames = maker.route({ step: step!, leadUp }, 'why', isShortest ? 'The shortest argument' : 'The argument');
  const answer = Object.assign(frames[frames.length - 1], { headline, paragraphs: [question], isMain: true });
  if (isOnBoard(names, step!))
    return [{ ...answer, technique: undefined, lines: [], deductions: [], paragraphs: [question, ON_BOARD] }];
  if (frames.length > 1) frames[0].paragraphs = [`${question} First, some steps that the answer needs.`];
  if (!easier) return frames;
  // These steps are not offered as the smallest, so there is nothing to doubt.
  const detour = maker.route(easier, 'easier', 'An easier route').map((frame) => ({ ...frame, aside: undefined }));
  const largest = Math.max(...detour.map(({ size }) => size!));
  const pace = largest > 1 ? `at most ${largest} rules at once` : 'one rule at a time';
  const claim = isShortest ? 'This is the way with fewest rules in one step. ' : '';
  answer.paragraphs.push(`${claim}An easier route follows, which takes ${pace}.`);
  return [...frames, ...detour];
}
