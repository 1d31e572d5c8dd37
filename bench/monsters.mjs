// The hardest puzzles, at the default effort, on two threads and on one.
import { corpus, explain, medians, provedShare, table } from './measure.mjs';
import { easySudoku } from './start.mjs';

/** Famous sudokus: Arto Inkala's of 2012, the Easter Monster (the first SK loop), and the Golden Nugget. */
const sudokus = {
  Inkala: '800000000003600000070090200050007000000045700000100030001000068008500010090000400',
  'Easter Monster': '100000002090400050006000700050903000000070000000850040700000600030009080002000001',
  'Golden Nugget': '000000039000001005003050800008090006070002000100400000009080050020000600400700000',
};

export async function bench({ only }) {
  const famous = Object.entries(sudokus).map(([id, line]) => ({ id, files: ['sudoku', line] }));
  const unknown = corpus('puzzles', 'py-(killer|x-sums|loopy)|rs-killer--8|stitch--hard|place-water');
  const [easy] = await medians([easySudoku], 'wall', 9);
  const columns = ['wall s', 'CPU s', 'times an easy sudoku, wall', 'MB', 'hardest', 'bound', 'proved, of 3+ rules'];
  const row = table('Monsters', 'puzzle', ...columns, 'times longer with --jobs 1');
  for (const { id, files } of [...famous, ...unknown].filter(({ id }) => new RegExp(only).test(id))) {
    const { wall, cpu, memory, trace, text } = await explain([...files, '--jobs', '2']);
    const withJobs = (jobs) => async () => {
      const result = await explain([...files, '--jobs', jobs]);
      if (result.text !== text) throw new Error(`${id}: the output depends on --jobs`);
      return result;
    };
    const [one, two] = cpu > 5 ? await medians([withJobs('1'), withJobs('2')], 'wall', 3) : [];
    const { proved, large } = provedShare(trace);
    const bound = Math.max(...trace.steps.map((step) => step.lowerBound));
    row(id, wall, cpu, wall / easy, memory, trace.hardest, bound, `${proved}/${large}`, one / two);
  }
}
