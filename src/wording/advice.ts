// A hint in a few sentences, telling no more than its level allows.
import type { Hint, Move, Place } from '../trace/answers.js';
import { cruxOf } from '../trace/moves.js';
import type { Fact, Rule, Step, Trace } from '../trace/trace.js';
import { capital, count, sentence } from './english.js';
import { clause } from './model-text.js';
import type { Names } from './names.js';
import { headline } from './sentences.js';
import { whereToLook } from './where.js';

type Findings = Omit<Hint, 'text'>;

const NO_SOLUTION = 'This puzzle has no solution.';
const SOLVED = 'The puzzle is solved, with no mistakes.';
export const ON_BOARD = 'The board shows this already. To see why it holds, clear the cell and ask again.';
/** More rules than this are counted rather than quoted. */
const MOST_QUOTED = 4;

export function adviseHint(names: Names, hint: Findings, level: number): { text: string; where: Place[] } {
  const { solutions, mistakes, step, leadUp } = hint;
  if (solutions === 'none') return { text: NO_SOLUTION, where: [] };
  if (mistakes.length > 0) {
    const cells = [...new Set(mistakes.map((fact) => names.cellOf(fact)))];
    return { text: adviseMistakes(names, hint, level), where: cells.map((cell) => names.locate(cell)) };
  }
  if (step && hint.solved) return { text: `${SOLVED} The cells that you have left empty need no mark.`, where: [] };
  if (!step) return { text: nothingLeft(hint.trace), where: [] };
  const move = { step, leadUp };
  const crux = cruxOf(move);
  const { words, cells, isLeftOver } = whereToLook(names, crux);
  const sentences = [`Look at ${words}.`];
  if (level < 3) sentences.push(lookFor(move));
  if (level > 1 && crux.technique) sentences.push(`Technique: ${crux.technique}.`);
  if (level === 2 && !isLeftOver) sentences.push(rulesInWords(crux.rules));
  if (level === 3) sentences.push(...(crux === step ? [] : [crux.text, 'In the end:']), step.text);
  return { text: sentences.join(' '), where: cells };
}

/** What kind of thing is to be found. */
export function lookFor(move: Move): string {
  if (cruxOf(move) !== move.step) return 'Something can be ruled out there, on the way to filling something in.';
  return move.step.deductions.some(({ holds }) => holds)
    ? 'Something can be filled in.'
    : 'Something can be ruled out.';
}

function rulesInWords(rules: readonly Rule[]): string {
  if (rules.length === 0) return 'It takes no rule.';
  if (rules.length > MOST_QUOTED) return `It takes ${rules.length} rules together.`;
  const texts = rules.map(({ text }) => clause(text)).join('; ');
  return `Use ${rules.length === 1 ? 'this rule' : 'these rules together'}: ${texts}.`;
}

export function adviseMistakes(names: Names, { mistakes, clash }: Findings, level: number): string {
  const cells = names.cells(mistakes);
  if (clash) {
    const what = level === 1 ? `your marks in ${cells}` : `these marks (${names.facts(mistakes)})`;
    return sentence(`${what} are each possible, but no solution has them all`);
  }
  if (level === 1)
    return `There ${mistakes.length > 1 ? `are ${mistakes.length} mistakes` : 'is a mistake'}: check ${cells}.`;
  const each =
    mistakes.length > MOST_QUOTED ? [`Check ${cells}.`] : mistakes.map((one) => `${nameMistake(names, one, level)}.`);
  return [`Your position has ${mistakes.length > 1 ? count(mistakes.length, 'mistake') : 'a mistake'}.`, ...each].join(
    ' ',
  );
}

/** Below level 3, a candidate that was wrongly erased is not named, as it is the cell's answer. */
export function nameMistake(names: Names, mistake: Fact, level: number): string {
  if (mistake.holds) return capital(`it is wrong that ${names.fact(mistake)}`);
  const value = level < 3 ? 'a candidate' : names.value(mistake.var, mistake.value);
  return capital(`it is wrong to cross ${value} off ${names.cell(mistake)}`);
}

function nothingLeft({ solutions, final }: Trace): string {
  const open = (Object.values(final) as unknown[]).flat(Infinity).filter((value) => value === null).length;
  if (solutions === 'one' || open === 0) return SOLVED;
  return `Nothing more follows: more than one solution fits, and ${count(open, 'cell')} cannot be settled without a guess.`;
}

export function adviseWhy(names: Names, hint: Findings): string {
  const { solutions, mistakes, status, step } = hint;
  const question = restate(names, hint);
  if (solutions === 'none') return `${NO_SOLUTION} ${question}`;
  if (mistakes.length > 0) return `${adviseMistakes(names, hint, 3)} ${question}`;
  const reason = status === 'open' ? [] : [isOnBoard(names, step!) ? ON_BOARD : step!.text];
  return [`${verdict(names, hint)}.`, question, ...reason].join(' ');
}

/** What `why` was asked, and how that stands. */
export function restate(names: Names, { solutions, status, fact }: Findings): string {
  const standing = {
    forced: 'which is true',
    false: 'which is false',
    open: 'which is true in one solution and false in another',
    unanswered: solutions === 'none' ? 'but with no solution there is no answer' : 'but first put the position right',
  }[status ?? 'unanswered'];
  return `You asked about “${names.fact(fact!)}”, ${standing}.`;
}

/** Whether a step only reads its first fact off the player's own marks in that cell. */
export function isOnBoard(names: Names, { rules, premises, deductions: [fact] }: Step): boolean {
  const isSame = (known: Fact): boolean =>
    names.cellOf(known) === names.cellOf(fact) && (known.holds || known.value === fact.value);
  return rules.length === 0 && premises.some(isSame);
}

/** What is so of the fact that `why` was asked about, with no full stop. It is true read alone. */
export function verdict(names: Names, { status, fact }: Findings): string {
  if (status === 'open') return `The rules do not settle whether ${names.fact({ ...fact!, holds: true })}`;
  return headline(names, [{ ...fact!, holds: fact!.holds === (status === 'forced') }]);
}
