import { Option } from 'commander';
import type { Cells, Grids, Value } from '../../base/data.js';
import { raise } from '../../base/error.js';
import type { CheckReport } from '../../check/check.js';
import { groupCnf } from '../../check/dimacs.js';
import { check } from '../../library/check.js';
import { modelFromSource, needsPuzzle } from '../../load/model.js';
import { renderAdvice } from '../../render/text.js';
import { writeCell, writeFact } from '../../verify/facts.js';
import { count } from '../../wording/english.js';
import { adviseMends, adviseRemovable } from '../../wording/setting.js';
import { timeLimit } from '../exit.js';
import { loadInputs, readInputs } from '../input.js';
import * as options from '../options.js';
import { Output, toJson, type OutputFlags } from '../output.js';
import { withProgress } from '../progress.js';
import { harmless, report } from '../terminal.js';

interface CheckFlags extends options.InputFlags, options.SearchFlags, OutputFlags {
  dimacs?: boolean;
}

export const command = options
  .defineCommand('check', {
    summary: 'find errors and likely faults in a model or puzzle, and the clues that could be removed',
    takesPuzzle: true,
    options: [
      ...options.outputOptions('text', 'json'),
      new Option('--dimacs', 'write the clauses as group CNF with a name map, not the report'),
      options.timeoutOption(),
      options.solverOption(),
      Object.assign(options.effortOption(), { description: 'how long to go on trying clues' }),
      ...options.inputOptions(),
    ],
    examples: ['demystify check mine.eprime small.param', 'demystify check sudoku puzzle.txt --dimacs -o puzzle.gcnf'],
  })
  .action(async (first: string, second: string | undefined, flags: CheckFlags) => {
    if (flags.dimacs && flags.format === 'json')
      raise('choose --dimacs or --format json, not both', undefined, 'usage');
    const output = new Output(flags, 'check');
    const signal = timeLimit(flags.timeout);
    const inputs = await readInputs(first, second, flags);
    if (flags.dimacs) return output.write(groupCnf((await loadInputs(inputs, flags)).compiled));

    const alone = inputs.model && !inputs.puzzle && !flags.set;
    const model = alone ? modelFromSource(inputs.model!, options.limitsOf(flags)) : undefined;
    // The report has the warnings, all of them and in order.
    const subject = model && needsPuzzle(model) ? model : await loadInputs(inputs, flags, { warn: undefined });
    const { solver, effort } = flags;
    const result = await withProgress((onProgress) => check(subject, { solver, effort, signal, onProgress }));
    result.warnings.forEach(report);
    await output.write(flags.format === 'json' ? toJson(result) : harmless(describe(result)));
  });

function describe(result: CheckReport): string {
  const { warnings, solutions } = result;
  const verdict = `No errors, and ${warnings.length ? count(warnings.length, 'warning') : 'no warnings'}.`;
  if (!solutions) return `${verdict} Give a puzzle too, to check the rules and solutions.`;
  const parts = [describeRules(result), describeSolutions(result), verdict];
  if (result.mends) parts.unshift(renderAdvice('No solution.', adviseMends(result.mends)));
  return parts.join('\n\n');
}

function describeRules({ cons = [], clauses = 0, variables = 0 }: CheckReport): string {
  const percent = (part: number): string => `${(clauses && (100 * part) / clauses).toFixed(1)}%`;
  const background = cons.reduce((rest, con) => rest - con.clauses, clauses);
  const rows = [
    ['$#CON', 'rules', 'clauses', 'share'],
    ...cons.map((con) => [con.name, String(con.rules), String(con.clauses), percent(con.clauses)]),
    ['(background)', '', String(background), percent(background)],
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const lines = rows.flatMap((row, at) => [
    row.map((text, column) => (column ? text.padStart(widths[column]) : text.padEnd(widths[0]))).join('  '),
    ...(cons[at - 1]?.texts ?? []).map((text) => `    ${text}`),
  ]);
  return [...lines, `In all, ${count(clauses, 'clause')} over ${count(variables, 'variable')}.`].join('\n');
}

function describeSolutions({ conflict, examples, removable }: CheckReport): string {
  if (examples)
    return ['Many solutions. Here are two, with a * where they differ.', ...compare(...examples)].join('\n\n');
  if (!conflict) return removable ? renderAdvice('One solution.', adviseRemovable(removable)) : 'One solution.';
  const parts = [
    ...conflict.rules.map(({ name, index, line, text }) => `  ${writeCell(name, index)}, line ${line}: ${text}`),
    ...conflict.givens.map((fact) => `  given: ${writeFact(fact)}`),
  ];
  if (parts.length === 0) return 'No solution, even with every rule off and no givens.';
  return ['No solution. With the background, these cannot all hold:', ...parts].join('\n');
}

function compare(first: Grids<Value>, second: Grids<Value>): string[] {
  return Object.keys(first).flatMap((name) => sideBySide(name, first[name], second[name]));
}

/** Two tables in a row for a matrix of up to two dimensions; for a deeper one, for each slice that differs. */
function sideBySide(name: string, first: Cells<Value>, second: Cells<Value>): string[] {
  if (JSON.stringify(first) === JSON.stringify(second)) return [];
  if (Array.isArray(first) && first.flat().some(Array.isArray)) {
    return first.flatMap((slice, at) => sideBySide(`${name}, part ${at + 1}`, slice, (second as typeof first)[at]));
  }
  const [left, right] = [first, second].map((cells) => {
    const rows = Array.isArray(cells) && cells.some(Array.isArray) ? cells : [[cells].flat()];
    return (rows as Value[][]).map((row) => row.map((value) => String(typeof value === 'boolean' ? +value : value)));
  });
  const width = [left, right].flat(2).reduce((widest, text) => Math.max(widest, text.length), 0);
  const write = (row: string[], other: string[]): string =>
    row.map((text, k) => text.padStart(width) + (text === other[k] ? ' ' : '*')).join(' ');
  const lines = left.map((row, r) => `${write(row, right[r])} |  ${write(right[r], row)}`.trimEnd());
  return [[`${name}:`, ...lines].join('\n')];
}
