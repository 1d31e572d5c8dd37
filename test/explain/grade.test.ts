import { expect, it } from 'vitest';
import { readAnnotations } from '../../src/essence/annotations.js';
import { assembleTrace } from '../../src/explain/assemble.js';
import { gradeOf, readGrades } from '../../src/proof/grade.js';
import { bundled, explain, prepare } from './explain.js';

function scale(text: string) {
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(message);
  return { grades: readGrades(readAnnotations({ name: 'model.eprime', text }, warn), warn), warnings };
}

it.each([
  [[], 'Easy'],
  [[0, 1, 1, 1], 'Easy'],
  [[2, 2, 2, 2, 2, 1], 'Medium'],
  [[1, 3], 'Hard'],
  [[4, 4, 4, 4, 5, 5, 5], 'Hard'],
  [[5, 5, 5, 5], 'Very hard'],
  [[9, 9, 9], 'Very hard'],
  [[9, 9, 9, 9], 'Extreme'],
  [[40], 'Extreme'],
])('grades steps of sizes %j as %s', (sizes, grade) => {
  expect(gradeOf(scale('').grades, sizes)).toBe(grade);
});

it("takes a model's own scale, whose last grade has no upper end", () => {
  const { grades, warnings } = scale('$#GRADE "Mild" 2 1\n$#GRADE "Warm" 2\n$#GRADE "Hot" 4');
  expect(warnings).toEqual([]);
  expect([[1], [2], [2, 2], [3], [7]].map((sizes) => gradeOf(grades, sizes)).join()).toBe('Mild,Mild,Warm,Hot,Hot');
});

it.each(['', 'Hot 3', '"" 3', '"Hot" many', '"Hot" -3', '"Hot" 3 2 1'])('ignores $#GRADE %s', (words) => {
  const { grades, warnings } = scale(`$#GRADE ${words}`);
  expect(warnings).toEqual([expect.stringContaining('needs a name in quotes')]);
  expect(grades).toEqual(scale('').grades);
});

it('ignores a grade that no puzzle could get', () => {
  const { grades, warnings } = scale('$#GRADE "Hot" 4\n$#GRADE "Mild" 2\n$#GRADE "Warm" 4 2');
  expect(grades.map(({ name }) => name)).toEqual(['Hot']);
  expect(warnings).toEqual(Array(2).fill(expect.stringContaining('easiest first')));
});

it('grades a whole trace, and not one that stops early', async () => {
  const prepared = prepare(bundled('sudoku'), bundled('sudoku', 'medium.param'));
  const { grade, steps } = (await explain(prepared))!;
  expect(grade).toBe('Medium');
  expect(
    assembleTrace(prepared.setting, steps.slice(0, 9), { solutions: 'one', complete: false }).grade,
  ).toBeUndefined();
});
