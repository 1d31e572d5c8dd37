import type { Cells, Grids, State, Value } from '../base/data.js';
import type { Literal } from '../encode/cnf.js';
import { gradeOf } from '../proof/grade.js';
import { factsOfLine } from '../trace/forms.js';
import type { Board } from '../trace/board.js';
import {
  TRACE_FORMAT,
  TRACE_VERSION,
  type Fact,
  type Line,
  type Mends,
  type Refutation,
  type Step,
  type Trace,
} from '../trace/trace.js';
import type { Glossary } from '../wording/glossary.js';
import { lessonsOf } from '../wording/lessons.js';

/** What every trace of a puzzle starts with. */
export interface TraceHeader {
  glossary: Glossary;
  board: Board;
  title: string;
  /** The position that the trace starts from, as it is stored and as facts. */
  start?: { state: State; facts: readonly Literal[] };
}

type Ending = Pick<Trace, 'solutions' | 'complete' | 'score'>;

export function assembleTrace(header: TraceHeader, steps: Step[], outcome: Ending): Trace {
  const entries = header.start?.facts.map((fact) => header.glossary.fact(fact)) ?? [];
  const known = [...entries, ...steps.flatMap(({ deductions }) => deductions)];
  return assemble(header, steps, outcome, known, steps);
}

/** The trace of a puzzle with no solution. */
export function conflictTrace(header: TraceHeader, { rules, ...refutation }: Refutation, mends?: Mends): Trace {
  return {
    ...assemble(header, [], { solutions: 'none', complete: true }, [], [refutation]),
    ...(mends && { mends }),
    conflict: rules,
    refutation,
  };
}

function assemble(
  { glossary, board, title, start }: TraceHeader,
  steps: Step[],
  { solutions, complete, score }: Ending,
  known: readonly Fact[],
  told: readonly { reasoning: Line[] }[],
): Trace {
  const { model, instance, variables } = glossary;
  const texts = (kind: string): string[] =>
    model.annotations
      .filter((annotation) => annotation.kind === kind)
      .map(({ words, rest }) => (words.length === 1 ? words[0].text : rest))
      .filter(Boolean);
  const kind = texts('KIND').at(-1);
  const description = texts('DESC').join(' ');
  const notes = texts('INFO');
  const auxiliaries = glossary.auxiliaries.filter(({ name }) =>
    told.some(({ reasoning }) => reasoning.some((line) => factsOfLine(line).some((fact) => fact.var === name))),
  );
  const hardest = steps.reduce((most, { rules }) => Math.max(most, rules.length), 0);
  const bound = steps.reduce((most, { lowerBound }) => Math.max(most, lowerBound), 0);
  const sizes = steps.map(({ rules }) => rules.length);
  const files = Object.fromEntries([...model.files].map(([path, { text }]) => [path, text]));
  const lessons = lessonsOf(glossary.techniques, steps);
  return {
    format: TRACE_FORMAT,
    version: TRACE_VERSION,
    title,
    ...(kind && { kind }),
    ...(description && { description }),
    ...(notes.length > 0 && { notes }),
    solutions,
    complete,
    hardest,
    proved: complete && hardest === bound,
    ...(complete && solutions !== 'none' && { grade: gradeOf(glossary.grades, sizes) }),
    ...(complete && score !== undefined && { score }),
    model: {
      name: model.source.name.replace(/^.*[\\/]/, ''),
      text: model.source.text,
      ...(model.files.size > 0 && { files }),
    },
    parameters: instance.parameters,
    variables,
    ...(auxiliaries.length > 0 && { auxiliaries }),
    board,
    ...(start && { start: start.state }),
    steps,
    final: finalGrids(glossary, known),
    ...(Object.keys(lessons).length > 0 && { lessons }),
  };
}

function finalGrids({ names, variables, puzzle }: Glossary, known: readonly Fact[]): Grids<Value | null> {
  const values = new Array<Value | null>(puzzle.cells.length).fill(null);
  for (const fact of known) if (fact.holds) values[names.cellOf(fact)] = fact.value;
  let next = 0;
  const nest = (indices: Value[][]): Cells<Value | null> =>
    indices.length > 0 ? indices[0].map(() => nest(indices.slice(1))) : values[next++];
  return Object.fromEntries(variables.map(({ name, indices }) => [name, nest(indices)]));
}
