import { expect, it } from 'vitest';
import { workspace } from '../support/cli.js';

const MODEL = `language ESSENCE' 1.0
given n : int
$#VAR x
find x : matrix indexed by [int(1..2)] of int(1..n)
$#CON less "the first is less"
find less : bool
such that less -> x[1] < x[2]
`;

it('check reports on standard output, warns on standard error, and fails only for errors', () => {
  const { run } = workspace({ 'm.eprime': MODEL, 'bad.eprime': MODEL.replace('x[1] < x[2]', 'y[1] < z[2]') });
  const many = run(['check', 'm.eprime', '--set', 'n=3']);
  expect(many.status).toBe(0);
  expect(many.stderr).toMatch(/^m\.eprime:4:6: warning: this puzzle has many solutions/);
  expect(many.stdout).toMatch(/^less +1 +\d+ +[\d.]+%\n +the first is less$/m);
  expect(many.stdout).toMatch(/\*.* \| .*\*/);
  expect(run(['check', 'm.eprime', '--set', 'n=2', '--format', 'json']).json()).toMatchObject({ solutions: 'one' });
  expect(run(['check', 'm.eprime', '--set', 'n=2', '--dimacs']).stdout).toMatch(/^p gcnf \d+ \d+ 1$/m);
  expect(run(['check', 'm.eprime']).stdout).toMatch(/Give a puzzle too/);

  const bad = run(['check', 'bad.eprime']);
  expect(bad.status).toBe(2);
  expect(bad.stderr.match(/error:/g)).toHaveLength(2);
});

it('verify says what it did not prove, and names the step that fails', () => {
  const { run } = workspace({ 'm.eprime': MODEL });
  const trace = run(['explain', 'm.eprime', '--set', 'n=2', '--format', 'json']).json();
  const verify = () => run(['verify', '-'], { input: JSON.stringify(trace) });
  expect(verify()).toMatchObject({ status: 0, stdout: expect.stringMatching(/does not re-prove .* smallest/) });
  trace.steps[0].deductions[0].holds = !trace.steps[0].deductions[0].holds;
  expect(verify()).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Step 1 fails: .* do not force x\[/) });
  expect(run(['verify', 'm.eprime']).status).toBe(2);
});
