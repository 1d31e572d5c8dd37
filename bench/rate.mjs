// `rate` against a shell loop over `explain`, two jobs against one, and its memory as the input grows.
// `--only` picks tables by name. RATE_BENCH_PUZZLES=N takes only N puzzles, for a quick trial.
import fs from 'node:fs';
import path from 'node:path';
import { median, root, shared, table, write } from './measure.mjs';
import { runBatch } from './processes.mjs';

const program = path.join(root, 'dist/cli.js');
const source = path.join(shared, 'corpus/formats/sudoku-200.sdm');

const rate = (file, flags, watch) => runBatch(process.execPath, [program, 'rate', 'sudoku', file, ...flags], watch);

async function medianSeconds(file, flags) {
  const seconds = [];
  for (let round = 0; round < 3; round++) seconds.push((await rate(file, flags)).seconds);
  return median(seconds);
}

const repeated = (puzzles, count) =>
  Array.from({ length: count }, (_, at) => `${puzzles[at % puzzles.length]}\n`).join('');

export async function bench({ only }) {
  if (!fs.existsSync(source)) return console.log(`\nSkipped: there is no ${source}.`);
  const all = fs.readFileSync(source, 'utf8').trim().split(/\s+/);
  const count = Math.min(all.length, Number(process.env.RATE_BENCH_PUZZLES ?? all.length));
  const puzzles = Array.from({ length: count }, (_, at) => all[Math.floor((at * all.length) / count)]);
  const wanted = (name) => new RegExp(only).test(name);

  if (wanted('loop')) {
    const file = write('loop.sdm', repeated(puzzles, count));
    const row = table(`Rating ${count} sudokus`, 'command', 'seconds', 'puzzles a second', 'times the loop', 'target');
    const script = 'while read -r puzzle; do "$0" "$1" explain sudoku "$puzzle" --format json || exit; done < "$2"';
    const loop = (await runBatch('sh', ['-c', script, process.execPath, program, file])).seconds;
    row('shell loop over explain --format json', loop, count / loop, 1, '');
    for (const [flags, target] of [
      ['--jobs 1', 4],
      ['--jobs 1 --hardest-only', 15],
    ]) {
      const seconds = await medianSeconds(file, flags.split(' '));
      row(`rate ${flags}`, seconds, count / seconds, loop / seconds, target);
    }
  }

  if (wanted('jobs')) {
    const row = table('Two jobs against one', 'puzzles', 'one job, s', 'two jobs, s', 'ratio', 'target');
    for (const size of [count, 10 * count]) {
      const file = write('jobs.sdm', repeated(puzzles, size));
      const time = async (jobs) =>
        size === count ? medianSeconds(file, ['--jobs', jobs]) : (await rate(file, ['--jobs', jobs])).seconds;
      const [one, two] = [await time('1'), await time('2')];
      row(String(size), one, two, one / two, 1.7);
    }
  }

  if (wanted('memory')) {
    const row = table('Peak memory of all processes, with two jobs', 'puzzles', 'seconds', 'MB', 'against the first');
    let first;
    for (const size of [10 * count, 100 * count]) {
      const { seconds, peak } = await rate(write('memory.sdm', repeated(puzzles, size)), ['--jobs', '2'], true);
      row(String(size), seconds, peak, peak / (first ??= peak));
    }
  }
}
