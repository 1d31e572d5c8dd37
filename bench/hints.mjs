// The first hint on each puzzle of the corpora, from the command line.
import path from 'node:path';
import { corpus, geometricMean, medians, node, root, table } from './measure.mjs';
import { easySudoku } from './start.mjs';

/** A hint that takes more easy sudokus than this gets a row of its own. */
const SLOW = 10;

export async function bench({ only, cap }) {
  const [easy] = await medians([easySudoku], 'wall', 9);
  const row = table('First hints', 'puzzle', 'wall s', 'easy sudokus');
  for (const suite of ['puzzles', 'pencil', 'variants']) {
    const times = [];
    for (const { id, files } of corpus(suite, only)) {
      const { wall, capped } = await node([path.join(root, 'dist/cli.js'), 'hint', ...files, '--format', 'json'], cap);
      times.push(wall);
      if (wall > SLOW * easy) row(id, capped ? `> ${cap}` : wall, wall / easy);
    }
    if (times.length > 0)
      row(`${suite}: geometric mean of ${times.length}`, geometricMean(times), geometricMean(times) / easy);
  }
}
