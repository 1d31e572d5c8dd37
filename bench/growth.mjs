// Easy puzzles of growing size: the cost of each stage, against the clauses and the steps.
import path from 'node:path';
import { compile } from './engine.mjs';
import { explain, medians, node, root, table, write } from './measure.mjs';
import { easySudoku } from './start.mjs';

const ROUNDS = 3;

let state = 1;
const chance = (p) => (state = (state * 48271) % 2147483647) / 2147483647 < p;
const grid = (n, cell) => Array.from({ length: n }, (_, r) => Array.from({ length: n }, (_, c) => cell(r, c)));
const transpose = (rows) => rows[0].map((_, c) => rows.map((row) => row[c]));
const sums = (rows) => rows.map((row) => row.reduce((a, b) => a + b));

function runs(rows) {
  const lengths = rows.map(
    (row) =>
      row
        .join('')
        .match(/1+/g)
        ?.map((run) => run.length) ?? [],
  );
  const most = Math.max(...lengths.map((row) => row.length));
  return lengths.map((row) => [...row, ...Array(most - row.length).fill(0)]);
}

const makers = {
  sudoku(n) {
    const box = Math.sqrt(n);
    return { fixed: grid(n, (r, c) => (chance(0.4) ? 0 : ((r * box + Math.floor(r / box) + c) % n) + 1)) };
  },
  nonogram(n) {
    const picture = grid(n, () => Number(chance(0.75)));
    return { rows: runs(picture), columns: runs(transpose(picture)) };
  },
  tents(n) {
    const tents = grid(n, (r, c) => Number(r % 3 === 0 && c % 3 === 1 && (r === 0 || chance(0.8))));
    const trees = grid(n, (r, c) => tents[r][c + 1] ?? 0);
    return { trees, rowsums: sums(tents), colsums: sums(transpose(tents)) };
  },
  binairo(n) {
    const [across, down] = grid(n, () => Number(chance(0.5)));
    const solved = (r, c) => (r + c + down[r >> 1] + across[c >> 1]) % 2;
    return { fixed: grid(n, (r, c) => (chance(0.3) ? -1 : solved(r, c))), distinctLines: false };
  },
};
const sizes = { sudoku: [9, 16, 25], nonogram: [10, 20, 32], tents: [10, 20, 32], binairo: [10, 20, 32] };

export async function bench({ only }) {
  const columns = ['clauses', 'compile ms', 'µs a clause', 'MB', 'steps', 'search ms a step', 'wording ms a step'];
  const row = table('Growth', 'puzzle', ...columns, 'wall s', 'a step, times the smallest board’s');
  for (const kind of Object.keys(makers).filter((name) => new RegExp(only).test(name))) {
    let smallest;
    for (const n of sizes[kind]) {
      const text = Object.entries(makers[kind](n))
        .map(([name, value]) => `letting ${name} be ${JSON.stringify(value)}\n`)
        .join('');
      const clauses = compile(path.join(root, `models/${kind}/${kind}.eprime`), text).cnf.starts.length - 1;
      const rounds = [];
      while (rounds.length < ROUNDS) rounds.push(await explain([kind, write('puzzle.param', text)]));
      const { stages, memory, trace, wall } = rounds.sort((a, b) => a.wall - b.wall)[ROUNDS >> 1];
      const compiling = stages.ground + stages.encode;
      const steps = trace.steps.length;
      const step = (stages.search + stages.explain) / steps;
      smallest ??= step;
      row(
        ...[`${kind} ${n}×${n}`, String(clauses), compiling, (1000 * compiling) / clauses, memory],
        ...[String(steps), stages.search / steps, stages.explain / steps, wall, step / smallest],
      );
    }
  }
  if (new RegExp(only).test('wide')) await wideSum();
}

async function wideSum() {
  const model = write('wide.eprime', 'find x, y, z : int(1..50000)\nsuch that x + y = z\n');
  const solve = () => node([path.join(root, 'dist/cli.js'), 'solve', model]);
  const [easy, wide] = await medians([easySudoku, solve], 'wall', 5);
  table('A wide domain', 'model', 'wall s', 'easy sudokus')('x + y = z over 1..50000', wide, wide / easy);
}
