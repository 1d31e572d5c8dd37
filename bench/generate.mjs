// `generate` against qqwing, an easy puzzle of each kind, and memory as the batch grows. `--only` picks tables by name.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { median, root, scratch, table } from './measure.mjs';
import { runBatch } from './processes.mjs';

const HARD_SUDOKUS = 200;
const SEEDS = [1, 2, 3];
const kinds =
  'sudoku x-sudoku jigsaw killer variant futoshiki kenken skyscrapers binairo mosaic akari slitherlink masyu';

const program = path.join(root, 'dist/cli.js');
const generate = (...args) => [process.execPath, program, 'generate', ...args, '--jobs', '1'];
const isInstalled = (command) => !spawnSync(command, ['--version']).error;
/** Holds a command and its children to one core, where that can be done. */
const ONE_CORE = isInstalled('taskset') ? ['taskset', '--cpu-list', '0'] : [];

async function secondsOf(words) {
  const [command, ...args] = words;
  return (await runBatch(command, args)).seconds;
}

async function hardSudokus() {
  if (!isInstalled('qqwing')) return console.log('\nSkipped: qqwing is not installed.');
  const count = String(HARD_SUDOKUS);
  const file = path.join(scratch, 'hard.sdm');
  const peer = await secondsOf([...ONE_CORE, 'qqwing', '--generate', count, '--difficulty', 'expert']);
  const ours = await secondsOf([...ONE_CORE, ...generate('sudoku', '--grade', 'hard', '--count', count, '-o', file)]);
  const { stdout } = spawnSync('qqwing', ['--solve', '--count-solutions'], { input: fs.readFileSync(file) });
  const unique = String(stdout).match(/is unique/g)?.length ?? 0;
  const columns = ['ms each', 'qqwing expert, ms each', 'ratio', 'target', 'unique by qqwing'];
  const each = (seconds) => (1000 * seconds) / HARD_SUDOKUS;
  table(`${count} Hard sudokus on one core`, ...columns)(each(ours), each(peer), ours / peer, 10, unique);
}

async function easyPuzzles() {
  const units = [];
  for (let round = 0; round < 7; round++)
    units.push(await secondsOf([process.execPath, program, 'explain', 'sudoku', 'easy']));
  const unit = median(units);
  const title = `One easy puzzle, as a whole process, in easy sudokus of ${unit.toFixed(3)} s`;
  const row = table(title, 'kind', `median of ${SEEDS.length} seeds`, 'slowest', 'target');
  for (const kind of kinds.split(' ')) {
    const times = [];
    for (const seed of SEEDS) times.push(await secondsOf(generate(kind, '--grade', 'easy', '--seed', String(seed))));
    row(kind, median(times) / unit, Math.max(...times) / unit, 10);
  }
}

async function memory() {
  const row = table('Peak memory of all processes, on 6 by 6 sudokus', 'puzzles', 'seconds', 'MB', 'against the first');
  let first;
  for (const count of ['1000', '10000']) {
    const [command, ...args] = generate('sudoku', '--set', 'size=6', '--grade', 'easy', '--count', count);
    const { seconds, peak } = await runBatch(command, args, true);
    row(count, seconds, peak, peak / (first ??= peak));
  }
}

export async function bench({ only }) {
  for (const [name, run] of Object.entries({ hard: hardSudokus, easy: easyPuzzles, memory }))
    if (new RegExp(only).test(name)) await run();
}
