// Runs a command that has worker processes, and measures them together.
import { execFileSync, spawn } from 'node:child_process';
import { scratch } from './measure.mjs';

/** Seconds; and with `watch`, the peak megabytes of the process and its children together. */
export function runBatch(command, args, watch = false) {
  return new Promise((resolve, reject) => {
    const began = performance.now();
    const child = spawn(command, args, { cwd: scratch, stdio: 'ignore' });
    let peak = 0;
    const timer = watch ? setInterval(() => (peak = Math.max(peak, megabytes(child.pid))), 250) : undefined;
    child.on('error', reject).on('close', (exit) => {
      clearInterval(timer);
      if (exit !== 0) reject(new Error(`${command} ${args.join(' ')} exited with ${exit}`));
      else resolve({ seconds: (performance.now() - began) / 1000, peak });
    });
  });
}

function megabytes(pid) {
  const rows = String(execFileSync('ps', ['-A', '-o', 'pid=,ppid=,rss=']))
    .trim()
    .split('\n');
  const ours = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === pid || parent === pid);
  return ours.reduce((sum, [, , kilobytes]) => sum + kilobytes, 0) / 1024;
}
