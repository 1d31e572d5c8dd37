import { describe, expect, it } from 'vitest';
import { BOXED, boxed, CANDIDATES, fault, FIXED, LINE, read, ROWS, SOLUTION } from './support.js';

const cells = (blank: string) => ROWS.map((row) => [...row].map((cell) => (cell === '.' ? blank : cell)));
const table = (blank: string, delimiter: string) =>
  cells(blank)
    .map((row) => row.join(delimiter))
    .join('\n');
const bars = ROWS.map((row) => row.match(/.../g)!.join('|'));
const banded = (rows: string[], rule: string) =>
  rows.flatMap((row, r) => (r === 3 || r === 6 ? [rule, row] : row)).join('\n');
const SOLVED = '123456789456789123789123456231564897564897231897231564312645978645978312978312645';

it('takes a bare sudoku for the givens of a variant', async () => {
  expect((await read(LINE, 'variant')).values.fixed).toEqual(FIXED);
});

describe('givens', () => {
  it.each(
    Object.entries({
      ...Object.fromEntries([...'.0-_*Xx?–·'].map((blank) => [`a line with ${blank}`, LINE.replaceAll('.', blank)])),
      'a comment': `${LINE} #easy 12`,
      'a comment with no space': `${LINE}#1`,
      "qqwing's CSV": `Puzzle,Solution,\n${LINE},${SOLVED},\n`,
      'its solution first': `${SOLUTION},${LINE}`,
      'an ID and a rating': `0000183b305c ${LINE}  1.2`,
      'quotes round it': `“${LINE}”`,
      ellipses: LINE.replaceAll('...', '…'),
      'a wrapped line': `${LINE.slice(0, 72)}\n${LINE.slice(72)}`,
      'three lines': LINE.match(/.{27}/g)!.join('\n'),
      'rows on one line': ROWS.join('/'),
      'spaced rows on one line': ROWS.join(' '),
      'numbers on one line': FIXED.flat().join(', '),
      'a cell a line': FIXED.flat().join('\n'),
      'nested lists': JSON.stringify(FIXED),
      'nested lists with null': JSON.stringify(FIXED).replaceAll('0', 'null'),
      'nested lists, a row a line': `[\n${FIXED.map((row) => `  [${row.join(', ')}]`).join(',\n')}\n]`,
      'nine lines': ROWS.join('\r\n'),
      'spaces and blank lines': `\ufeff\n${ROWS.join('  \n\n')}\n\n`,
      'an .sdk header': `#AA. Setter\n#D123456789\n#B14-03-2021\n${ROWS.join('\n')}`,
      '.sdk sections': `[PUZZLE]\n${ROWS.join('\n')}\n[Colours]\n000000000`,
      'a title and a date': `Daily Sudoku No. 27\n2021-03-14\n=====\n${BOXED}\nRated hard, 25 givens.`,
      boxes: BOXED,
      'a code fence': `\`\`\`text\n${BOXED}\n\`\`\``,
      'box-drawing characters': BOXED.replaceAll('|', '│').replaceAll('-', '─').replaceAll('+', '┼'),
      '.ss': banded(bars, '-----------'),
      'framed .ss': `*-----------*\n${banded(
        bars.map((row) => `|${row}|`),
        '|---+---+---|',
      )}\n*-----------*`,
      'rules of nine dashes': banded(ROWS, '---------'),
      'dashes for blanks and rules': banded(bars, '---|---|---').replaceAll('.', '-'),
      labels: `  1 2 3 4 5 6 7 8 9\n${cells('.')
        .map((row, r) => `${'ABCDEFGHJ'[r]} ${row.join(' ')}`)
        .join('\n')}`,
      'CSV with zeros': table('0', ','),
      'CSV with gaps': table('', ','),
      'CSV with a title': `Sudoku 12,,,,,,,,\n,,,,,,,,\n${table('', ',')}\n,,,,,,,,`.replace(/\n,{8}$/, ''),
      'CSV with labels': `,A,B,C,D,E,F,G,H,I\n${cells('')
        .map((row, r) => `${r + 1},${row}`)
        .join('\n')}`,
      'quoted CSV': cells('')
        .map((row) => row.map((cell) => `"${cell}"`).join(';'))
        .join('\r\n'),
      'TSV with gaps': table('', '\t'),
      'TSV with no trailing tabs': table('', '\t').replace(/\t+$/gm, ''),
      decimals: table('', ',').replace(/\d/g, '$&.0'),
      'a Markdown table': cells(' ')
        .map((row) => `| ${row.join(' | ')} |`)
        .join('\n'),
    }),
  )('reads %s', async (_, text) => {
    expect(await read(text)).toEqual({ kind: 'sudoku', values: { fixed: FIXED }, position: undefined, warnings: [] });
  });

  it('tells an empty row of dashes from a rule', async () => {
    const rows = bars.map((row, r) => (r === 3 || r === 8 ? '---|---|---' : row.replaceAll('.', '-')));
    const fixed = FIXED.map((row, r) => (r === 3 || r === 8 ? row.map(() => 0) : row));
    for (const text of [rows.join('\n'), banded(rows, '---+---+---'), banded(rows, '---|---|---')]) {
      expect((await read(text)).values).toEqual({ fixed });
    }
  });

  it('reads an empty grid', async () => {
    for (const text of ['.'.repeat(81), '-'.repeat(81), '000000000\n'.repeat(9), '.........\n'.repeat(9)]) {
      expect((await read(text)).values.fixed.flat()).toEqual(Array(81).fill(0));
    }
  });
});

