import { expect, it } from 'vitest';
import { builtins } from '../../src/essence/builtins.js';
import { tokenise } from '../../src/essence/lexer.js';
import { functions } from '../../src/ground/functions.js';
import { globals } from '../../src/ground/globals.js';
import { graphs } from '../../src/ground/graphs.js';

it('tells the kinds of token apart, and keeps their offsets', () => {
  const text = 'forall x<=lex 010 <lexeme ? $#VAR x\n$ note';
  expect(tokenise(text).map(({ kind, start, end }) => `${kind} ${text.slice(start, end)}`)).toEqual([
    'keyword forall',
    'name x',
    'symbol <=lex',
    'number 010',
    'symbol <',
    'name lexeme',
    'invalid ?',
    'annotation $#VAR x',
    'comment $ note',
    'end ',
  ]);
});

it('has a meaning for every function that it can type', () => {
  const missing = [...builtins.keys()].filter((name) => !(name in functions || name in globals || name in graphs));
  // These two control what is evaluated, and are compiled specially.
  expect(missing).toEqual(['catchUndef', 'if']);
});
