// Small models that between them use every way of drawing lines, borders and figures. They are not whole puzzles.

/** A matrix of integers as a parameter's text. */
const matrix = (rows) => JSON.stringify(rows);

/** The lines of a loop, as a rule for each row of each variable that states them. */
const loop = `
letting across be ${matrix([
  [1, 1, 1],
  [1, 0, 0],
  [0, 0, 0],
  [0, 1, 1],
])}
letting down be ${matrix([
  [1, 0, 0, 1],
  [0, 1, 0, 1],
  [0, 1, 0, 1],
])}
$#VAR right
$#CELL right "the line from r{I(1)}c{I(2)} to its right"
$#SHOW right ROLE right
find right : matrix indexed by [int(1..4), int(1..3)] of bool
$#VAR below
$#CELL below "the line below r{I(1)}c{I(2)}"
$#SHOW below ROLE below
find below : matrix indexed by [int(1..3), int(1..4)] of bool
$#CON row "row {I(1)} is as stated"
find row : matrix indexed by [int(1..4)] of bool
$#CON column "column {I(1)} is as stated"
find column : matrix indexed by [int(1..4)] of bool
such that
forAll r : int(1..4) . row[r] -> forAll c : int(1..3) . right[r, c] = (across[r, c] = 1),
forAll c : int(1..4) . column[c] -> forAll r : int(1..3) . below[r, c] = (down[r, c] = 1)`;

const header = "language ESSENCE' 1.0\n";

export const pearls = `${header}
letting pearls be ${matrix([
  [0, 1, 0, 2],
  [0, 0, 0, 1],
  [0, 0, 0, 0],
  [0, 2, 0, 0],
])}
letting rooms be ${matrix([
  [1, 1, 2, 2],
  [1, 1, 2, 2],
  [3, 3, 3, 2],
  [3, 3, 3, 3],
])}
letting sizes be ${matrix([
  [4, 0, 0, 0],
  [0, 0, 0, 0],
  [4, 0, 0, 0],
  [0, 0, 0, 0],
])}
$#SHOW pearls clue_pictures 1 white 2 black
$#SHOW rooms cellBorders
$#SHOW sizes cornerNumbers
${loop.replaceAll('ROLE', 'lines')}`;

export const walls = `${header}
letting sizes be ${matrix([
  [-1, 3, -1, -1],
  [-1, -1, -2, -1],
  [12, -1, -1, -1],
  [-1, -1, -1, 2],
])}
$#SHOW sizes clues picture=black unknown=-2
${loop.replaceAll('ROLE', 'borders')}`;

/** The cells are declared after the lines, which must still lie over them. */
export const arrows = `${header}
letting counts be ${matrix([
  [-1, -1, -1, -1],
  [-1, -1, 1, -1],
  [-1, -1, -1, -1],
  [0, -1, -1, -1],
])}
letting ways be ${matrix([
  [0, 0, 0, 0],
  [0, 0, 3, 0],
  [0, 0, 0, 0],
  [2, 0, 0, 0],
])}
$#SHOW counts clues
$#SHOW ways clue_pictures 1 arrow_up 2 arrow_right 3 arrow_down 4 arrow_left
${loop.replaceAll('ROLE', 'lines')}, !right[2, 3]
$#VAR grid
$#CELL grid "r{I(1)}c{I(2)}"
$#SHOW grid background 0 dot 1 filled
find grid : matrix indexed by [int(1..4), int(1..4)] of bool
$#CON shading "the shading is as stated"
find shading : bool
such that shading -> forAll r, c : int(1..4) . grid[r, c] = (r = 3 /\\ c % 2 = 1)`;

const islands = `${header}
letting islands be ${matrix([
  [3, 0, 0, 4, 2],
  [0, 0, 0, 0, 0],
  [2, 0, 0, 1, 0],
])}
$#SHOW islands clues picture=ring blank=0
$#DEC plain`;

export const bridges = `${islands}
$#VAR right
$#SHOW right lines right stops=islands
$#VAR below
$#SHOW below lines below stops=islands
find right, below : matrix indexed by [int(1..3), int(1..5)] of int(0..2)
$#CON island "island {I(1)} has its number"
find island : matrix indexed by [int(1..5)] of bool
such that
forAll r : int(1..3) . forAll c : int(1..5) . islands[r, c] = 0 -> right[r, c] = 0 /\\ below[r, c] = 0,
right[1, 5] = 0, right[3, 4] = 0, below[1, 5] = 0, below[3, 1] = 0, below[3, 4] = 0,
island[1] -> right[1, 1] + below[1, 1] = 3,
island[2] -> right[1, 1] + right[1, 4] + below[1, 4] = 4 /\\ below[1, 4] = 0,
island[3] -> right[1, 4] = 2,
island[4] -> below[1, 1] + right[3, 1] = 2,
island[5] -> below[1, 4] + right[3, 1] = 1`;

