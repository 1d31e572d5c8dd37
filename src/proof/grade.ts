// How hard a puzzle is, in words: from the size of its hardest step, and how many steps have that size.
import type { Warn } from '../base/error.js';
import type { Annotation } from '../essence/annotations.js';

/** A grade, and the hardest puzzle that has it: one with `times` steps of `size` rules, and none larger. */
export interface Grade {
  name: string;
  size: number;
  times: number;
}

const defaultGrades: readonly Grade[] = [
  { name: 'Easy', size: 1, times: Infinity },
  { name: 'Medium', size: 2, times: Infinity },
  { name: 'Hard', size: 5, times: 3 },
  { name: 'Very hard', size: 9, times: 3 },
  { name: 'Extreme', size: Infinity, times: Infinity },
];

/** The model's `$#GRADE` lines, easiest first; or the default scale, if it has none. */
export function readGrades(annotations: readonly Annotation[], warn: Warn): readonly Grade[] {
  const grades: Grade[] = [];
  for (const { kind, words, span } of annotations) {
    if (kind !== 'GRADE') continue;
    const [name, ...numbers] = words;
    const [size = Infinity, times = Infinity] = numbers.map(({ text }) => Number(text));
    const last = grades.at(-1);
    if (!name?.quoted || !name.text.trim() || numbers.length > 2 || numbers.some(({ text }) => !/^\d+$/.test(text))) {
      warn('this $#GRADE is ignored: it needs a name in quotes and up to two numbers, as in $#GRADE "Hard" 5 3', span);
    } else if (last && (size < last.size || (size === last.size && times <= last.times))) {
      warn(`this $#GRADE is ignored: grades go easiest first, and "${last.name}" already takes all its puzzles`, span);
    } else {
      grades.push({ name: name.text, size, times });
    }
  }
  return grades.length > 0 ? grades : defaultGrades;
}

/** For the size of every step of a whole solve. The last grade also takes whatever is harder than its limit. */
export function gradeOf(grades: readonly Grade[], sizes: readonly number[]): string {
  const hardest = sizes.reduce((a, b) => Math.max(a, b), 0);
  const count = sizes.filter((size) => size === hardest).length;
  const fits = ({ size, times }: Grade): boolean => hardest < size || (hardest === size && count <= times);
  return (grades.find(fits) ?? grades[grades.length - 1]).name;
}
