import { describe, expect, it } from 'vitest';
import { NONOGRAMS } from './files.js';
import { fault, read } from './support.js';

describe('nonogram files', () => {
  const values = {
    rows: [
      [1, 1],
      [0, 0],
      [3, 0],
    ],
    columns: [
      [1, 1],
      [1, 0],
      [1, 1],
    ],
  };
  const { xml } = NONOGRAMS;

  it.each([
    ...Object.values(NONOGRAMS),
    'WIDTH: 3\nHeight = 3\nRows\n\n1 1\n\n0\n\n3\n\nColumns\n1; 1\n1\n1, 1\n====\n',
    'rows 3\ncolumns 3\nrows\n1,1 # eyes\n0\n# the mouth\n3*\ncolumns\n1,1 left\n1\n1,1',
    'rows 3\n1 1\n0\n3\ncolumns 3\n1 1\n1\n1 1',
    'color r #ff0000\nwidth 3\nheight 3\nrows\n1r,1r\n0\n3r\ncolumns\n1r,1r\n1r\n1r,1r',
    ':\n1 1\n\n3\n:\n1 1\n1\n1 1\n',
    '<puzzle><solution><image>|X.X|\n|...|\n|XXX|</image></solution></puzzle>',
  ])('reads %j', async (text) => {
    expect(await read(text)).toEqual({ kind: 'nonogram', values, warnings: [] });
  });

  it.each([
    xml.replace('</puzzle>', '<solution type="saved"><image>|X.?||??[X.]||???|</image></solution></puzzle>'),
    `${NONOGRAMS.non}\nsaved "10???????"`,
  ])('reads the saved grid of %j', async (text) => {
    expect((await read(text)).position!.grid.flat()).toEqual([1, 0, ...Array(7).fill(null)]);
  });

  it.each([
    ['width 2\nheight 1\nrows\n1a,1b\ncolumns\n1a\n1b', '4:4: this is a colour nonogram'],
    ['width 1\nheight 2\nrows\n1\ncolumns\n1', '3:1: the grid has 2 rows, but this is followed by 1 clue'],
    ['width 1\nheight 1\nrows\n1\n1\ncolumns\n1', '5:1: there are more clues than the 1 row'],
    ['width 2\nheight 1\nrows\n1,1\ncolumns\n1\n1', '4:1: this clue needs 3 cells'],
    ['width 1\nheight 1\nrows 2\n1\ncolumns\n1', '3:6: this is not the height given before'],
    ['width 1\nrows\n1\ncolumns\n1', "no 'height' line"],
    ['width 1\nheight 1\nrows\n1\ncolumns\n1\n====\nwidth 1', '8:1: this bundle holds more than one'],
    ['2 1\n1\n#\n1', '1:1: the grid has 2 rows'],
    [xml.replace('<count>3', '<count color="red">3'), 'this is a colour nonogram'],
    [xml.replace('<count>1', '<count>0'), '7:7: this run is of unknown length'],
    [xml.replace('<puzzle>', '<puzzle type="triddler">'), "of the type 'triddler' cannot be read"],
    [xml.replace('</clues>', ''), 'this is not valid XML: missing end tag for element clues'],
    ['<?xml version="1.0"?><svg/>', "XML with '<svg>' cannot be read"],
  ])('refuses %j', async (text, expected) => {
    expect(await fault(text)).toContain(expected);
  });
});
