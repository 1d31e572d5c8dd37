// Reads a rule's text as a solver would, to find the cells that it is about. It knows the words and the puzzle's
// parameters, and nothing of the model's constraints. Rows and columns count from 1.

/** Whether a cell belongs to a rule. `variable` tells a slitherlink's lines from its cells. */
export type Territory = (r: number, c: number, variable: string) => boolean;

/** The kinds whose rules `territoryOf` can read. */
export const kindsRead = `akari battleships binairo double-minesweeper futoshiki garam jigsaw kakurasu kakuro kenken
  killer magic-square minesweeper miracle mosaic nonogram number-hive skyscrapers slitherlink
  star-battle sudoku tents thermometers tridoku x-sudoku x-sums`.split(/\s+/);

const named = (text) => [...text.matchAll(/r(\d+)c(\d+)/g)].map(([, r, c]) => [Number(r), Number(c)]);
const listed = (cells) => (r, c) => cells.some(([i, j]) => i === r && j === c);
const everywhere = () => true;
/** Conjure's JSON has a matrix as an array, or as an object keyed by index. */
const member = (matrix, index) => (Array.isArray(matrix) ? matrix[index - 1] : matrix?.[index]);

/** The distance between two hexagons of a `board_type`, by way of cube coordinates. */
export function hexDistance(type, from, to) {
  const cube = ([r, c]) => {
    const [line, place] = type % 2 ? [c - 1, r - 1] : [r - 1, c - 1];
    const slant = place - (type <= 2 ? Math.floor(line / 2) : Math.ceil(line / 2));
    return [line, slant, line + slant];
  };
  return Math.max(...cube(from).map((value, k) => Math.abs(value - cube(to)[k])));
}

/** For a grid of `n` rows. Undefined for words that it does not know. */
export function territoryOf(kind: string, text: string, parameters, n: number): Territory | undefined {
  const at = (name, r, c) => member(member(parameters[name], r), c);
  const cells = named(text);
  const [[row, column] = []] = cells;
  const near = (test) => (r, c) => test(Math.abs(r - row), Math.abs(c - column));
  const orItself = (test) => near((i, j) => i + j === 0 || test(i, j));
  const sameAs = (name) => (r, c) => at(name, r, c) === at(name, row, column);
  const onLine = (way, ...numbers) => (r, c) => numbers.map(Number).includes(way === 'row' ? r : c);

  const readings = [
    [/^the cages .* (?:for|means that) /, () => listed(named(text.replace(/^.* (for|means that) /, '')))],
    [/^the cage at /, () => sameAs('cages')],
    [/^the region at /, () => sameAs('regions')],
    [/^the block at /, () => sameAs('blocks')],
    [/^the thermometer at /, () => sameAs('thermometers')],
    [
      /^box (\d+) /,
      (box) => (r, c) => {
        const { boxHeight = Math.floor(Math.sqrt(n)), boxWidth = n / boxHeight } = parameters;
        return Math.floor((r - 1) / boxHeight) * (n / boxWidth) + Math.ceil(c / boxWidth) === Number(box);
      },
    ],
    [/^the falling diagonal /, () => (r, c) => r === c],
    [/^the rising diagonal /, () => (r, c) => r + c === n + 1],
    [
      /^the (?:run|hexagon|2 by 2 square from) /,
      () => (r, c) => r >= row && c >= column && r <= cells[1][0] && c <= cells[1][1],
    ],
    [
      /^the (first X digits|digits beyond the first X) from the (\w+) of (row|column) (\d+) must make (\d+)/,
      (part, from, way, line, total) => {
        const depth = (r, c) => ({ top: r, bottom: n + 1 - r, left: c, right: n + 1 - c })[from];
        if (depth(row, column) !== 1 || !onLine(way, line)(row, column)) return undefined;
        // The sum bounds how many digits there can be.
        const fits = (count) => (count * (count + 1)) / 2 <= Number(total);
        const counted = (d) => (part.startsWith('first') ? fits(d) : fits(n + 1 - d));
        return (r, c) => onLine(way, line)(r, c) && (depth(r, c) === 1 || counted(depth(r, c)));
      },
    ],
    [
      /^each line met (?:along|down) (row|column) (\d+) /,
      (way, line) => (r, c, variable) => variable !== (way === 'row' ? 'across' : 'down') && onLine(way, line)(r, c),
    ],
    [/^(?:the shaded cells of )?(row|column) (\d+) /, onLine],
    [/^(row|column)s (\d+) and (\d+) /, onLine],
    [/cannot touch another at a corner$/, () => orItself((i, j) => i * j === 1)],
    [/has water at its corners$/, () => orItself((i, j) => i * j === 1)],
    [/a knight's move from/, () => orItself((i, j) => i * j === 2)],
    [/cannot share a side with/, () => near((i, j) => i + j <= 1)],
    [
      /cannot touch another$/,
      () =>
        kind === 'number-hive'
          ? (r, c) => hexDistance(parameters.board_type, [r, c], [row, column]) <= 1
          : near((i, j) => i <= 1 && j <= 1),
    ],
    [/^the block round |^r\d+c\d+ touches |is a whole ship$|end of a ship$/, () => near((i, j) => i <= 1 && j <= 1)],
    [/^the (?:wall|tree) at |the middle of a ship$/, () => near((i, j) => i + j === 1)],
    [
      /cannot shine on another$|must be lit$/,
      () => (r, c) => {
        const length = Math.abs(r - row) + Math.abs(c - column);
        const open = (k) => at('walls', row + k * Math.sign(r - row), column + k * Math.sign(c - column)) === -2;
        return (r === row || c === column) && Array.from({ length }, (_, k) => open(k + 1)).every(Boolean);
      },
    ],
    [
      /lines? round it$/,
      () => (r, c, variable) =>
        (variable === 'across' && c === column && [0, 1].includes(r - row)) ||
        (variable === 'down' && r === row && [0, 1].includes(c - column)),
    ],
    [
      /at the (top|bottom) (left|right) corner of /,
      (vertical, horizontal) => (r, c, variable) => {
        const [i, j] = [row + Number(vertical === 'bottom') - r, column + Number(horizontal === 'right') - c];
        return (variable === 'across' && i === 0 && [0, 1].includes(j)) || (variable === 'down' && j === 0 && [0, 1].includes(i));
      },
    ],
    [/^the square /, () => everywhere],
    [/^the cells (?:inside|outside) the loop are all joined/, () => (r, c, variable) => variable === 'grid'],
    [/^r\d+c\d+\b/, () => listed(cells)],
  ];
  for (const [pattern, read] of readings) {
    const match = pattern.exec(text);
    if (match) return read(...match.slice(1));
  }
  return undefined;
}
