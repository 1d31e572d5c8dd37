// npm run bench -- [suite…] [--only REGEX] [--peer 'COMMAND {model} {param}']… [--cap SECONDS]
//   [--baseline CHECKOUT]
import { parseArgs } from 'node:util';

const suites = [
  'corpus',
  'start',
  'monsters',
  'fast',
  'growth',
  'library',
  'rate',
  'hints',
  'score',
  'generate',
  'baseline',
];
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: '' },
    peer: { type: 'string', multiple: true, default: [] },
    baseline: { type: 'string' },
    cap: { type: 'string', default: '60' },
  },
});

const chosen = positionals.includes('all') ? suites : positionals.length > 0 ? positionals : ['corpus', 'start'];
if (!chosen.every((suite) => suites.includes(suite))) {
  console.error(`The suites are ${suites.join(', ')}, or all.`);
  process.exit(2);
}
for (const suite of chosen) {
  const { bench } = await import(`./${suite}.mjs`);
  await bench({ only: values.only, peers: values.peer, cap: Number(values.cap), baseline: values.baseline });
}
