// Measures a board from its SVG, knowing nothing of how it was laid out.
import type { Layout } from '../../src/board/layout.js';

/** Strokes may graze the box of a letter, whose corners are empty. */
const GRAZE = 2;

function elements(svg: string) {
  // The margins are moved as a group, and pictures are scaled; neither holds a mark.
  const flat = svg.replace(/<g transform="[^"]*">.*?<\/g>/g, '');
  return [...flat.matchAll(/<(text|circle|rect|path) ([^>]*)>([^<]*)/g)].map(([, tag, rest, words]) => {
    const pairs = [...rest.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, key, value]) => [
      key,
      isNaN(+value) ? value : +value,
    ]);
    return { tag, words: words.replace(/&\w+;/g, '?'), ...Object.fromEntries(pairs) };
  });
}

function boxOf({ x, y, words, class: style, 'font-size': size }) {
  const width = [...words].length * size * 0.56;
  const left = style.includes('start') ? x : x - width / 2;
  return { words, left, right: left + width, top: y - size * 0.72, bottom: y };
}

function pointsOf({ tag, x, y, width, height, cx, cy, r, d }) {
  const steps = Array.from({ length: 41 }, (_, n) => n / 40);
  if (tag === 'circle')
    return steps.map((t) => [cx + r * Math.cos(t * 2 * Math.PI), cy + r * Math.sin(t * 2 * Math.PI)]);
  if (tag === 'rect')
    return steps.flatMap((t) =>
      [0, 1].flatMap((k) => [
        [x + t * width, y + k * height],
        [x + k * width, y + t * height],
      ]),
    );
  return d
    .split('M')
    .slice(1)
    .flatMap((part) => {
      const n = part.match(/-?[\d.]+/g).map(Number);
      const along = (weights, from = 0) =>
        [0, 1].map((axis) => weights.reduce((sum, w, k) => sum + w * n[from + 2 * k + axis], 0));
      if (part.includes('Q')) return steps.map((t) => along([(1 - t) ** 2, 2 * t * (1 - t), t * t]));
      if (/[a-z]/.test(part)) return [along([1])];
      return n.slice(2).flatMap((_, k) => (k % 2 ? [] : steps.map((t) => along([1 - t, t], k))));
    });
}

/** The clues and givens that a mark crosses, or that a solid one hides. */
export function coveredClues(svg: string): string[] {
  const all = elements(svg);
  const clues = all.filter((e) => e.tag === 'text' && /^(clue|given|corner|on-)/.test(e.class)).map(boxOf);
  const marks = all.filter(
    (e) => e.tag !== 'text' && /token|arrow$|strike|^edge|^link|(placed|premise|absent|found)-ring/.test(e.class),
  );
  const found = marks.flatMap((mark) => {
    const points = pointsOf(mark);
    const hits = ({ left, right, top, bottom }) =>
      (mark.tag === 'circle' &&
        /token/.test(mark.class) &&
        Math.hypot((left + right) / 2 - mark.cx, (top + bottom) / 2 - mark.cy) < mark.r) ||
      points.some(([x, y]) => x > left + GRAZE && x < right - GRAZE && y > top + GRAZE && y < bottom - GRAZE);
    return clues.filter(hits).map(({ words }) => `${mark.class} on ${words}`);
  });
  return [...new Set(found)];
}

/** The pairs of texts that run into each other. */
export function overprinted(svg: string): string[] {
  const boxes = elements(svg)
    .filter(({ tag }) => tag === 'text')
    .map(boxOf);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const found = boxes.flatMap((a, n) =>
    boxes.slice(0, n).flatMap((b) => (meet(a, b) ? [`${a.words} on ${b.words}`] : [])),
  );
  return [...new Set(found)];
}

export function heatMap(position) {
  return { position, heat: position.map((state) => (typeof state === 'number' ? null : { level: 4, label: '>16' })) };
}

/** Snapshots and spotlights that, between them, put each mark on each open cell. */
export function everyMark({ numbering }: Layout, position, solution) {
  const open = [...position.keys()].filter((cell) => Array.isArray(position[cell]) && !Array.isArray(solution[cell]));
  const right = open.map((cell) => numbering.code(cell, solution[cell]));
  const others = (holds) =>
    open.flatMap((cell) =>
      position[cell].flatMap((value) => (value === solution[cell] ? [] : [numbering.code(cell, value, holds)])),
    );
  const arrows = right.slice(0, 40).map((code, n) => [code, right[(n * 7 + 3) % right.length]]);
  const settled = solution.flatMap((value, cell) => (typeof value === 'number' ? [numbering.code(cell, value)] : []));
  return [
    ['supposed', { position }, { gives: [...right, ...others(true), ...others(false)], arrows }],
    ['found', { position, deductions: right }, { gives: [...right, ...others(true)] }],
    ['ruled out', { position, deductions: others(false) }, {}],
    ['known', { position: solution, premises: settled }, {}],
  ];
}
