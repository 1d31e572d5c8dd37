import type { Fact, Line, Trace } from '../../src/index.js';
import { traceOf } from '../support/traces.js';

/** x[3] is 3, as x[1] and x[2] share 1 and 2; b[3] is false, as b[1] or b[2] is the one that is true. */
export const MODEL = `language ESSENCE' 1.0
$#KIND sample
$#DESC "Two small puzzles."
$#INFO "A note."
given top : int
$#VAR x
$#VALUE x 1 "one" 2 "two" 3 "three"
$#FACT x "{cell} has {value}" "{cell} has not {value}"
find x : matrix indexed by [int(1..3)] of int(1..3)
$#VAR b
find b : matrix indexed by [int(1..3)] of bool
$#AUX y
find y : matrix indexed by [int(1..2)] of bool
$#CON differ "x{I(1)} and x{I(2)} differ"
$#WEIGHT differ 2
find differ : matrix indexed by [int(1..3), int(1..3)] of bool
$#CON some "b1 or b2 is true"
$#CON few "at most one b is true"
find some, few : bool
such that x[1] <= top, x[2] <= top, y[1] = y[2],
forAll i, j : int(1..3) . i < j -> (differ[i, j] -> x[i] != x[j]),
some -> b[1] \\/ b[2],
few -> sum(b) <= 1`;

const is = (cell, value, holds = true): Fact => ({ var: 'x', index: [cell], value, holds });
const not = (cell, value) => is(cell, value, false);
const b = (cell, value = true): Fact => ({ var: 'b', index: [cell], value, holds: true });
const line = (kind, depth, form, gives, rules: number[] = [], uses: Fact[] = [], operands = {}): Line => ({
  ...{ kind, depth, form, text: kind, rules, uses, gives },
  ...operands,
});

/** A trace of `MODEL` whose arguments are written out here, so that they have every kind of line and every operand. */
export async function withEveryOperand(): Promise<Trace> {
  const trace = await traceOf(MODEL, { top: 2 });
  const [, counted, paired] = trace.steps;
  const [needing, limiting] = ['some', 'few'].map((name) => [counted.rules.findIndex((rule) => rule.name === name)]);
  const count = {
    kind: 'count',
    needing,
    limiting,
    need: 1,
    room: 1,
    wanted: [b(1), b(2)],
    limited: [b(1), b(2), b(3)],
  };
  counted.reasoning = [
    line('derive', 0, 'count', [b(3, false)], [0, 1], [], { count: { ...count, isMore: false, isExact: false } }),
  ];
  delete counted.count;
  // As a field that is there, but empty, it is one to change.
  counted.rules[0].file = undefined;
  paired.count = { kind: 'naked', candidates: [is(1, 1), is(1, 2), is(2, 1), is(2, 2)] };
  paired.premises = [not(1, 3), not(2, 3)].map((fact) => ({ ...fact, step: 0 }));
  paired.premises.push({ ...b(3, false), step: 1, extra: true });
  paired.reasoning = [
    line('lemma', 0, 'lemma', [not(3, 1)]),
    line('suppose', 1, 'supposition', [is(3, 1)]),
    line('derive', 2, 'crossing', [not(1, 1)], [1], [is(3, 1)]),
    line('derive', 2, 'last-candidate', [is(1, 2)], [], [not(1, 1), not(1, 3)]),
    line('derive', 2, 'entailed', [not(1, 3)], [], [is(1, 2)], { immediate: true, seen: [0] }),
    line('contradiction', 2, 'entailed', [], [0, 2], [is(3, 1), is(1, 2), not(2, 3)], { cites: [is(3, 1)] }),
    line('conclusion', 1, 'supposition', [not(3, 1)]),
    line('split', 0, 'cases', [is(1, 1), is(1, 2)], [], [not(1, 3)]),
    line('case', 0, 'cases', [is(1, 1)]),
    line('derive', 1, 'last-place', [is(2, 2)], [0], [is(1, 1), not(2, 3)], { sought: { var: 'x', value: 2 } }),
    line('derive', 1, 'places', [not(3, 2)], [2], [is(2, 2)], { places: ['y[1]'] }),
    line('case', 0, 'cases', [is(1, 2)]),
    line('derive', 1, 'likewise', [not(3, 2)], [1], [is(1, 2)]),
    line('conclusion', 0, 'cases', [not(3, 2)]),
    line('derive', 0, 'last-candidate', [is(3, 3)], [], [not(3, 1), not(3, 2)], { lemmas: [0], afterthought: true }),
  ];
  const y = { name: 'y', indices: [[1, 2]], domain: [false, true], cellNames: ['y[1]', 'y[2]'] };
  return { ...trace, auxiliaries: [y] };
}

/** A model of one list of cells, whose rules are called A, B and so on. */
export function linkedModel(size: number, domain: string, rules: string[], given = 'true'): string {
  return `language ESSENCE' 1.0
$#VAR x
$#CELL x "x{I(1)}"
find x : matrix indexed by [int(1..${size})] of ${domain}
$#CON rule "{['A', 'B', 'C', 'D', 'E'][I(1) - 1]} holds"
find rule : matrix indexed by [int(1..${rules.length})] of bool
such that ${given}, ${rules.map((rule, at) => `rule[${at + 1}] -> (${rule})`).join(',\n')}`;
}

/** Four of seven cells, no two side by side. */
export const pairsModel = linkedModel(7, 'bool', ['sum(x) = 4', 'forAll i : int(1..6) . !x[i] \\/ !x[i + 1]']);

/** Each cell forces the next, and the last denies the first. */
export const movesModel = `language ESSENCE' 1.0
$#VAR x
$#CELL x "x{I(1)}"
find x : matrix indexed by [int(1..10)] of bool
$#CON link "l{I(1)} holds"
find link : matrix indexed by [int(1..10)] of bool
such that forAll i : int(1..9) . link[i] -> (x[i] -> x[i + 1]), link[10] -> (x[10] -> !x[1])`;
