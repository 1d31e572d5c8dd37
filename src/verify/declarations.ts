// Checks what a trace copies from its model: the shape of each variable, and each rule's cells, line and weight.
import { diagnose, type Span } from '../base/error.js';
import type { Model } from '../essence/model.js';
import { label, type Axis, type Instance, type Variable } from '../ground/instance.js';
import { readWeights } from '../load/weights.js';
import type { Rule, Step, Trace, TraceVariable } from '../trace/trace.js';
import { FalseClaim, writeCell, type LiteralTable } from './facts.js';

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
const valuesOf = (axis: Axis): unknown[] => axis.values.map((value) => label(axis, value));

/** Order matters: cells are numbered, and names and pictures are matched to values, by their places. */
export function checkVariables({ variables, auxiliaries = [] }: Trace, instance: Instance): void {
  const declared = instance.variables.filter(({ role }) => role === 'var');
  const [listed, expected] = [variables, declared].map((list) => list.map(({ name }) => name).join(', '));
  if (listed !== expected) throw new FalseClaim(`its variables are [${listed}], but the model's are [${expected}]`);
  variables.forEach((variable, place) => checkShape(variable, declared[place]));
  for (const auxiliary of auxiliaries) {
    const found = instance.variables.find(({ name, role }) => name === auxiliary.name && role === 'aux');
    if (!found) throw new FalseClaim(`'${auxiliary.name}' is no $#AUX of the model`);
    checkShape(auxiliary, found);
  }
}

function checkShape({ name, indices, domain }: TraceVariable, declared: Variable): void {
  if (!isSame(indices, declared.indices.map(valuesOf))) {
    throw new FalseClaim(`the indices of '${name}' are not the model's, in the model's order`);
  }
  if (!isSame(domain, valuesOf(declared.domain))) {
    throw new FalseClaim(`the domain of '${name}' is not the model's, in the model's order`);
  }
}

export class RuleChecker {
  private readonly weights: readonly number[];
  /** By value variable: the number of its `$#VAR` cell. */
  private readonly cells = new Map<number, number>();
  private readonly lines = new Map<Span, number>();

  constructor(
    private readonly table: LiteralTable,
    private readonly model: Model,
    instance: Instance,
  ) {
    this.weights = readWeights(model.annotations, instance, table.puzzle, () => {});
    for (const [cell, { literals }] of table.puzzle.cells.entries()) {
      for (const literal of literals) this.cells.set(literal >> 1, cell);
    }
  }

  checkRules(rules: readonly Rule[]): void {
    for (const rule of rules) {
      const { scope, span } = this.table.puzzle.rules[this.table.placeOf(rule)];
      const name = writeCell(rule.name, rule.index);
      const cells = [...new Set(scope.flatMap((variable) => this.cells.get(variable) ?? []))].sort((a, b) => a - b);
      if (!isSame(rule.cells, cells)) throw new FalseClaim(`the cells of ${name} are [${cells}], not [${rule.cells}]`);
      const line = this.lineOf(span);
      if (rule.line !== line) throw new FalseClaim(`the model states ${name} on line ${line}, not ${rule.line}`);
      const file = span.source === this.model.source ? undefined : span.source.name;
      if (rule.file !== file) throw new FalseClaim(`${name} is stated in ${file ?? "the model's own file"}`);
    }
  }

  checkBounds({ rules, lowerBound, weight, weightBound }: Step): void {
    if (lowerBound > rules.length) throw new FalseClaim('its lower bound is more than its own size');
    if (weight === undefined && weightBound === undefined) return;
    if (weight === undefined || weightBound === undefined) {
      throw new FalseClaim('it has only one of a weight and a bound on weight');
    }
    const total = rules.reduce((sum, rule) => sum + this.weights[this.table.placeOf(rule)], 0);
    if (weight !== total) throw new FalseClaim(`its rules weigh ${total}, not ${weight}`);
    if (weightBound > weight) throw new FalseClaim('its bound on weight is more than its own weight');
  }

  private lineOf(span: Span): number {
    if (!this.lines.has(span)) this.lines.set(span, diagnose('warning', '', span).line!);
    return this.lines.get(span)!;
  }
}
