import { describe, expect, it } from 'vitest';
import { readAnnotations } from '../../src/essence/annotations.js';
import { loadPuzzle } from '../../src/index.js';

const read = (text: string) => readAnnotations({ name: 'm', text }, (message) => expect.fail(message));
const words = (text: string) => read(text).map(({ words }) => words.map((word) => word.text));

describe('an annotation that runs on', () => {
  it.each(['\n', '\r\n', ' \n  '])('joins its quoted pieces across %j', (gap) => {
    const text = ['$#DESC "one "', '$#  "two "', '$# "three"'].join(gap);
    expect(read(text)).toMatchObject([{ words: [{ text: 'one two three' }], rest: '"one two three"' }]);
  });

  it('starts a new word after one that is not quoted', () => {
    expect(words('$#TECHNIQUE "Name" rule\n$#  "A "\n$#  "lesson."')).toEqual([['Name', 'rule', 'A lesson.']]);
  });

  it.each(['\n\n$# "b"', '\nfind x : bool $# "b"', '\n$# b', '\n$ $# "b"'])('leaves %j a comment', (after) => {
    expect(words(`$#DESC "a"${after}`)).toEqual([['a']]);
  });

  it('has a fault reported on its own line', async () => {
    const model = '$#VAR x\nfind x : bool\n$#CON rule "x is "\n$#  "so {nope}"\nfind rule : bool\nsuch that rule -> x';
    const puzzle = await loadPuzzle(model);
    await puzzle.explain();
    puzzle.dispose();
    expect(puzzle.warnings).toMatchObject([{ line: 4, column: 10 }]);
  });
});
