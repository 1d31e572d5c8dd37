// The functions and global constraints: what each takes and gives. src/ground says what each means.
import {
  baseOf,
  BOOL,
  dimensions,
  INT,
  isKey,
  isScalar,
  isVague,
  itemOf,
  matrixOf,
  setOf,
  unify,
  type Type,
} from './types.js';

interface Parameter {
  /** For a message. */
  wanted: string;
  accepts(type: Type): boolean;
  constant?: boolean;
  /** Takes a comprehension whose conditions are on decision variables. */
  conditional?: boolean;
}

export interface Builtin {
  /** For an editor, and for messages. */
  form: string;
  meaning: string;
  parameters: readonly Parameter[];
  /** The last parameter may be repeated. */
  repeats?: boolean;
  /** Undefined where the arguments do not go together. */
  result: Type | ((types: Type[]) => Type | undefined);
}

const parameter = (wanted: string, accepts: Parameter['accepts']): Parameter => ({ wanted, accepts });
const fixed = (of: Parameter): Parameter => ({ ...of, constant: true });
const loose = (of: Parameter): Parameter => ({ ...of, conditional: true });

const holdsIntegers = (type: Type): boolean => type.kind === 'matrix' && isScalar(baseOf(type));
const isBoolean = (type: Type): boolean => type.kind === 'bool' || isVague(type);
const isCollection = (type: Type): boolean => holdsIntegers(type) || (type.kind === 'set' && isScalar(type.of));
const membersOf = (type: Type): Type =>
  type.kind === 'matrix' && !isVague(baseOf(type)) ? baseOf(type) : itemOf(type)!;
const deep = (wanted: string, depth: number): Parameter =>
  parameter(
    wanted,
    (type) =>
      holdsIntegers(type) && (dimensions(type) === depth || (dimensions(type) < depth && isVague(baseOf(type)))),
  );

const anything = parameter('a value', (type) => type.kind !== 'domain');
const integer = parameter('an integer', isScalar);
const boolean = parameter('a Boolean', isBoolean);
const key = parameter('an integer or a tuple', isKey);
const matrix = parameter('a matrix', (type) => type.kind === 'matrix');
const integers = parameter('a matrix of integers', holdsIntegers);
const booleans = loose(parameter('a matrix of Booleans', (type) => holdsIntegers(type) && isBoolean(baseOf(type))));
const collection = loose(parameter('a matrix or set of integers', isCollection));
const vector = deep('a 1-D matrix of integers', 1);
const grid = deep('a 2-D matrix of integers', 2);
const flags = parameter('a matrix of Booleans', booleans.accepts);
const shading = parameter('a 2-D matrix of Booleans', (type) => grid.accepts(type) && flags.accepts(type));
const edges = fixed(deep('a list of edges, such as [[1, 2], [2, 3]]', 2));
const place = fixed(integer);
const point = fixed(parameter('an integer or a list of them', (type) => isScalar(type) || vector.accepts(type)));
const isCell = (type: Type): boolean =>
  type.kind === 'tuple' ? type.items.length === 2 && isKey(type) : isVague(type);
const cellList = parameter('a list of cells (r, c)', (type) => type.kind === 'matrix' && isCell(type.of));
const mapping = parameter('a function', (type) => type.kind === 'function');
const invertible = parameter('a 1-D matrix or a function', (type) => vector.accepts(type) || mapping.accepts(type));
const comparable = loose(parameter('a matrix, a set or an integer', (type) => isScalar(type) || isCollection(type)));
const members = loose(
  parameter('a matrix, set or function', (type) =>
    type.kind === 'matrix' ? isKey(baseOf(type)) : itemOf(type) !== undefined,
  ),
);

function common(types: Type[]): Type | undefined {
  return types.reduce<Type | undefined>((all, type) => all && unify(all, type), types[0]);
}

function extreme(types: Type[]): Type | undefined {
  if (types.length > 1 ? !types.every(isScalar) : isScalar(types[0])) return undefined;
  const type = types.length > 1 ? common(types) : membersOf(types[0]);
  return type?.kind === 'bool' ? INT : type;
}

/** A function's two sides. The checker has seen to it that the type is one. */
const sides = (type: Type): { from: Type; to: Type } => type as Type & { kind: 'function' };

