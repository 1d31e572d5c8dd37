// The corpus's heaviest kinds and an easy sudoku, each run in turn by this checkout and by another that is built.
import { corpus, explain, geometricMean, medians, provedShare, root, table } from './measure.mjs';

export async function bench({ only, baseline }) {
  if (!baseline) return console.log('\nSkipped: name a built checkout to compare with, by --baseline.');
  const row = table(
    'Against the baseline',
    'puzzle',
    'CPU s',
    'baseline',
    'times less',
    'proved, of 3+ rules',
    'baseline',
  );
  const easy = [root, baseline].map((checkout) => () => explain(['sudoku', 'easy'], 'html', checkout));
  const [ours, theirs] = await medians(easy, 'cpu', 15);
  row('an easy sudoku', ours, theirs, theirs / ours, '', '');

  const ratios = [];
  const totals = [0, 1].map(() => ({ proved: 0, large: 0 }));
  const share = ({ proved, large }) => `${proved}/${large}`;
  for (const { id, files } of corpus('puzzles', only || 'killer|x-sums|battleship|loopy')) {
    const runs = [await explain(files), await explain(files, 'json', baseline)];
    const shares = runs.map(({ trace }) => provedShare(trace));
    shares.forEach((one, k) => Object.keys(one).forEach((key) => (totals[k][key] += one[key])));
    ratios.push(runs[1].cpu / runs[0].cpu);
    row(id, runs[0].cpu, runs[1].cpu, ratios.at(-1), ...shares.map(share));
  }
  if (ratios.length > 0) row('geometric mean, and totals', '', '', geometricMean(ratios), ...totals.map(share));
}