export const listedBridges = `${islands}
letting ends be ${matrix([
  [1, 1, 1, 4],
  [3, 1, 1, 1],
  [3, 4, 1, 5],
])}
$#VAR bridge
$#SHOW bridge lines ends stops=islands
find bridge : matrix indexed by [int(1..3)] of int(0..2)
$#CON count "bridge {I(1)} is as stated"
find count : matrix indexed by [int(1..3)] of bool
such that forAll b : int(1..3) . count[b] -> bridge[b] = [2, 1, 1][b]`;

export const rooms = `${header}
letting rooms be ${matrix([
  [1, 1, 2, 2],
  [3, 4, 2, 2],
  [3, 4, 4, 4],
])}
letting sizes be [[[2, -1, -1, -1], [-1, -1, -1, -1], [1, 3, -1, -1], [-1, -1, -1, -1]],
  [[-1, -1, -1, -1], [-1, -1, -1, -1], [-1, -1, -1, -1], [-1, -1, -1, -1]],
  [[1, 1, 2, -1], [-1, -1, -1, -1], [-1, -1, -1, -1], [1, 1, 1, 1]]]
$#SHOW sizes clues
$#VAR grid
$#SHOW grid regions small
find grid : matrix indexed by [int(1..3), int(1..4)] of int(1..4)
$#CON row "row {I(1)} is as stated"
find row : matrix indexed by [int(1..3)] of bool
such that grid[1, 1] = 1, grid[1, 3] = 2, grid[3, 1] = 3, grid[3, 4] = 4,
forAll r : int(1..3) . row[r] -> forAll c : int(1..4) . grid[r, c] = rooms[r, c]`;

export const figures = `${header}
letting tubes be ${matrix([
  [11, 12, 13],
  [11, 22, 0],
])}
$#SHOW tubes thermometers base=10
letting sums be [[[1, 5], [1, 6], [2, 7]], [[1, 5], [2, 5], [0, 0]]]
$#SHOW sums paths start=circle end=arrow
letting whispers be ${matrix([[3, 1, 3, 2, 4, 3, 3, 4]])}
$#SHOW whispers paths colour=green label=W
letting runs be [5, 1, 6, 1, 6, 2, 7, 3]
$#SHOW runs paths colour=purple pattern=dotted
letting zips be [35, 45, 46, 37]
$#SHOW zips paths base=10 colour=#e80 pattern=double
letting sides be [48, 58, 59, 69]
$#SHOW sides paths base=10 colour=blue pattern=dashed width=12
letting locks be [91, 92, 83]
$#SHOW locks paths base=10 start=diamond end=square colour=teal
letting pills be [95, 96]
$#SHOW pills paths base=10 pattern=pill
letting tails be [96, 87, 88]
$#SHOW tails paths base=10 start=gap end=arrow
letting whites be ${matrix([
  [5, 3, 5, 4],
  [5, 5, 6, 5],
])}
$#SHOW whites markers picture=white
letting blacks be ${matrix([
  [6, 6, 6, 7],
  [7, 5, 7, 6],
])}
letting ratios be [0, 3]
$#SHOW blacks markers picture=black values=ratios
letting tens be ${matrix([[7, 8, 7, 9]])}
$#SHOW tens markers "X"
letting corners be ${matrix([
  [1, 8, 2, 9],
  [7, 1, 8, 2],
])}
letting digits be ${matrix([
  [1, 2, 2, 7],
  [5, 0, 0, 0],
])}
$#SHOW corners markers picture=ring values=digits
letting shapes be [[if(r = 4 /\\ c <= 2, c, if(r = 9 /\\ c >= 8, c - 5, 0)) | c : int(1..9)] | r : int(1..9)]
$#SHOW shapes marker_grid centre 1 disc 2 square 3 outward 4 inward
letting fives be [[toInt(r = 3 /\\ c = 9) | c : int(1..9)] | r : int(1..8)]
$#SHOW fives marker_grid below 1 "V"
letting slants be ${matrix([
  [13, 22],
  [15, 26],
  [11, 0],
  [69, 78],
  [92, 83],
  [99, 88],
])}
letting totals be [12, 34, 5, 20, 41, 45]
$#SHOW slants diagonal_clues base=10 values=totals
letting crusts be [-1, -1, -1, 7, -1, 22, -1, -1, -1]
$#SHOW crusts edge left
letting yes be true
$#SHOW yes diagonals rising
$#DEC sudoku_grid
$#VAR grid
find grid : matrix indexed by [int(1..9), int(1..9)] of int(1..9)
$#CON row "row {I(1)} is as stated"
find row : matrix indexed by [int(1..9)] of bool
such that forAll r : int(1..9) . row[r] -> forAll c : int(1..9) . grid[r, c] = (3 * r + (r - 1) / 3 + c) % 9 + 1`;
