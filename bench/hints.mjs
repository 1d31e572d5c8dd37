// The first hint on each puzzle of the corpora, from the command line.
import path from 'node:path';
import { corpus, geometricMean, medians, node, root, table } from './measure.mjs';
import { easySudoku } from './start.mjs';

/** A hint that takes more easy sudokus than this gets a row of its own. */
const SLOW = 10;
const program = path.join(root, 'dist/cli.js');

export async function bench({ only, cap }) {
  const [easy] = await medians([easySudoku], 'wall', 9);
  const row = table('First hints', 'puzzle', 'wall s', 'easy sudokus');
  for (const suite of ['puzzles', 'pencil', 'variants']) {
    const times = [];
    for (const { id, files } of corpus(suite, only)) {
      const { wall, capped, exit, stderr } = await node([program, 'hint', ...files, '--format', 'json'], cap);
      // 1 is a puzzle with no solution.
      if (exit > 1) throw new Error(`hint ${id}: ${stderr}`);
      times.push(wall);
      if (wall > SLOW * easy) row(id, capped ? `> ${cap}` : wall, wall / easy);
    }
    if (times.length === 0) continue;
    const within = times.filter((wall) => wall <= SLOW * easy).length;
    const mean = geometricMean(times);
    row(`${suite}: geometric mean of ${times.length}, of which ${within} are within ${SLOW}`, mean, mean / easy);
  }
}
