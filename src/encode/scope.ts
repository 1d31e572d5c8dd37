// Which rules each constraint mentions, and which values each of those speaks of.
import type { Span } from '../base/error.js';
import type { Formula } from '../ground/formula.js';
import type { Cell, Constraint } from '../ground/instance.js';
import type { Literal } from './cnf.js';
import { childrenOf, isCell, type Expression } from './evaluate.js';
import { MIXED, UNGUARDED, type Guard } from './ownership.js';
import { placeOf } from './view.js';

/** What the constraints say of one rule. */
export interface Mention {
  cell: Cell;
  span: Span;
  /** Value variables, perhaps repeated. */
  scope: number[];
  formulas: Formula[];
  isGuard: boolean;
}

/** How one constraint uses rules. */
export interface Reading {
  firstRule?: Cell;
  guard: Guard;
}

interface Found {
  rules: Cell[];
  scope: number[];
}

/** A constraint of more nodes than this is watched for shared ones. */
const SMALL = 300;

export class Scopes {
  /** By `Cell.id`. */
  readonly mentions: (Mention | undefined)[];
  private visits = 0;
  private readonly visited = new Set<Expression>();

  /** `literals` has the value literals of each `$#VAR` and `$#AUX` cell, by `Cell.id`. */
  constructor(private readonly literals: readonly (readonly Literal[] | undefined)[]) {
    this.mentions = literals.map(() => undefined);
  }

  read({ formula, span }: Constraint): Reading {
    const found = this.find(formula);
    if (found.rules.length === 1) this.record(found, span);
    else if (found.rules.length > 1) this.divide(formula, true, { rules: [], scope: [] }, span);
    const firstRule = found.rules.at(0);
    if (!firstRule) return { guard: UNGUARDED };
    const isGuard = found.rules.length === 1 && guards(firstRule, formula);
    for (const { id } of found.rules) {
      const mention = this.mentions[id]!;
      if (mention.formulas.length === 0) mention.formulas = [formula];
      else if (mention.formulas.at(-1) !== formula) mention.formulas.push(formula);
      mention.isGuard &&= isGuard;
    }
    return { firstRule, guard: isGuard ? firstRule.id : MIXED };
  }

  /** Follows conjunctions down, so that a rule speaks only of its own part and of the conditions around that. */
  private divide(formula: Formula, holds: boolean, around: Found, span: Span): void {
    if (typeof formula === 'boolean') return;
    if (formula.kind === 'not') return this.divide(formula.operand, !holds, around, span);
    if (formula.kind !== 'and' && formula.kind !== 'or') return this.record(join([around, this.find(formula)]), span);
    const { operands } = formula;
    if ((formula.kind === 'and') === holds) {
      for (const operand of operands) this.divide(operand, holds, around, span);
      return;
    }
    const parts = operands.map((operand) => this.find(operand));
    const inner = parts.findIndex(({ rules, scope }) => rules.length > 0 && scope.length > 0);
    if (inner < 0) this.record(join([around, ...parts]), span);
    else this.divide(operands[inner], holds, join([around, ...parts.filter((_, k) => k !== inner)]), span);
  }

  private record({ rules, scope }: Found, span: Span): void {
    for (const cell of rules) {
      const mention = this.mentions[cell.id];
      if (mention) for (const variable of scope) mention.scope.push(variable);
      else
        this.mentions[cell.id] = {
          cell,
          span,
          scope: rules.length === 1 ? scope : scope.slice(),
          formulas: [],
          isGuard: true,
        };
    }
  }

  private find(formula: Formula): Found {
    const rules: Cell[] = [];
    const scope: number[] = [];
    const found: Found = { rules, scope };
    if (this.visits > SMALL) this.visited.clear();
    this.visits = 0;
    this.visit(formula, found);
    return found;
  }

  private visit(node: Expression, found: Found): void {
    if (typeof node !== 'object') return;
    if (++this.visits > SMALL && this.visited.size === this.visited.add(node).size) return;
    if (node.kind === 'cell') {
      if (node.variable.role === 'con') found.rules.push(node);
      else this.literals[node.id]?.forEach((literal) => literal & 1 || found.scope.push(literal >> 1));
      return;
    }
    if (node.kind === 'not' || node.kind === 'toInt') return this.visit(node.operand, found);
    if (node.kind === 'equal') {
      const { left, right } = node;
      if (typeof right === 'number' && isCell(left) && this.visitValue(left, right, found)) return;
      if (typeof left === 'number' && isCell(right) && this.visitValue(right, left, found)) return;
    }
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) this.visit(children[i], found);
  }

  private visitValue(cell: Cell, value: number, found: Found): boolean {
    const literals = this.literals[cell.id];
    const place = placeOf(cell.variable.domain.values, value);
    if (literals && place >= 0) found.scope.push(literals[place] >> 1);
    return literals !== undefined;
  }
}

/** Whether the formula holds, or else fails, wherever the rule is off: as `rule -> …` and `rule /\ x -> …` hold. */
function guards(rule: Cell, formula: Formula, holds = true): boolean {
  if (typeof formula !== 'object') return false;
  if (formula.kind === 'cell') return formula === rule && !holds;
  if (formula.kind === 'not') return guards(rule, formula.operand, !holds);
  if (formula.kind !== 'and' && formula.kind !== 'or') return false;
  return (formula.kind === 'or') === holds && formula.operands.some((operand) => guards(rule, operand, holds));
}

function join(parts: readonly Found[]): Found {
  return { rules: parts.flatMap(({ rules }) => rules), scope: parts.flatMap(({ scope }) => scope) };
}
