// In a long argument, a run of forced moves is one line: each applies a small rule of one kind to what the last found.
import type { Literal } from '../encode/cnf.js';
import type { EncodedRule } from '../encode/puzzle.js';
import { inference, needs, type Inference, type ProofNode } from './tree.js';

/** The most moves in one line, and the most variables of a rule that can be applied with no facts recited. */
const MOST_MOVES = 5;
const MOST_SCOPE = 4;

/** `rules` are the step's. */
export function joinMoves(nodes: readonly ProofNode[], rules: readonly EncodedRule[]): ProofNode[] {
  const runs: ProofNode[][] = [];
  for (const node of nodes) {
    const run = runs.at(-1);
    const last = run?.at(-1);
    const goesOn = last?.kind === 'inference' && node.kind === 'inference' && run!.length < MOST_MOVES;
    if (goesOn && (isNextMove(last, node, rules) || isNextWay(last, node))) run!.push(node);
    else runs.push([node]);
  }
  return runs.map((run): ProofNode => {
    const [node] = run;
    if (node.kind === 'inference') return run.length > 1 ? joined(run as Inference[]) : node;
    if (node.kind !== 'cases') return { ...node, nodes: joinMoves(node.nodes, rules) };
    return { ...node, branches: node.branches.map((one) => ({ ...one, nodes: joinMoves(one.nodes, rules) })) };
  });
}

function isNextMove(last: Inference, next: Inference, rules: readonly EncodedRule[]): boolean {
  const isMove = ({ rules: [rule], gives, link, ruleWorking }: Inference): boolean => {
    const [reason, other] = ruleWorking?.reasons ?? [];
    if (!reason || other || link || reason.supposed !== undefined || ruleWorking!.facts) return false;
    return gives.length > 0 && ['direct', 'tally'].includes(reason.form) && rules[rule].scope.length <= MOST_SCOPE;
  };
  if (!isMove(last) || !isMove(next) || !last.gives.some((fact) => next.uses.includes(fact))) return false;
  return last.rules[0] !== next.rules[0] && rules[last.rules[0]].cell.variable === rules[next.rules[0]].cell.variable;
}

/** A piece that has just taken its one way out has only one way on from there. */
function isNextWay({ working: before, ...last }: Inference, { working, ...next }: Inference): boolean {
  if (before?.form !== 'way-out' || working?.form !== 'way-out' || `${last.rules}` !== `${next.rules}`) return false;
  const grown = [...before.piece, ...last.gives];
  if (before.size !== working.size || before.isFromRest !== working.isFromRest || before.piece.length === 0)
    return false;
  return grown.every((fact) => working.piece.includes(fact)) && working.piece.every((fact) => grown.includes(fact));
}

function joined(run: readonly Inference[]): Inference {
  const [first] = run;
  const gives: Literal[] = run.flatMap((node) => node.gives);
  if (first.working) return { ...first, uses: needs(run), gives };
  const rules = [...new Set(run.map((node) => node.rules[0]))];
  const moves = run.map((node) => ({ rule: rules.indexOf(node.rules[0]), gives: node.gives }));
  return { ...inference(rules, needs(run), gives), moves };
}
