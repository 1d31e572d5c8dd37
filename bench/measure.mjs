// Runs whole processes, and measures them.
import { spawn } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));
export const shared = path.join(root, '../shared');
export const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'demystify-bench-'));
process.on('exit', () => fs.rmSync(scratch, { recursive: true, force: true }));

export function write(name, text) {
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

/** Gives seconds and megabytes. A process that is stopped at `cap` seconds has `capped` set. */
function measure(command, args, cap, env) {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    const child = spawn(command, args, { cwd: scratch, env: { ...process.env, ...env }, detached: true });
    const result = { stdout: '', stderr: '', capped: false };
    for (const stream of ['stdout', 'stderr'])
      child[stream].setEncoding('utf8').on('data', (s) => (result[stream] += s));
    const stop = () => process.kill(-child.pid, 'SIGKILL');
    const interrupt = () => (stop(), process.exit(130));
    const timer = setTimeout(() => (result.capped = stop()), 1000 * cap);
    process.once('SIGINT', interrupt);
    child.on('error', reject).on('close', (exit) => {
      clearTimeout(timer);
      process.off('SIGINT', interrupt);
      resolve({ ...result, exit, wall: (performance.now() - began) / 1000 });
    });
  });
}

const usageFile = path.join(scratch, 'usage');
const hasTime = fs.existsSync('/usr/bin/time') && process.platform === 'linux';
const hook = write(
  'usage.cjs',
  `process.on('exit', () => {
    const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
    require('fs').writeFileSync(${JSON.stringify(usageFile)}, [userCPUTime / 1e6, systemCPUTime / 1e6, maxRSS].join(' '));
  });`,
);

async function withUsage(running) {
  const result = await running;
  const text = fs.existsSync(usageFile) ? fs.readFileSync(usageFile, 'utf8') : '';
  fs.rmSync(usageFile, { force: true });
  const [user, system, kilobytes] = text.trim().split('\n').at(-1).split(' ').map(Number);
  return { ...result, cpu: result.capped ? result.wall : user + system, memory: kilobytes / 1024 };
}

export function node(args, cap = 600) {
  return withUsage(measure(process.execPath, ['--require', hook, ...args], cap, { DEMYSTIFY_TIMINGS: '1' }));
}

/** Any command line. Its CPU time and memory come from GNU time. */
export function shell(line, cap) {
  if (!hasTime) throw new Error('--peer needs GNU time, as /usr/bin/time');
  return withUsage(measure('/usr/bin/time', ['-o', usageFile, '-f', '%U %S %M', 'sh', '-c', line], cap));
}

/** `demystify explain`, with its milliseconds by stage, and the trace if the format is JSON. */
export async function explain(args, format = 'json', checkout = root) {
  const output = path.join(scratch, `out.${format}`);
  fs.rmSync(output, { force: true });
  const result = await node([
    path.resolve(checkout, 'dist/cli.js'),
    'explain',
    ...args,
    '--format',
    format,
    '-o',
    output,
  ]);
  if (!fs.existsSync(output) && result.exit !== 1) throw new Error(`explain ${args.join(' ')}: ${result.stderr}`);
  const text = fs.existsSync(output) ? fs.readFileSync(output, 'utf8') : undefined;
  const stages = JSON.parse(result.stderr.split('\n').findLast((line) => line.startsWith('{"read"')) ?? '{}');
  return { ...result, stages, text, trace: format === 'json' && text ? JSON.parse(text) : undefined };
}

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];
export const geometricMean = (numbers) => Math.exp(numbers.reduce((sum, n) => sum + Math.log(n), 0) / numbers.length);

/** The median of a field over interleaved runs of each job. */
export async function medians(jobs, field, rounds) {
  const results = jobs.map(() => []);
  for (let round = 0; round < rounds; round++) {
    for (const [k, job] of jobs.entries()) results[k].push((await job())[field]);
  }
  return results.map(median);
}

/** Prints a Markdown table's heading, and returns a function that prints a row. */
export function table(title, ...columns) {
  const show = (cell) => (typeof cell === 'number' ? (Number.isNaN(cell) ? '' : +cell.toPrecision(3)) : (cell ?? ''));
  const row = (...cells) => console.log(`| ${cells.map(show).join(' | ')} |`);
  console.log(`\n## ${title}\n`);
  row(...columns);
  row(...columns.map(() => '---'));
  return row;
}

/** The entries of a corpus whose id matches, with their files' paths; none, with a message, if it is absent. */
export function corpus(suite, only = '') {
  const folder = path.join(shared, 'corpus', suite);
  if (!fs.existsSync(folder)) return (console.log(`\nSkipped: there is no corpus at ${folder}.`), []);
  const locate = (file) => file && path.join(folder, file);
  return JSON.parse(fs.readFileSync(path.join(folder, 'manifest.json'), 'utf8'))
    .filter(({ id }) => new RegExp(only).test(id))
    .map((entry) => ({
      ...entry,
      files: entry.link ? [entry.link] : [entry.model, entry.param, entry.file].filter(Boolean).map(locate),
    }));
}

/** How many steps have three or more rules, and how many of those are proved smallest. */
export function provedShare({ steps }) {
  const large = steps.filter((step) => step.rules.length >= 3);
  return { large: large.length, proved: large.filter((step) => step.lowerBound === step.rules.length).length };
}
