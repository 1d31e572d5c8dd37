// What a ground expression depends on, and its value: small constraints are encoded from their truth tables.
import { constantGraph, meaningOf } from '../constraints/native.js';
import { weigh } from '../constraints/piece.js';
import type { Formula, Term } from '../ground/formula.js';
import type { Cell } from '../ground/instance.js';
import { placeOf } from './view.js';

export type Expression = Formula | Term;
export type Compound = Exclude<Expression, number | boolean | Cell>;
export type Operator = 'times' | 'divide' | 'mod' | 'power';

export function isCell(node: unknown): node is Cell {
  return typeof node === 'object' && (node as Cell).kind === 'cell';
}

export function childrenOf(node: Compound): readonly Expression[] {
  if (node.kind === 'or' || node.kind === 'and' || 'operands' in node) return node.operands;
  if ('operand' in node) return [node.operand];
  return 'left' in node ? [node.left, node.right] : [node.index, ...node.options, node.otherwise];
}

/** Shared nodes can make a small expression a huge tree, which must not be evaluated. */
const MOST_NODES = 10_000;
let nodesLeft = 0;

/** The cells that an expression mentions, unless there are more than `limit`, or a limit is set and it is huge. */
export function cellsOf(expression: Expression, limit: number): Cell[] | undefined {
  const cells: Cell[] = [];
  nodesLeft = limit === Infinity ? limit : MOST_NODES;
  return gather(expression, cells, limit) ? cells : undefined;
}

function gather(node: Expression, cells: Cell[], limit: number): boolean {
  if (typeof node !== 'object') return true;
  if (node.kind === 'cell') return cells.includes(node) || cells.push(node) <= limit;
  if (--nodesLeft < 0) return false;
  // The commonest kinds need no list of their children.
  if (node.kind === 'not' || node.kind === 'toInt') return gather(node.operand, cells, limit);
  if (node.kind === 'equal') return gather(node.left, cells, limit) && gather(node.right, cells, limit);
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) if (!gather(children[i], cells, limit)) return false;
  return true;
}

export function operate(operator: Operator, left: number, right: number): number {
  if (operator === 'times') return left * right + 0;
  if (operator === 'power') return right < 0 || (left === 0 && right === 0) ? 0 : left ** right;
  if (right === 0) return 0;
  const quotient = Math.floor(left / right);
  return operator === 'divide' ? quotient + 0 : left - right * quotient;
}

/** The value of an expression where each cell has `values[cell.id]`. A formula gives 0 or 1. */
export function evaluate(node: Expression, values: Float64Array): number {
  if (typeof node !== 'object') return +node;
  switch (node.kind) {
    case 'cell':
      return values[node.id];
    case 'not':
      return 1 - evaluate(node.operand, values);
    case 'toInt':
      return evaluate(node.operand, values);
    case 'and':
    case 'or': {
      const { operands } = node;
      const decisive = node.kind === 'or' ? 1 : 0;
      for (let k = 0; k < operands.length; k++) if (evaluate(operands[k], values) === decisive) return decisive;
      return 1 - decisive;
    }
    case 'iff':
    case 'equal':
      return evaluate(node.left, values) === evaluate(node.right, values) ? 1 : 0;
    case 'atMost':
      return evaluate(node.left, values) <= evaluate(node.right, values) ? 1 : 0;
    case 'in':
      return Number(placeOf(node.values, evaluate(node.operand, values)) >= 0);
    case 'allDifferent': {
      const taken = evaluateAll(node.operands, values).filter((value) => value !== node.except);
      return Number(new Set(taken).size === taken.length);
    }
    case 'table': {
      const taken = evaluateAll(node.operands, values);
      return Number(node.rows.some((row) => row.every((value, k) => value === taken[k])));
    }
    case 'sum': {
      let total = node.constant;
      for (let k = 0; k < node.operands.length; k++) total += node.weights[k] * evaluate(node.operands[k], values);
      return total;
    }
    case 'abs':
      return Math.abs(evaluate(node.operand, values));
    case 'min':
    case 'max':
      return evaluateAll(node.operands, values).reduce((a, b) => Math[node.kind](a, b));
    case 'element': {
      const place = placeOf(node.keys, evaluate(node.index, values));
      return evaluate(place < 0 ? node.otherwise : node.options[place], values);
    }
    case 'connected':
    case 'noSubloop':
    case 'piece': {
      const truths = node.operands.map((operand) => evaluate(operand, values) === 1);
      const [graph, assignment] = constantGraph(node.topology, truths);
      if (node.kind === 'piece') return weigh({ ...node, graph }, assignment);
      const body = { kind: node.kind, graph };
      return Number(!meaningOf(body).isBroken(body, assignment));
    }
    case 'pieces':
    case 'reach':
      return evaluate(node.spelt(), values);
    default:
      return operate(node.kind, evaluate(node.left, values), evaluate(node.right, values));
  }
}

function evaluateAll(terms: readonly Term[], values: Float64Array): number[] {
  return terms.map((term) => evaluate(term, values));
}
