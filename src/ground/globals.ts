// The global constraints, decomposed. None needs a variable of its own, so each can be negated like any formula.
import { raise } from '../base/error.js';
import {
  allDifferent,
  and,
  asTerm,
  atMost,
  balanced,
  bounds,
  element,
  equal,
  iff,
  implies,
  less,
  not,
  or,
  sum,
  times,
  toInt,
  within,
  type Scalar,
} from './build.js';
import { COST } from './context.js';
import type { Formula, Term } from './formula.js';
import type { Call, Meaning } from './functions.js';
import { placements } from './placements.js';
import { Mapping, Matrix, type Key, type Value } from './value.js';

/** Whether `left` comes before `right`, or with `orEqual` is no later. */
export function lexLess(left: readonly Term[], right: readonly Term[], orEqual: boolean): Formula {
  const tail = left.length < right.length || (orEqual && left.length === right.length);
  const places = left.slice(0, right.length).map((term, i) => [less(term, right[i]), atMost(term, right[i])]);
  // Each pair says that a stretch is less, and that it is no greater.
  const join = ([below, upTo]: Formula[], later: Formula[]): Formula[] =>
    later.map((rest) => or([below, and([upTo, rest])]));
  return places.length ? balanced(places, join)[Number(tail)] : tail;
}

function everyPair(call: Call, count: number, state: (i: number, j: number) => Formula): Formula {
  call.context.spend(COST.constraint * count ** 2, call.span);
  const formulas: Formula[] = [];
  for (let i = 0; i < count; i++) for (let j = i + 1; j < count; j++) formulas.push(state(i, j));
  return and(formulas);
}

/** Arguments that must have one length. */
function parallel(call: Call, matrices: Value[]): Term[][] {
  const lists = matrices.map((matrix) => call.terms(matrix));
  if (lists.every((list) => list.length === lists[0].length)) return lists;
  const lengths = lists.map((list) => list.length).join(' and ');
  raise(`'${call.span.name}' needs matrices of one length, but these have ${lengths} elements`, call.span);
}

const different: Meaning = (call, [matrix, exception]) => {
  const except = exception === undefined ? undefined : Number(exception);
  const { items, guards } = call.elements(matrix);
  if (guards.every((guard) => guard === true)) return allDifferent(items, except);
  return everyPair(call, items.length, (i, j) =>
    or([
      not(guards[i]),
      not(guards[j]),
      not(equal(items[i], items[j])),
      except !== undefined && equal(items[i], except),
    ]),
  );
};

function occurrences(
  call: Call,
  matrix: Value,
  values: Value,
  counts: Value,
  holds: (found: Term, count: Term) => Formula,
): Formula {
  const elements = call.elements(matrix);
  const [wanted, often] = parallel(call, [values, counts]);
  return and(wanted.map((value, k) => holds(call.count(elements, value), often[k])));
}

function table(call: Call, [matrix, listed]: Value[]): Formula {
  const all = call.terms(matrix);
  const isOpen = all.map((term) => typeof term !== 'number');
  const rows: number[][] = [];
  for (const written of (listed as Matrix).items) {
    const row = call.terms(written) as number[];
    if (row.length !== all.length) {
      raise(`each row of this table needs ${all.length} values, but one has ${row.length}`, call.span.operands[1]);
    }
    if (row.every((value, i) => isOpen[i] || value === all[i])) rows.push(row.filter((_, i) => isOpen[i]));
  }
  const operands = all.filter((_, i) => isOpen[i]);
  return rows.length > 0 && (!operands.length || { kind: 'table', operands, rows });
}

