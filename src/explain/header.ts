// What a compiled puzzle needs before its steps can be put into words. Each is made once, when first asked for.
import { raise } from '../base/error.js';
import type { Settled } from '../board/describe/builder.js';
import { describeBoard } from '../board/describe/describe.js';
import { conventions } from '../legacy/conventions.js';
import type { Compiled } from '../load/compiled.js';
import { effortOf, solverOf, type StepOptions } from '../load/options.js';
import { readWeights } from '../load/weights.js';
import { Propagator } from '../sat/propagator.js';
import type { SearchOptions } from '../search/step.js';
import { Glossary } from '../wording/glossary.js';
import type { TraceHeader } from './assemble.js';

const headers = new WeakMap<Compiled, TraceHeader>();

/** The glossary, board and title that every trace of the puzzle has. Raises if the model has no `$#VAR`. */
export function headerOf(compiled: Compiled): TraceHeader {
  let header = headers.get(compiled);
  if (!header) {
    const { model, instance, puzzle, limits, annotations, warn } = compiled;
    if (!model.hasVar) refuseUnannotated(compiled);
    const glossary = new Glossary({ ...model, annotations }, instance, puzzle, limits, warn);
    const rules = (con: string): string[] => glossary.ruleTexts(con);
    const board = describeBoard(annotations, instance, { warn, rules, conventions, settled: settledIn(compiled) });
    headers.set(compiled, (header = { glossary, board, title: titleOf(compiled) }));
    compiled.lap('explain');
  }
  return header;
}

/** What the givens settle by propagation, with no rule. Few boards ask. */
function settledIn({ puzzle }: Compiled): Settled {
  let propagator: Propagator | undefined;
  return (variable) => {
    if (!propagator) {
      propagator = new Propagator(puzzle.cnf);
      for (const { facts } of puzzle.givens) for (const fact of facts) propagator.fix(fact);
    }
    const values = new Map<string, number>();
    for (const { cell, literals } of [...puzzle.cells, ...puzzle.auxiliaries]) {
      const place = cell.variable === variable ? literals.findIndex((fact) => propagator!.isTrue(fact)) : -1;
      if (place >= 0) values.set(String(cell.index), variable.domain.values[place]);
    }
    return values;
  };
}

function refuseUnannotated({ model }: Compiled): never {
  const find = model.declarations.find(({ kind }) => kind === 'find');
  const name = find?.name ?? 'grid';
  raise(
    `this model has no $#VAR, so there is nothing to explain. Write "$#VAR ${name}" above the find that a solver ` +
      `fills in. Then make each rule a switch: under $#CON rule "its text", declare "find rule : bool", and write ` +
      `its constraint as "rule -> …"`,
    find?.span ?? { source: model.source, start: 0, end: 0 },
  );
}

/** The last `$#PUZZLE`; failing that, the name of the puzzle's file, or of the model's. */
function titleOf({ annotations, source, model }: Compiled): string {
  const written = annotations.findLast(({ kind }) => kind === 'PUZZLE');
  const title = written?.words.length === 1 ? written.words[0].text : written?.rest;
  const file = source && !source.name.startsWith('<') ? source.name : model.source.name;
  return title || file.replace(/^.*[\\/]/, '').replace(/(?<=.)\.\w+$/, '');
}

export function searchOptionsOf(compiled: Compiled, options: StepOptions): SearchOptions {
  const { annotations, instance, puzzle, warn, host } = compiled;
  const weights = readWeights(annotations, instance, puzzle, warn);
  return {
    solver: solverOf(options),
    effort: effortOf(options),
    weights: options.weighted ? weights : undefined,
    obscurity: weights,
    onlyAssign: options.onlyAssign,
    threads: host.threads,
  };
}
