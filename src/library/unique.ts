// A puzzle compiled again with its model's `$#UNIQUE` rules, once it is known that they may be used.
import { raise } from '../base/error.js';
import type { Task } from '../base/task.js';
import { uniqueCons } from '../essence/unique.js';
import { headerOf } from '../explain/header.js';
import { compile, type PuzzleData, type PuzzleOptions } from '../load/compile.js';
import type { Compiled } from '../load/compiled.js';
import { solverOf, type StepOptions } from '../load/options.js';
import { Oracle } from '../sat/oracle.js';
import type { SolverName } from '../sat/solver.js';
import { givenFacts, uncover } from '../search/backbone.js';

/** Gives the compiled puzzle that a call's options ask for. `data` and `loading` are what `plain` was made from. */
export function variantsOf(
  plain: Compiled,
  data: PuzzleData | undefined,
  loading: PuzzleOptions,
): (options: StepOptions) => Promise<Compiled> {
  const { model, limits, source, host } = plain;
  const checked = model.assumingUnique;
  // The caller may change its objects after loading.
  const inputs = checked && JSON.stringify({ puzzle: data, set: loading.set });
  let assuming: Promise<Compiled> | undefined;

  async function compileAgain(): Promise<Compiled> {
    const { puzzle, set } = JSON.parse(inputs!) as { puzzle?: PuzzleData; set?: PuzzleOptions['set'] };
    const whole = { name: model.source.name, warnings: model.warnings, checked: checked!, limits };
    const compiled = await compile(whole, puzzle, {
      name: source?.name,
      set,
      host: { ...host, warn: (warning) => plain.record(warning) },
    });
    return plain.own(compiled);
  }

  return async (options) => {
    if (!options.assumeUnique) return plain;
    const solver = solverOf(options);
    const { backbone, fixed } = await plain.run(plain.solutions(solver), options.signal);
    if (fixed || backbone?.open.length) {
      raise(
        `this puzzle has several solutions${fixed ? ' without its entries and marks' : ''}, so it cannot be assumed ` +
          'to have one; `demystify solve` shows where they differ',
        source && { source, start: 0, end: 0 },
      );
    }
    if (!checked) plain.warn('this model has no $#UNIQUE rules, so to assume one solution changes nothing');
    if (!checked || !backbone) return plain;
    const compiled = await (assuming ??= compileAgain());
    await compiled.run(refuseFalseRules(compiled, solver), options.signal);
    return compiled;
  };
}

/** The model's author vouches for these rules. One that the solution breaks would lead to wrong deductions. */
function* refuseFalseRules(compiled: Compiled, solver: SolverName): Task<void> {
  if ((yield* compiled.solutions(solver)).backbone) return;
  const { puzzle, model } = compiled;
  const cons = uniqueCons(model.annotations);
  const switches = (isAssumed: boolean): number[] =>
    puzzle.rules.flatMap(({ cell, literal }) => (cons.has(cell.variable.name) === isAssumed ? [literal] : []));
  const { revealed: clues } = yield* uncover(puzzle, solver, []);
  const oracle = new Oracle(puzzle, undefined, [...givenFacts(puzzle), ...clues, ...switches(false)], solver);
  try {
    const [broken] = yield* oracle.shrink([], switches(true));
    const place = puzzle.rules.findIndex(({ literal }) => literal === broken);
    const { text } = headerOf(compiled).glossary.rule(place);
    raise(
      `the puzzle's one solution breaks this $#UNIQUE rule: "${text}". Keep it off cells that are givens, ` +
        'or that another rule tells apart',
      puzzle.rules[place].span,
    );
  } finally {
    oracle.dispose();
  }
}
