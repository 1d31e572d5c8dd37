// The reasons that count or add, as clauses.
import type { ReasonOf } from '../../proof/working/reason.js';
import type { Fact } from '../../trace/trace.js';
import { list, number } from '../english.js';
import type { Names } from '../names.js';

/** A longer sum is given only by its total. */
export const MOST_AMOUNTS = 9;

export function signed(amount: number): string {
  return String(amount).replace('-', '−');
}

/** "2 + 7 − 1 = 8". */
export function addition(amounts: readonly number[]): string {
  const total = signed(amounts.reduce((a, b) => a + b, 0));
  if (amounts.length < 2 || amounts.length > MOST_AMOUNTS) return total;
  const [first, ...rest] = amounts;
  return `${signed(first)}${rest.map((amount) => ` ${amount < 0 ? '−' : '+'} ${Math.abs(amount)}`).join('')} = ${total}`;
}

/** With `isAfterFacts`, it reads as "which makes 3". It is empty where the rule's own words have the number. */
export function wordTally(names: Names, reason: ReasonOf<Fact, 'tally'>, isAfterFacts: boolean): string {
  const { counted, found, open, totals, isMatched } = reason;
  const [least, most] = [totals[0] ?? Infinity, totals.at(-1) ?? Infinity];
  if (isMatched) {
    if (found < most)
      return `one side has ${least}, and the other has room for ${found + open < least ? 'only' : 'just'} ${found + open}`;
    const room = `that leaves ${most === 0 ? 'none' : `only ${most}`} for the other side`;
    return found === 0 ? room : `${room}, which has ${found}${found === most ? ' already' : ''}`;
  }
  const isNamed = counted && /^an? /.test(names.declaredName(counted)) && !names.variable(counted.var)!.phrasings;
  const amount = (n: number): string =>
    isNamed ? `${n} ${names.value(counted.var, counted.value, n !== 1).replace(/^an? /, '')}` : String(n);
  const makes = `${isAfterFacts ? 'which makes' : found === 1 ? 'there is' : 'there are'} ${amount(found)}`;
  const room = `${isAfterFacts ? 'which leaves' : 'there is'} room for`;
  if (found >= most) return most > 1 || reason.supposed ? `${makes}${found === most ? ' already' : ''}` : '';
  if (found + open === 0) return `${room} none`;
  if (found + open <= least) return `${room} ${found + open < least ? 'only' : 'just'} ${amount(found + open)}`;
  const undecided = open > 0 ? ` with ${number(open)} left to decide` : '';
  const state = found === 0 ? `${room} only ${amount(open)}` : makes + undecided;
  return `${state}, where the count must come to ${list(totals.map(String), 'or')}`;
}

/** Whether the words of a reason end in the value of its one cell. */
export function isEquation(names: Names, { cells, side, amounts, weight }: ReasonOf<Fact, 'bounds'>): boolean {
  return (
    side === 'exactly' &&
    cells.length === 1 &&
    !weight &&
    names.isNumeral(cells[0]) &&
    amounts.some((amount) => amount < 0)
  );
}

export function wordBounds(names: Names, reason: ReasonOf<Fact, 'bounds'>): string {
  const { cells, side, amounts, total, weight, isDistinct, other } = reason;
  const bound = { least: 'at least ', most: 'at most ', exactly: '' }[side];
  const opposite = { least: 'at most ', most: 'at least ', exactly: '' }[side];
  const apart = !isDistinct ? '' : new Set(amounts).size < amounts.length ? ' as some must differ' : ' with no repeat';
  const sum = `${bound}${addition(amounts)}${apart}`;
  if (cells.length === 0 && amounts.some((amount) => amount < 0)) {
    const [ours, theirs] = [1, -1].map((sign) =>
      [...amounts, -total].flatMap((amount) => (sign * amount > 0 ? [sign * amount] : [])).sort((a, b) => a - b),
    );
    return `one side makes ${bound}${addition(ours)}, and the other ${opposite}${addition(theirs)}${apart}`;
  }
  if (cells.length === 0) return `the total is ${sum}, not ${signed(total)}`;
  const weighed = weight ? list(cells.map((cell) => `${weight} × ${names.cell(cell)}`)) : names.cells(cells);
  const subject = `${cells.length > 1 ? 'each of ' : ''}${weighed}`;
  const taken = amounts.map((amount) => -amount).sort((a, b) => b - a);
  if (other || amounts.some((amount) => amount < 0)) {
    const terms =
      total === 0
        ? taken
        : taken.length === 1 && taken[0] > 0
          ? [...taken, total]
          : [...taken, total].sort((a, b) => b - a);
    const result = `${subject} ${side === 'exactly' ? 'is' : 'must be'} ${opposite}${addition(terms)}${apart}`;
    return other && side !== 'exactly'
      ? `with ${names.cell(other)} ${opposite}${signed(taken[0] ?? 0)}, ${result}`
      : result;
  }
  const left = signed(taken.reduce((a, b) => a + b, total));
  if (amounts.length === 0 && side === 'least') return `there is at most ${left} for ${subject}`;
  return `the rest make ${sum}, which leaves ${opposite}${left} of the ${signed(total)} for ${subject}`;
}

function wordSets(sets: readonly number[][], operation: string): string {
  return list(
    sets.map((set) => set.join(operation === 'product' ? '×' : '+') || '0'),
    'or',
  );
}

/** Whether a rule's own text ends in just these combinations. */
export function isListedIn(
  rule: string,
  { sets, operation, total, supposed }: ReasonOf<Fact, 'combinations'>,
): boolean {
  return !supposed && sets.length > 0 && rule.endsWith(` ${total} as ${wordSets(sets, operation)}`);
}

export function wordCombinations(names: Names, reason: ReasonOf<Fact, 'combinations'>): string {
  const { cells, operation, total, sets, unfit } = reason;
  const write = (all: number[][]): string => wordSets(all, operation);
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
