import { expect, it } from 'vitest';
import { compile } from '../support/compile.js';
import { corpusPuzzle, describeCorpus } from '../support/corpus.js';

describeCorpus('the largest encodings', () => {
  it.each([
    ['py-killer--1-1-innies-and-outies', 90_000],
    ['py-x-sums--ctc-best-xsums', 70_000],
    ['py-battleship--dkmgames', 135_000],
    ['py-loopy--loopy-02', 160_000],
    ['rs-stitch--hard2', 110_000],
    ['rs-miracle--original', 20_000],
  ])('keep %s under %i clauses', (id, most) => {
    const { modelText, paramText } = corpusPuzzle(id);
    expect(compile(modelText, paramText).puzzle.cnf.starts.length).toBeLessThan(most);
  });
});