function define(form: string, meaning: string, parameters: Parameter[], result: Builtin['result']): [string, Builtin] {
  return [form.slice(0, form.indexOf('(')), { form, meaning, parameters, result, repeats: form.includes('…') }];
}

/** `flatten(k, m)` is typed by the checker, which can see the number. */
export const builtins: ReadonlyMap<string, Builtin> = new Map([
  define('toInt(b)', '1 if b is true, else 0.', [boolean], INT),
  define('sum(m)', 'The sum of the elements.', [collection], INT),
  define('product(m)', 'The product of the elements.', [collection], INT),
  define('and(m)', 'Every element is true.', [booleans], BOOL),
  define('or(m)', 'Some element is true.', [booleans], BOOL),
  define('xor(m)', 'An odd number of the elements are true.', [booleans], BOOL),
  define('min(m) or min(a, b, …)', 'The least.', [comparable], extreme),
  define('max(m) or max(a, b, …)', 'The greatest.', [comparable], extreme),
  define('count(m, v)', 'How many elements equal v.', [loose(integers), integer], INT),
  define('elementId(m, i)', 'm[i] if i is an index of m, else i.', [vector, integer], INT),
  define('catchUndef(e, d)', 'e where it is defined, else d.', [anything, anything], common),
  define('if(c, a, b)', 'a if c is true, else b.', [boolean, anything, anything], (types) => common(types.slice(1))),
  define('factorial(n)', 'The product of 1 to n.', [fixed(integer)], INT),
  define('popcount(n)', 'How many bits of n are 1.', [fixed(integer)], INT),

  define('flatten(m)', 'All the elements, in one dimension.', [matrix], ([type]) => matrixOf(baseOf(type))),
  define('cat(m, n, …)', 'Matrices of one depth, joined along the first dimension.', [matrix], (types) => {
    const type = common(types);
    return type?.kind === 'matrix' ? matrixOf(type.of) : undefined;
  }),
  define('list(a, b, …)', 'Scalars and matrices, flattened and joined.', [anything], (types) => {
    const type = common(types.map(baseOf));
    return type && matrixOf(type);
  }),
  define('indexOf(m)', 'The index domain of the first dimension.', [matrix], ([type]) =>
    setOf((type as Type & { kind: 'matrix' }).index),
  ),
  define('length(m)', 'The size of the first dimension.', [matrix], INT),
  define('isRegular(m)', 'The rows all have the same index domains.', [matrix], BOOL),

  define('toSet(m)', 'The set of the elements.', [members], ([type]) => {
    return type.kind === 'function' && !isScalar(type.from) ? undefined : setOf(membersOf(type));
  }),
  define('toRelation(f)', 'The pairs (x, f(x)).', [mapping], ([type]) =>
    isScalar(sides(type).from) ? setOf(membersOf(type)) : undefined,
  ),
  define('defined(f)', 'The set on which f has a value.', [mapping], ([type]) => setOf(sides(type).from)),
  define('range(f)', 'The set of the values of f.', [mapping], ([type]) => setOf(sides(type).to)),
  define('image(f, x)', 'f(x).', [mapping, key], ([type, x]) => unify(sides(type).from, x) && sides(type).to),
  define(
    'imageSet(f, x)',
    '{f(x)}, or {} if that is undefined.',
    [mapping, key],
    ([type, x]) => unify(sides(type).from, x) && setOf(sides(type).to),
  ),
  define(
    'preImage(f, y)',
    'The set of all x with f(x) = y.',
    [mapping, integer],
    ([type, y]) => unify(sides(type).to, y) && setOf(sides(type).from),
  ),

  define('allDiff(m)', 'No two elements are equal.', [loose(integers)], BOOL),
  define('alldifferent(m)', 'No two elements are equal.', [loose(integers)], BOOL),
  define(
    'alldifferent_except(m, v)',
    'No two elements are equal, unless both are v.',
    [loose(integers), fixed(integer)],
    BOOL,
  ),
  define('atleast(m, counts, values)', 'Each value occurs at least so often.', [loose(integers), vector, vector], BOOL),
  define('atmost(m, counts, values)', 'Each value occurs at most so often.', [loose(integers), vector, vector], BOOL),
  define('gcc(m, values, counts)', 'Each value occurs exactly so often.', [loose(integers), vector, vector], BOOL),
  define('table(m, rows)', 'm equals one of the rows.', [integers, fixed(grid)], BOOL),
  define(
    'tableshort(m, rows)',
    'Some row of [position, value] pairs holds of m.',
    [integers, fixed(deep('a 3-D matrix of integers', 3))],
    BOOL,
  ),
  define(
    'placements(shape, cells)',
    'For each way to lay the shape on the cells, turned or flipped, a row with 1 for each that it covers.',
    [fixed(grid), fixed(cellList)],
    matrixOf(matrixOf(INT)),
  ),
  define('makeTable(c)', 'c is true.', [boolean], BOOL),
  define('circuit(m)', 'Going from i to m[i] makes one cycle through every index.', [vector], BOOL),
  define('inverse(f, g)', 'f[i] = j exactly when g[j] = i.', [invertible, invertible], ([f, g]) => {
    if (f.kind !== 'function' || g.kind !== 'function') return f.kind === g.kind ? BOOL : undefined;
    return unify(f.from, g.to) && unify(f.to, g.from) && BOOL;
  }),
  define(
    'cumulative(starts, durations, uses, bound)',
    'Tasks never use more than the bound at once.',
    [vector, vector, vector, integer],
    BOOL,
  ),
  define('disjunctive(starts, durations)', 'No two tasks overlap.', [vector, vector], BOOL),
  define('diffn(x, y, widths, heights)', 'No two rectangles overlap.', [vector, vector, vector, vector], BOOL),

  define('connected(cells)', 'The true cells form at most one piece, joined by their sides.', [shading], BOOL),
  define('allPieces(cells, n)', 'Every piece of true cells has n cells.', [shading, fixed(integer)], BOOL),
  define('connectedIn(edges, active)', 'The active points form at most one piece.', [edges, flags], BOOL),
  define('connectedBy(edges, used)', 'The used edges join all the points of the list.', [edges, flags], BOOL),
  define('noSubloop(edges, used)', 'If the used edges hold a cycle, it is all of them.', [edges, flags], BOOL),
  define(
    'regionSize(grid, r, c)',
    'How many cells the region of equal values at (r, c) has.',
    [grid, place, place],
    INT,
  ),
  define(
    'regionSum(grid, weights, r, c)',
    "The total weight of that region's cells.",
    [grid, fixed(grid), place, place],
    INT,
  ),
  define(
    'regionFits(cells, sizes, r, c)',
    'That region holds just one cell with a size, and has at most that many cells.',
    [shading, fixed(grid), place, place],
    BOOL,
  ),
  define(
    'regionMatches(cells, sizes, r, c)',
    'That region holds just one cell with a size, and has exactly that many cells.',
    [shading, fixed(grid), place, place],
    BOOL,
  ),
  define(
    'sameRegion(grid, r1, c1, r2, c2)',
    'Two cells are in one region of equal values.',
    [grid, place, place, place, place],
    BOOL,
  ),
  define(
    'pieceSum(edges, used, weights, a)',
    'The total weight of the points that used edges join to a.',
    [edges, flags, fixed(integers), point],
    INT,
  ),
  define('samePiece(edges, used, a, b)', 'Used edges lead from a to b.', [edges, flags, point, point], BOOL),
]);

/** Functions of Savile Row and Conjure that are refused by name. */
export const unsupportedFunctions: ReadonlySet<string> = new Set(
  `amopb eopb print frameUpdate fromSolution powerSet toMSet mset sequence partition freq hist parts party participants
   together apart restrict subsequence substring active pred succ transform dontCare`.split(/\s+/),
);

const sizes = ['size', 'minSize', 'maxSize'];
const binary = ['reflexive', 'irreflexive', 'symmetric', 'antiSymmetric', 'aSymmetric', 'transitive'];

/** What may stand in brackets after `set`, `function` and `relation`. Only sizes take a value. */
export const attributes = {
  sizes,
  /** For a relation between a domain and itself. */
  binary,
  matrix: [] as string[],
  set: sizes,
  function: [...sizes, 'total', 'partial', 'injective', 'surjective', 'bijective'],
  relation: [...sizes, ...binary],
};
