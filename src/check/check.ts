// What a model's author should know: warnings, the rules of each `$#CON`, and the puzzle's solutions.
import { diagnose, type Diagnostic, type Warn } from '../base/error.js';
import { compileTemplate } from '../essence/template/template.js';
import type { Compiled } from '../load/compiled.js';
import type { Model } from '../load/model.js';
import { effortOf, solverOf, type WorkOptions } from '../load/options.js';
import { readWeights } from '../load/weights.js';
import { findAlwaysOnRules } from './always-on.js';
import { glossaryOf, summariseRules, type ConSummary } from './rules.js';
import { checkSolutions, type SolutionReport } from './solutions.js';

export interface CheckOptions extends WorkOptions {
  /** How long to go on trying clues, and looking for a smaller conflict. The default is `normal`. */
  effort?: 'fast' | 'normal' | 'exact';
}

/** For a model with no puzzle, it has only `warnings`. */
export interface CheckReport extends Partial<SolutionReport> {
  warnings: Diagnostic[];
  cons?: ConSummary[];
  /** The size of the compiled puzzle. */
  variables?: number;
  clauses?: number;
}

/** @internal */
export function checkModel({ checked, limits }: Model): CheckReport {
  const warnings = [...checked.warnings];
  const warn: Warn = (message, span) => warnings.push(diagnose('warning', message, span));
  for (const { kind, words } of checked.annotations) {
    if ((kind === 'CON' || kind === 'CELL') && words[1]) {
      compileTemplate(words[1], limits).bind(new Map(), () => [], warn);
    }
  }
  warnOfMissingAnnotations(checked, warn);
  return { warnings: inOrder(warnings) };
}

/** @internal */
export async function checkPuzzle(compiled: Compiled, options: CheckOptions): Promise<CheckReport> {
  const { annotations, instance, puzzle } = compiled;
  const [solver, effort] = [solverOf(options), effortOf(options)];
  // These are the author's alone: they stay out of the warnings that other calls on the puzzle give.
  const found: Diagnostic[] = [];
  const warn: Warn = (message, span) => found.push(diagnose('warning', message, span));

  warnOfMissingAnnotations(compiled.model, warn);
  const glossary = glossaryOf(compiled);
  const cons = summariseRules(compiled, glossary, warn);
  if (annotations.some(({ kind }) => kind === 'WEIGHT')) readWeights(annotations, instance, puzzle, compiled.warn);
  options.onProgress?.({ stage: 'solve', done: 0, total: 1 });
  await compiled.run(findAlwaysOnRules(puzzle, solver, warn), options.signal);
  const solutions = await compiled.run(checkSolutions(compiled, glossary, { solver, effort }, warn), options.signal);
  options.onProgress?.({ stage: 'solve', done: 1, total: 1 });

  const { variables, starts } = puzzle.cnf;
  const warnings = inOrder([...compiled.warnings, ...found]);
  return { warnings, cons, variables: variables - 1, clauses: starts.length - 1, ...solutions };
}

/** Warns of missing annotations, which explaining needs and solving does not. */
function warnOfMissingAnnotations({ annotations, roles, hasVar, source }: Compiled['model'], warn: Warn): void {
  for (const { kind, words, span } of annotations) {
    const [name, text] = words;
    if (kind !== 'CON' || text || roles.get(name?.text) !== 'con') continue;
    warn(`$#CON ${name.text} has no text, so steps will cite it by name; add what it says, in double quotes`, span);
  }
  if (hasVar) return;
  const message =
    'this model has no $#VAR, so it can be solved but not explained; mark the find that a solver fills in';
  warn(message, { source, start: 0, end: 0 });
}

/** File by file, and down each file. */
function inOrder(warnings: Diagnostic[]): Diagnostic[] {
  const files = [...new Set(warnings.map(({ file }) => file))];
  return warnings.sort(
    (a, b) => files.indexOf(a.file) - files.indexOf(b.file) || a.line! - b.line! || a.column! - b.column! || 0,
  );
}