describe('other sizes', () => {
  const fixed = Array.from({ length: 16 }, (_, r) => Array.from({ length: 16 }, (_, c) => (r === c ? r + 1 : 0)));
  const spelt = (symbols: string) => fixed.map((row) => row.map((digit) => symbols[digit]));

  it.each(['.123456789ABCDEFG', '0123456789abcdefg', '.0123456789ABCDEF', '-ABCDEFGHIJKLMNOP', '.abcdefghijklmnop'])(
    'reads 16 by 16 in %s',
    async (symbols) => {
      const rows = spelt(symbols).map((row) => row.join(''));
      for (const text of [rows.join(''), rows.join('\n'), `Hexadoku 3\n${boxed(spelt(symbols), '---+---', 4, 4)}`]) {
        expect((await read(text)).values).toEqual({ fixed });
      }
    },
  );

  it('reads 16 by 16 in numbers', async () => {
    expect((await read(fixed.flat().join(' '))).values).toEqual({ fixed });
    expect((await read(fixed.map((row) => row.map((digit) => digit || '')).join('\n'))).values).toEqual({ fixed });
  });

  it('takes the shape of boxes from the drawing', async () => {
    const rows = Array.from({ length: 6 }, (_, r) => [...'......'].with(r, String(r + 1)));
    expect(Object.keys((await read(boxed(rows, '---+---', 2, 3))).values)).toEqual(['fixed']);
    expect((await read(boxed(rows, '---+---', 3, 2), 'sudoku')).values).toMatchObject({ boxHeight: 3, boxWidth: 2 });
    expect(await fault(boxed(rows, '---+---', 2, 2))).toContain('2 high and 2 wide');
  });
});

describe('positions', () => {
  const marks = { grid: CANDIDATES.map((row, r) => row.map((digits, c) => (FIXED[r][c] ? null : digits))) };
  const groups = CANDIDATES.map((row) => row.map((digits) => digits.join('')));
  const places = CANDIDATES.flat().map((digits) => '123456789'.replace(/\d/g, (d) => (digits.includes(+d) ? d : '.')));
  /** Where a lone candidate is not listed by any cell that it sees, it looks like a given. */
  const whole = async (text: string) => {
    const { values, position } = await read(text);
    return (position!.grid as unknown[][]).map((row, r) => row.map((mark, c) => mark ?? [values.fixed[r][c]]));
  };

  it.each(
    Object.entries({
      'pencil marks': boxed(groups),
      'flagged pencil marks': `${boxed(groups)
        .replace(/^(\d\d)/, '#$1')
        .replace(/ (\d)(\d\d)/, ' *$1-$2')}\nX-Wing: r1c1 <> 3`,
      '.sdx': groups.map((row) => row.join(' ')).join('\n'),
      'groups on one line': groups.flat().join(' '),
      '729 characters': places.join(''),
      '729 with zeros': places.join('').replaceAll('.', '0'),
      '729 in rows': places
        .join(' ')
        .match(/(\S+ ?){9}/g)!
        .join('\n'),
      '729, a cell a line': places.join('\n'),
    }),
  )('keeps the candidates of %s', async (_, text) => {
    expect(await whole(text)).toEqual(CANDIDATES);
  });

  it('takes a lone digit for a candidate while a cell that it sees lists it', async () => {
    const { values, position } = await read('1 12 3 4\n34 34 u2 12\n2 134 14 13\n34 134 14 123');
    expect(values.fixed).toEqual([
      [0, 0, 3, 4],
      [0, 0, 0, 0],
      [2, 0, 0, 0],
      [0, 0, 0, 0],
    ]);
    expect((position!.grid as unknown[][]).slice(0, 2)).toEqual([
      [[1], [1, 2], null, null],
      [[3, 4], [3, 4], 2, [1, 2]],
    ]);
  });

  it("keeps a given that the player's digit clashes with", async () => {
    const { values, position } = await read('1 u1 34 34\n. . . .\n. . . .\n. . . .');
    expect([values.fixed[0], (position!.grid as unknown[][])[0][1]]).toEqual([[1, 0, 0, 0], 1]);
  });

  it("reads the player's grid from sections, and from a stack", async () => {
    const played = ROWS.with(0, `9${ROWS[0].slice(1)}`).join('\n');
    const grid = FIXED.map((row, r) => row.map((_, c) => (r + c ? null : 9)));
    for (const text of [`[Puzzle]\n${ROWS.join('\n')}\n[State]\n${played}`, `${BOXED}\n\n${played}`]) {
      expect(await read(text)).toMatchObject({ values: { fixed: FIXED }, position: { grid } });
    }
    const stack = await read(`${BOXED}\n\n${BOXED}\n\n${boxed(groups)}`);
    expect(stack).toMatchObject({ values: { fixed: FIXED }, position: marks });
  });

  it('drops a full grid below the givens only if it is a solution', async () => {
    const below = async (cells: string) => (await read(`${BOXED}\n\n${cells.match(/.{9}/g)!.join('\n')}`)).position;
    expect(await below(SOLUTION)).toBeUndefined();
    expect((await below(`5${SOLUTION.slice(1)}`))!.grid[0][0]).toBe(5);
    expect((await read(SOLUTION)).warnings).toEqual([expect.stringContaining('may be a solution')]);
  });

  it('reads a HoDoKu line, and does not apply its answer', async () => {
    expect((await read(`:0000:x:${LINE}::311 611:911:`)).position).toEqual(marks);
    const { values, position } = await read(`:0300:3:+9${LINE.slice(1)}:313 413 513::`);
    expect(values.fixed).toEqual(FIXED);
    expect((position!.grid as unknown[][])[0].slice(0, 3)).toEqual([9, null, [6, 8]]);
  });

  it("gives the position to the model's own variable", async () => {
    const model =
      'given clues : matrix indexed by [int(1..9), int(1..9)] of int(0..9)\n$#KIND Sudoku\n$#VAR M\nfind M : bool';
    const { values, position } = await read(boxed(groups), model);
    expect([Object.keys(values), Object.keys(position!)]).toEqual([['clues'], ['M']]);
  });
});

