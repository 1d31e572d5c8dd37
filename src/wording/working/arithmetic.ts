// The reasons that count or add, as clauses.
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list, number } from '../english.js';
import type { Names } from '../names.js';

/** A longer sum is given only by its total. */
const MOST_AMOUNTS = 9;

function signed(amount: number): string {
  return String(amount).replace('-', '−');
}

/** "2 + 7 − 1 = 8". */
function addition(amounts: readonly number[]): string {
  const total = signed(amounts.reduce((a, b) => a + b, 0));
  if (amounts.length < 2 || amounts.length > MOST_AMOUNTS) return total;
  const [first, ...rest] = amounts;
  return `${signed(first)}${rest.map((amount) => ` ${amount < 0 ? '−' : '+'} ${Math.abs(amount)}`).join('')} = ${total}`;
}

/** `isSequel`: it follows the facts that it counts, as "which makes 3". Empty where the rule's own words have the number. */
export function wordTally({ found, open, totals, isMatched }: ReasonOf<Fact, 'tally'>, isSequel: boolean): string {
  const [least, most] = [totals[0] ?? Infinity, totals.at(-1) ?? Infinity];
  const makes = isSequel ? `which makes ${found}` : `the count is ${found}`;
  const room = `${isSequel ? 'which leaves' : 'there is'} room for`;
  if (isMatched) {
    const ours = found >= most ? `${found} already` : `room for only ${found + open}`;
    return `one side has ${found >= most ? `at most ${most}` : `at least ${least}`}, and the other has ${ours}`;
  }
  if (found > most) return most > 1 ? makes : '';
  if (found === most) return most > 1 ? `${makes} already` : '';
  if (found + open <= least)
    return `${room} ${found + open === 0 ? 'none' : `${found + open < least ? 'only' : 'just'} ${found + open}`}`;
  const state = found === 0 ? `${room} only ${open}` : `${makes} with ${number(open)} still open`;
  return `${state}, where there must be ${list(totals.map(String), 'or')}`;
}

export function wordBounds(names: Names, reason: ReasonOf<Fact, 'bounds'>): string {
  const { cells, side, amounts, total, weight, isDistinct, other } = reason;
  const bound = { least: 'at least ', most: 'at most ', exactly: '' }[side];
  const opposite = { least: 'at most ', most: 'at least ', exactly: '' }[side];
  const sum = `${bound}${addition(amounts)}${isDistinct ? ' with no repeat' : ''}`;
  if (cells.length === 0) return `the total is ${sum}, not ${signed(total)}`;
  const subject = `${weight ? `${weight} × ` : ''}${cells.length > 1 ? 'each of ' : ''}${names.cells(cells)}`;
  const taken = amounts.map((amount) => -amount).sort((a, b) => b - a);
  if (other || amounts.some((amount) => amount < 0)) {
    const terms = total === 0 ? taken : other ? [...taken, total] : [...taken, total].sort((a, b) => b - a);
    const result = `${subject} is ${opposite}${addition(terms)}`;
    return other && side !== 'exactly'
      ? `with ${names.cell(other)} ${opposite}${signed(taken[0] ?? 0)}, ${result}`
      : result;
  }
  const left = signed(taken.reduce((a, b) => a + b, total));
  if (amounts.length === 0 && side === 'least') return `there is at most ${left} for ${subject}`;
  return `the rest make ${sum}, which leaves ${opposite}${left} for ${subject}`;
}

export function wordCombinations(names: Names, reason: ReasonOf<Fact, 'combinations'>): string {
  const { cells, operation, total, sets, unfit } = reason;
  const write = (all: number[][]): string =>
    list(
      all.map((set) => set.join(operation === 'product' ? '×' : '+') || '0'),
      'or',
    );
  const goal = `${operation === 'product' ? 'multiply to' : 'make'} ${signed(total)}`;
  if (operation === 'choice') {
    return sets.length > 0
      ? `the open cells can ${goal} only as ${write(sets)}`
      : `no choice of the open cells can ${goal}`;
  }
  const subject = names.cells(cells);
  if (sets.length > 0)
    return `${unfit.length > 0 ? 'with their candidates, ' : ''}${subject} can ${goal} only as ${write(sets)}`;
  if (unfit.length === 0) return `${subject} must ${goal}, which no ${number(cells.length)} of their candidates do`;
  return `${subject} must ${goal} as ${write(unfit)}, which their candidates do not allow`;
}