function shortTable(call: Call, [matrix, rows]: Value[]): Formula {
  const terms = call.terms(matrix);
  const holds = (pair: Value): Formula => {
    const [position, ...values] = call.terms(pair) as number[];
    if (values.length === 1 && position >= 1 && position <= terms.length) return equal(terms[position - 1], values[0]);
    raise(
      `each row here must list [position, value] pairs, with positions from 1 to ${terms.length}`,
      call.span.operands[1],
    );
  };
  const itemsOf = (value: Value): readonly Value[] => call.context.flatten(value as Matrix, call.span, 1);
  return or(itemsOf(rows).map((row) => and(itemsOf(row).map(holds))));
}

/** A permutation is one cycle if the walk from its first index does not come back early. */
function circuit(call: Call, [matrix]: Value[]): Formula {
  const next = call.terms(matrix);
  const { index } = matrix as Matrix;
  if (next.length < 2) return !next.length;
  call.context.spend(next.length ** 2, call.span);
  const formulas = [
    allDifferent(next),
    ...next.flatMap((term, i) => [within(term, index), not(equal(term, index.values[i]))]),
  ];
  let reached = next[0];
  for (let steps = 2; steps < next.length; steps++) {
    reached = element(reached, index.values, next, index.least);
    formulas.push(not(equal(reached, index.least)));
  }
  return and(formulas);
}

function inverse(call: Call, [f, g]: Value[]): Formula {
  if (f instanceof Mapping) {
    const undoes = (one: Value, other: Value): Formula => {
      const { items, guards } = call.members(one);
      return and(
        items.map((pair, k) => implies(guards[k], call.contains(other, (pair as Scalar[]).toReversed() as Key))),
      );
    };
    return and([undoes(f, g), undoes(g, f)]);
  }
  const [there, back] = [call.terms(f), call.terms(g)];
  call.context.spend(COST.constraint * there.length * back.length, call.span);
  const [from, to] = [(f as Matrix).index.values, (g as Matrix).index.values];
  return and(from.flatMap((i, p) => to.map((j, q) => iff(equal(there[p], j), equal(back[q], i)))));
}

/** The load changes only where a task starts or ends, and rises at an end only if some use is negative. */
function cumulative(call: Call, values: Value[]): Formula {
  const [starts, durations, uses] = parallel(call, values.slice(0, 3));
  const bound = asTerm(values[3] as Scalar);
  const ends = starts.map((start, k) => sum([start, durations[k]]));
  const moments = uses.some((use) => bounds(use)[0] < 0) ? [...starts, ...ends] : starts;
  call.context.spend(COST.constraint * moments.length * starts.length, call.span);
  const load = (time: Term): Term =>
    sum(uses.map((use, k) => times(toInt(and([atMost(starts[k], time), less(time, ends[k])])), use)));
  return and([atMost(0, bound), ...moments.map((time) => atMost(load(time), bound))]);
}

function apart(starts: Term[], lengths: Term[], i: number, j: number): Formula {
  return or([atMost(sum([starts[i], lengths[i]]), starts[j]), atMost(sum([starts[j], lengths[j]]), starts[i])]);
}

export const globals: Record<string, Meaning> = {
  allDiff: different,
  alldifferent: different,
  alldifferent_except: different,
  atleast: (call, [matrix, counts, values]) =>
    occurrences(call, matrix, values, counts, (found, count) => atMost(count, found)),
  atmost: (call, [matrix, counts, values]) => occurrences(call, matrix, values, counts, atMost),
  gcc: (call, [matrix, values, counts]) => occurrences(call, matrix, values, counts, equal),
  table,
  tableshort: shortTable,
  placements,
  makeTable: (_, [formula]) => formula,
  circuit,
  inverse,
  cumulative,
  disjunctive(call, values) {
    const [starts, lengths] = parallel(call, values);
    return everyPair(call, starts.length, (i, j) =>
      or([atMost(lengths[i], 0), atMost(lengths[j], 0), apart(starts, lengths, i, j)]),
    );
  },
  diffn(call, values) {
    const [x, y, widths, heights] = parallel(call, values);
    return everyPair(call, x.length, (i, j) => or([apart(x, widths, i, j), apart(y, heights, i, j)]));
  },
};