describe('faults', () => {
  const edit = (r: number, row: string) => ROWS.with(r, row).join('\n');
  it.each([
    [LINE.slice(1), '1:80: this has 80 cells, but a 9 by 9 sudoku has 81'],
    [`${LINE}4`, '1:82: this has 82 cells'],
    [`${LINE.slice(1)} # 1`, 'this has 80 cells'],
    [LINE.replace('6', 'b'), "1:14: 'b' cannot be a cell"],
    [
      `${LINE.slice(1).replaceAll('.', '0')},${SOLUTION}`,
      '1:1: this puzzle has 80 cells, but the grid beside it has 81; if a spreadsheet',
    ],
    [`7.00000E+79,${SOLUTION}`, "1:1: a spreadsheet has rounded this puzzle to '7.00000E+79'"],
    [`${SOLUTION};7,00000E+79`, '1:83: a spreadsheet has rounded'],
    [`#N/A,${SOLUTION}`, "the only whole grid on this line is a solution, beside '#N/A'"],
    [LINE.slice(0, 36), "'7' cannot be a cell of a 6 by 6 sudoku"],
    [ROWS.slice(1).join('\n'), '8:1: this grid has 8 rows of 9 cells'],
    [ROWS.slice(0, 4).join('\n'), '4:1: this grid has 4 rows of 9 cells'],
    [[...ROWS, ROWS[0]].join('\n'), '10:1: this grid has 1 row of 9 cells'],
    [edit(2, '1....489').replace('.2...6.78', '..2...6.78'), '3:1: this row has 8 cells, where the others have 9'],
    [edit(0, '.7.....2'), '1:1: this row has 8 cells'],
    [edit(8, '7......6..'), '9:1: this row has 10 cells'],
    [edit(2, 'l....489.'), "3:1: 'l' is neither"],
    [
      boxed(CANDIDATES.map((row, r) => row.slice(+(r === 4)).map((digits) => digits.join('')))),
      '6:1: this row has 8 cells',
    ],
    [`${LINE}\n`.repeat(9), '2:1: this text holds 9 puzzles'],
    [`${BOXED}\n\n${ROWS.toReversed().join('\n')}`, '13:1: this text holds 2 puzzles'],
    [LINE.repeat(9), "1:2: in 729 characters of candidates this place holds 2 or a blank, not '7'"],
    [`[Puzzle]\n${ROWS.join('\n')}\n[State]\n${edit(0, '.8......2')}`, '12:2: r1c2 is given as 7'],
    [`:0000:x:${LINE.slice(1)}:::`, '1:9: this has 80 cells'],
    [`:0000:x:${LINE}:12::`, '1:91: a removed candidate is three digits'],
    [`0G1.${'.'.repeat(252)}`, 'could run from 0 or from 1'],
    [table('', ',').split('\n').slice(1).join('\n'), 'this grid has 8 rows and 9 columns'],
    [`,,,,,,,,\n${table('', ',').replace(/.*$/, ',,,,,,,,')}`, 'not clear where it starts'],
    ['Dear reader, there is no puzzle today.', '1:1: this is in no format that can be read'],
    ['', 'this puzzle is empty'],
  ])('refuses %j', async (text, expected) => {
    expect(await fault(text)).toContain(expected);
  });
});
