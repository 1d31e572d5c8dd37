// Whatever the checker lets through, the grounder must cope with: this tries odd operands in every place.
import { expect } from 'vitest';
import { DemystifyError } from '../../src/base/error.js';
import { builtins } from '../../src/essence/builtins.js';
import { isFormula } from '../../src/ground/build.js';
import { holds } from '../encode/direct.js';
import { fuzz, runCases } from '../support/fuzz.js';
import { groundText } from './instances.js';

const declarations = `
  letting E be new type enum {p, q}
  find x : int(0..2) find b : bool find e : E
  find m : matrix indexed by [bool, E] of int(0..1) find s : set of bool
  find f : function (E, bool) --> bool find g : function bool --> E find r : relation of (E * bool)`;

const operands =
  `0; 1; true; p; x; b; e; m; s; f; g; r; E; int; bool; int(1..); []; {}; [[]]; [[], [1]]; [b, x]; [true]; 1 / 0
  ; m[9, ..]; m[b, ..]; {x, b}; {(1, b)}; (x, b); (p, true); (E, bool); ({}, int); [{1}, s]; [(1, 2)]; [(b, b)]; [x | b]; function()
  ; function(1 --> true); relation(); relation((1, 2)); set of E; matrix [bool] of bool; [[1, 2], [3]]; r(_, b); {1..1 / 0}`.split(
    ';',
  );

const forms = [
  ...'+ - * / ** union intersect = != < <lex in subset supsetEq'.split(' ').map((operator) => `# ${operator} #`),
  ...[...builtins].map(([name, { parameters }]) => `${name}(${parameters.map(() => '#').join(', ')})`),
  ...`|#|; #[#]; #[.., #]; [#, #]; {#, #}; int(#); (#, #); f(#); g(#); r(#, #); r(#); relation(#); function(# --> #); cat(#, #)
    ; list(#, #); max(#, #); flatten(1, #); [i | i : #]; [i | i <- #]; {i | i <- #}; [j | (i, j) <- #]; [j | (i, j) : #]
    ; sum i in # . |i|; exists i : # . i = #; (# : \`#\`); [1, 2; #]; set of #; matrix [#] of #; function # --> #`.split(
    /;(?! #])/,
  ),
];

fuzz('operands of any type give an error or a well-formed instance', () =>
  runCases(2000, (random) => {
    const fill = (depth) =>
      random
        .pick(forms)
        .replace(/#/g, () => `(${depth && random.below(3) === 0 ? fill(depth - 1) : random.pick(operands)})`);
    const value = `(${fill(1)})`;
    const use = random.pick([
      `such that ${value} = ${value}`,
      `such that ${value} != ${fill(0)}`,
      `letting z be ${value}`,
      `find z : ${value}`,
    ]);
    try {
      const { cells, constraints } = groundText(`${declarations}\n${use}`, '', { unrolling: 100_000 });
      const values = cells.map(({ variable }) => variable.domain.values.at(-1)!);
      for (const { formula } of constraints) {
        expect(isFormula(formula) && typeof holds(formula, values)).toBe('boolean');
        expect(JSON.stringify(formula, (key, part) => (key === 'variable' ? 0 : part))).not.toMatch(
          /null|"(left|right)":(true|false)/,
        );
      }
    } catch (cause) {
      if (!(cause instanceof DemystifyError)) throw new Error(use, { cause });
    }
  }),
);
