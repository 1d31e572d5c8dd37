import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { root } from '../support/cli.js';
import { describeCorpus } from '../support/corpus.js';

describeCorpus('the score', () => {
  it("ranks sudokus as people's times do", () => {
    const table = String(execFileSync(process.execPath, ['bench/run.mjs', 'score', '--only', 'people'], { cwd: root }));
    expect(Number(/^\| score \| ([\d.]+)/m.exec(table)![1])).toBeGreaterThanOrEqual(0.78);
  });
});
