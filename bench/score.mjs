// `score` against people's solving times, against the levels of Tatham's games, and what it costs.
// `--only` picks tables by name. Tatham's puzzles are made here, from fixed seeds, by the programs in /usr/games.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { median, medians, node, root, shared, table, write } from './measure.mjs';

const PUZZLES_A_LEVEL = 21;
const RESAMPLES = 1000;

/** Each game's program, our model, its size, and the letters of its levels, easiest first. */
const games = [
  ['solo', 'sudoku', '3x3d', { t: 'Trivial', b: 'Basic', i: 'Intermediate', a: 'Advanced', e: 'Extreme' }],
  ['keen', 'kenken', '5d', { e: 'Easy', n: 'Normal', h: 'Hard', x: 'Extreme' }],
  ['towers', 'skyscrapers', '5d', { e: 'Easy', h: 'Hard', x: 'Extreme' }],
  ['unequal', 'futoshiki', '5d', { t: 'Trivial', e: 'Easy', k: 'Tricky', x: 'Extreme' }],
  ['unruly', 'binairo', '8x8d', { t: 'Trivial', e: 'Easy', n: 'Normal' }],
  ['lightup', 'akari', '7x7b20s4d', { 0: 'Easy', 1: 'Tricky', 2: 'Hard' }],
  ['loopy', 'slitherlink', '7x7t0d', { e: 'Easy', n: 'Normal', t: 'Tricky', h: 'Hard' }],
  ['tents', 'tents', '8x8d', { e: 'Easy', t: 'Tricky' }],
  ['pearl', 'masyu', '7x7d', { e: 'Easy', t: 'Tricky' }],
];

function runRate(model, puzzles, checkout = root) {
  const file = write('puzzles.txt', puzzles.join('\n'));
  return node([path.resolve(checkout, 'dist/cli.js'), 'rate', model, file, '--jobs', '1']);
}

async function rate(model, puzzles) {
  const { exit, stdout, stderr } = await runRate(model, puzzles);
  if (exit !== 0) throw new Error(`rate ${model}: ${stderr}`);
  return stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** Equal numbers share the mean of their ranks. */
function ranks(numbers) {
  const sorted = numbers.toSorted((a, b) => a - b);
  return numbers.map((number) => (sorted.indexOf(number) + sorted.lastIndexOf(number)) / 2);
}

function spearman(first, second) {
  const [a, b] = [first, second].map((numbers) => ranks(numbers).map((rank) => rank - (numbers.length - 1) / 2));
  const dot = (x, y) => x.reduce((sum, value, k) => sum + value * y[k], 0);
  return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
}

/** The middle 95% of the correlations of samples drawn with replacement. */
function interval(first, second) {
  let seed = 1;
  const draw = () => (seed = (seed * 48271) % 2147483647) % first.length;
  const found = Array.from({ length: RESAMPLES }, () => {
    const sample = first.map(draw);
    return spearman(...[first, second].map((numbers) => sample.map((place) => numbers[place])));
  }).sort((a, b) => a - b);
  return [0.025, 0.975].map((share) => found[share * RESAMPLES].toFixed(2)).join(' to ');
}

async function againstPeople(puzzles, times) {
  const ratings = await rate('sudoku', puzzles);
  const title = `Spearman's correlation with the solving times of ${puzzles.length} sudokus`;
  const row = table(title, 'predictor', 'correlation', '95% interval', 'target');
  for (const [name, numbers, target] of [
    ['score', ratings.map(({ score }) => score), 0.78],
    ['hardest', ratings.map(({ hardest }) => hardest)],
    ['blanks', puzzles.map((puzzle) => puzzle.replace(/[1-9]/g, '').length)],
  ]) {
    row(name, spearman(numbers, times), interval(numbers, times), target);
  }
}

async function againstLevels() {
  const row = table(`Median score of ${PUZZLES_A_LEVEL} puzzles at each of Tatham's levels`, 'game', 'levels', 'rises');
  for (const [game, model, size, levels] of games) {
    const program = `/usr/games/sgt-${game}`;
    if (!fs.existsSync(program)) {
      row(game, `skipped: there is no ${program}`, '');
      continue;
    }
    const generate = (level) => execFileSync(program, ['--generate', PUZZLES_A_LEVEL, `${size}${level}#1`]);
    const ratings = await rate(
      model,
      Object.keys(levels).map((level) => String(generate(level)).trim()),
    );
    const scores = ratings.map(({ score }) => score);
    const middles = Object.keys(levels).map(() => median(scores.splice(0, PUZZLES_A_LEVEL)));
    const rises = middles.every((score, k) => k === 0 || score > middles[k - 1]);
    row(
      game,
      Object.values(levels)
        .map((name, k) => `${name} ${middles[k]}`)
        .join(', '),
      rises ? 'yes' : 'no',
    );
  }
}

/** Easy puzzles are the worst case: the search has least to do. */
async function cost(puzzles, baseline) {
  const many = Array.from({ length: 3 }, () => puzzles).flat();
  const row = table(`Rating ${many.length} sudokus, mostly easy`, 'seconds', 'baseline', 'ratio', 'target');
  const jobs = [root, baseline].map((checkout) => () => runRate('sudoku', many, checkout));
  const [now, before] = await medians(jobs, 'wall', 3);
  row(now, before, now / before, 1.5);
}

export async function bench({ only, baseline }) {
  const wanted = (name) => new RegExp(only).test(name);
  const source = path.join(shared, 'corpus/human/times.csv');
  if (fs.existsSync(source)) {
    const rows = fs
      .readFileSync(source, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(','));
    const puzzles = rows.map(([puzzle]) => puzzle);
    if (wanted('people'))
      await againstPeople(
        puzzles,
        rows.map(([, time]) => Number(time)),
      );
    if (wanted('cost') && baseline) await cost(puzzles, baseline);
  } else console.log(`\nSkipped: there is no ${source}.`);
  if (wanted('levels')) await againstLevels();
}
