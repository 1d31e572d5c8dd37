// Holds an argument to the meaning that trace.ts gives its lines, with a SAT solver on the whole puzzle.
import assert from 'node:assert/strict';
import type { Literal } from '../../src/encode/cnf.js';
import { loadSolver } from '../../src/sat/solver.js';
import type { Fact, Line, Refutation, Step } from '../../src/trace/trace.js';
import type { Glossary } from '../../src/wording/glossary.js';

export async function referee(glossary: Glossary) {
  const { puzzle, cells } = glossary;
  const solver = await (await loadSolver('cadical'))(puzzle.cnf, () => true);
  const givens = puzzle.givens.flatMap(({ facts }) => facts);
  const literals = (facts: readonly Fact[]) => facts.map((fact) => glossary.literal(fact)!);
  let background: Literal[] = [];
  const clash = (grounds: Literal[]) => solver.solve([...background, ...grounds], 1e9) === 'unsat';
  const force = (grounds: Literal[], goals: Literal[]) =>
    goals.length ? goals.every((goal) => clash([...grounds, goal ^ 1])) : clash(grounds);
  const says = (known: Literal[], fact: Literal) =>
    known.some(
      (other) =>
        cells.canonical(other) === cells.canonical(fact) ||
        (cells.isValue(other) && !cells.isValue(fact) && cells.of(other) === cells.of(fact) && other !== (fact ^ 1)),
    );

  function checkLines(switches: Literal[], premises: Literal[], lines: Line[]) {
    const clues = (uses: Literal[]) =>
      puzzle.reveals
        .filter(({ source }) => uses.includes(source) && premises.includes(source))
        .map(({ target }) => target);
    let at = 0;
    function block(depth: number, before: Literal[]): { known: Literal[]; closed: boolean } {
      const known = [...before];
      while (lines[at]?.depth === depth) {
        const line = lines[at++];
        const holds = (claim: boolean, what: string) => assert(claim, `line ${at}, "${line.text}": ${what}`);
        const next = (kind: string) => {
          holds(lines[at]?.kind === kind && lines[at].depth === depth, `no ${kind} follows`);
          return literals(lines[at++].gives);
        };
        const uses = literals(line.uses);
        let gives = literals(line.gives);
        holds(
          uses.every((fact) => says(known, fact)),
          'it uses what is not known',
        );
        const grounds = [
          ...line.rules.map((rule) => switches[rule]),
          ...uses,
          ...clues(uses),
          ...(switches.length ? [] : givens),
        ];
        // A statement is no fact, and the line that takes it has its grounds too.
        if (line.kind === 'derive' && gives.length === 0 && line.link?.finds) continue;
        if (line.kind === 'derive' || line.kind === 'contradiction') {
          holds(force(grounds, gives) && (line.kind === 'derive') === gives.length > 0, 'it does not follow');
        } else if (line.kind === 'suppose') {
          holds(gives.length === 1 && block(depth + 1, [...known, ...gives]).closed, 'its block does not fail');
          const opposite = cells.opposite(gives[0]);
          gives = next('conclusion');
          holds(
            gives.length > 0 && gives.every((fact) => says([opposite], fact)),
            'the conclusion is not the opposite',
          );
        } else if (line.kind === 'split') {
          holds(clash([...grounds, ...gives.map((fact) => fact ^ 1)]), 'a case is missing');
          const ends = gives.map((fact) => {
            assert.deepEqual(next('case'), [fact]);
            return block(depth + 1, [...known, fact]);
          });
          gives = next('conclusion');
          const agrees = (end: (typeof ends)[0]) =>
            end.closed || (gives.length > 0 && gives.every((fact) => says(end.known, fact)));
          holds(ends.every(agrees), 'a case does not reach the conclusion');
        } else {
          holds(line.kind === 'lemma' && gives.length > 0, 'it is out of place');
          const end = block(depth + 1, known);
          holds(
            gives.every((fact) => says(end.known, fact)),
            'its block does not find it',
          );
        }
        known.push(...gives);
        if (gives.length > 0) continue;
        holds(!(lines[at]?.depth >= depth), 'lines follow a contradiction');
        return { known, closed: true };
      }
      return { known, closed: false };
    }
    const end = block(0, premises);
    assert.equal(at, lines.length, 'a line is too deep');
    return { ...end, clues };
  }

  function check({ rules, premises, reasoning }: Step | Refutation, goals: Literal[], minimal: boolean) {
    const switches = rules.map(
      (rule) =>
        puzzle.rules.find(
          ({ cell }, place) =>
            cell.variable.name === rule.name && String(glossary.rule(place).index) === String(rule.index),
        )!.literal,
    );
    const cited = literals(premises);
    const { known, closed, clues } = checkLines(switches, cited, reasoning);
    assert.equal(closed, goals.length === 0, 'the argument does not end as it should');
    assert(
      goals.every((goal) => known.includes(goal)),
      'a deduction is given by no line',
    );
    // What the puzzle never allowed may be cited for the reader's sake.
    const isLimit = (fact: Literal) =>
      goals.length > 0 && ((givens.includes(fact) && !cells.isValue(fact)) || clash([fact ^ 1]));
    const needed = literals(premises.filter(({ extra }) => !extra));
    if (needed.length < cited.length)
      assert(force([...switches, ...needed, ...clues(needed)], goals), 'a premise that is needed is marked as extra');
    for (const premise of minimal ? needed.filter((fact) => !isLimit(fact)) : []) {
      const others = needed.filter((other) => other !== premise);
      assert(
        !force([...switches, ...others, ...clues(others)], goals),
        `${glossary.names.fact(glossary.fact(premise))} is spare`,
      );
    }
  }

  return {
    step: (step: Step, minimal = true) => check(step, literals(step.deductions), minimal),
    refutation(refutation: Refutation, revealed: Literal[] = []) {
      background = revealed;
      check(refutation, [], revealed.length === 0);
    },
    dispose: () => solver.dispose(),
  };
}
