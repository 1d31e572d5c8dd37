// Random models of graph constraints on small boards, each constraint with a direct evaluator of its own.
import { Random } from '../support/random.js';

const range = (length) => [...Array(length).keys()];

/** The points that `joins` leads to from one. */
function reach(start, edges, joins) {
  const piece = new Set([start]);
  for (const point of piece) {
    edges.forEach(([a, b], edge) => joins(edge, a, b) && (a === point ? piece.add(b) : b === point && piece.add(a)));
  }
  return [...piece];
}

/** Some of the edges are a cycle if each of their points has two of them, and they are one piece. */
function isCycle(edges) {
  const points = edges.flat();
  const isEven = points.every((point) => points.filter((other) => other === point).length === 2);
  return edges.length > 0 && isEven && reach(points[0], edges, () => true).length === edges.length;
}

function hasNoSubloop(lines) {
  const subsets = range(2 ** lines.length - 1).map((bits) => lines.filter((_, k) => bits & (1 << k)));
  return !subsets.some(isCycle);
}

/** A board of Booleans or of 0..2, named `g`, and a source of conditions on it: each its text and its meaning. */
export function randomBoard(seed) {
  const random = new Random(seed);
  const isBoolean = random.below(3) > 0;
  const [height, width] = isBoolean
    ? random.pick([
        [3, 3],
        [2, 4],
      ])
    : [2, 3];
  const size = height * width;
  const at = (cell) => `${Math.floor(cell / width) + 1}, ${(cell % width) + 1}`;
  const sides = range(size).flatMap((a) =>
    [a + 1, a + width].filter((b) => b < size && (b > a + 1 || b % width)).map((b) => [a, b]),
  );
  const rowsOf = (items) => `[${range(height).map((r) => `[${items.slice(r * width, (r + 1) * width)}]`)}]`;
  const cell = () => random.below(size);

  const is = (place, value = random.below(isBoolean ? 2 : 3)) => [
    isBoolean ? `${value ? '' : '!'}g[${at(place)}]` : `(g[${at(place)}] = ${value})`,
    (g) => g[place] === value,
  ];
  const flag = (place) => {
    const [[a, one], [b, other]] = [is(place), is(cell())];
    const constant = random.below(3) > 0;
    return random.pick([
      ...Array(8).fill([a, one]),
      [`(${a} \\/ ${b})`, (g) => one(g) || other(g)],
      [String(constant), () => constant],
    ]);
  };
  const flags = (count) => {
    const all = range(count).map((k) => flag(k % size));
    return [all.map(([text]) => text), (g) => all.map(([, holds]) => holds(g))];
  };
  const graph = (points, count) => {
    const edges = range(count).map(() => random.shuffle(range(points)).slice(0, 2));
    return [`[${edges.map(([a, b]) => `[${a + 1}, ${b + 1}]`)}]`, edges];
  };
  const isOnePiece = (points, edges, joins) =>
    points.length === 0 || reach(points[0], edges, joins).length === points.length;
  const region = (g, root) => reach(root, sides, (_, a, b) => g[a] === g[b]);
  const total = (points, weights) => points.reduce((sum, point) => sum + weights[point], 0);

  const terms = [
    (root = cell()) => [`regionSize(g, ${at(root)})`, (g) => region(g, root).length],
    (root = cell(), weights = range(size).map(() => random.below(3))) => [
      `regionSum(g, ${rowsOf(weights)}, ${at(root)})`,
      (g) => total(region(g, root), weights),
    ],
    (root = cell(), [texts, values] = flags(size)) => [
      `regionSize(${rowsOf(texts.map((text) => `2 * toInt(${text})`))}, ${at(root)})`,
      (g) => region(values(g), root).length,
    ],
    (
      root = random.below(5),
      [list, edges] = graph(5, 6),
      [texts, used] = flags(6),
      weights = range(5).map(() => random.below(3)),
    ) => [
      `pieceSum(${list}, [${texts}], [${weights}], ${root + 1})`,
      (g) =>
        total(
          reach(root, edges, (edge) => used(g)[edge]),
          weights,
        ),
    ],
  ];
  const operators = { '=': (a, b) => a === b, '!=': (a, b) => a !== b, '<=': (a, b) => a <= b, '>': (a, b) => a > b };
  const compare = () => {
    const [text, value] = random.pick(terms)();
    const [constant, place, operator] = [random.between(1, 4), cell(), random.pick(Object.keys(operators))];
    const [other, bound] = random.pick([
      ...Array(4).fill([constant, () => constant]),
      isBoolean ? [`1 + toInt(g[${at(place)}])`, (g) => 1 + g[place]] : [`g[${at(place)}]`, (g) => g[place]],
      random.pick(terms)(),
    ]);
    return [`(${text} ${operator} ${other})`, (g) => operators[operator](value(g), bound(g))];
  };
  const kinds = [
    compare,
    compare,
    ([texts, on] = flags(size)) => [
      `connected(${rowsOf(texts)})`,
      (g, active = on(g)) =>
        isOnePiece(
          range(size).filter((k) => active[k]),
          sides,
          (_, a, b) => active[a] && active[b],
        ),
    ],
    ([list, edges] = graph(6, 8), [texts, on] = flags(6)) => [
      `connectedIn(${list}, [${texts}])`,
      (g, active = on(g)) =>
        isOnePiece(
          range(6).filter((k) => active[k]),
          edges,
          (_, a, b) => active[a] && active[b],
        ),
    ],
    ([list, edges] = graph(4, 7), [texts, on] = flags(7)) => [
      `connectedBy(${list}, [${texts}])`,
      (g, used = on(g)) => isOnePiece([...new Set(edges.flat())], edges, (edge) => used[edge]),
    ],
    ([list, edges] = graph(5, 6), [texts, on] = flags(6)) => [
      `noSubloop(${list}, [${texts}])`,
      (g, used = on(g)) => hasNoSubloop(edges.filter((_, edge) => used[edge])),
    ],
    (a = cell(), b = cell()) => [`sameRegion(g, ${at(a)}, ${at(b)})`, (g) => region(g, a).includes(b)],
    ([list, edges] = graph(5, 6), [texts, on] = flags(6), [a, b] = random.shuffle(range(5))) => [
      `samePiece(${list}, [${texts}], ${a + 1}, ${b + 1})`,
      (g, used = on(g)) => reach(a, edges, (edge) => used[edge]).includes(b),
    ],
    (root = cell()) => [
      `(regionSize(g, ${at(root)}) = ${isBoolean ? 2 : `g[${at(root)}]`})`,
      (g) => region(g, root).length === (isBoolean ? 2 : g[root]),
    ],
    (
      root = cell(),
      isExact = random.below(2),
      sizes = range(size).map(() => random.pick([0, 0, 0, 0, 1, 2, 3, 4])),
    ) => {
      const [texts, on] = flags(size);
      if (isExact && random.below(3) > 0) sizes[root] = random.between(1, 4);
      return [
        `${isExact ? 'regionMatches' : 'regionFits'}(${rowsOf(texts)}, ${rowsOf(sizes)}, ${at(root)})`,
        (g, cells = region(on(g), root), held = cells.map((k) => sizes[k]).filter(Boolean)) =>
          held.length === 1 && (isExact ? cells.length === held[0] : cells.length <= held[0]),
      ];
    },
    ([texts, on] = flags(size), n = random.below(4)) => [
      `allPieces(${rowsOf(texts)}, ${n})`,
      (g, active = on(g)) => range(size).every((k) => !active[k] || region(active, k).length === n),
    ],
  ];
  /** A graph constraint: plain, negated, implied, or equivalent to something. */
  const condition = () => {
    const [[text, holds], [guard, binds]] = [random.pick(kinds)(), is(cell())];
    return random.pick([
      ...Array(3).fill([text, holds]),
      [`!${text}`, (g) => !holds(g)],
      [`(${guard} -> ${text})`, (g) => !binds(g) || holds(g)],
      [`(${guard} <-> ${text})`, (g) => binds(g) === holds(g)],
    ]);
  };

  const base = isBoolean ? 2 : 3;
  return {
    random,
    is,
    condition,
    grids: range(base ** size).map((number) => range(size).map((k) => Math.floor(number / base ** k) % base)),
    head: `language ESSENCE' 1.0
$#VAR g
$#VALUE g ${isBoolean ? 'false "land" true "sea"' : '0 "0"'}
find g : matrix indexed by [int(1..${height}), int(1..${width})] of ${isBoolean ? 'bool' : 'int(0..2)'}
`,
  };
}

/** A puzzle of a few givens and rules, all true of one grid. The first condition may be background. */
export function randomGraphPuzzle(seed) {
  const { random, is, condition, grids, head } = randomBoard(seed);
  const planted = random.pick(grids);
  const fitting = () => {
    for (;;) {
      const one = condition();
      if (one[1](planted)) return one;
    }
  };
  const givens = random
    .shuffle(range(planted.length))
    .slice(0, 3)
    .map((cell) => is(cell, planted[cell]));
  const background = random.below(4) === 0 ? [...givens, fitting()] : givens;
  const rules = range(5).map(fitting);
  const constraints = [...background.map(([text]) => text), ...rules.map(([text], k) => `rule[${k}] -> ${text}`)];
  return {
    text: `${head}$#CON rule "rule {I(1)} holds"\nfind rule : matrix indexed by [int(0..4)] of bool\nsuch that ${constraints.join(',\n')}`,
    /** The grids that fit the background, each with the rules that it breaks. */
    worlds: grids
      .filter((g) => background.every(([, holds]) => holds(g)))
      .map((g) => ({ g, broken: rules.reduce((bits, [, holds], k) => bits | (Number(!holds(g)) << k), 0) })),
  };
}
