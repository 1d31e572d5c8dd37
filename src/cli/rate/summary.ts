// What is said when a run ends.
import type { Survey } from '../../rate/survey.js';
import { outcomeNames, type RowStatus } from '../../render/report-data.js';
import { count } from '../../wording/english.js';

/** `how` follows the number of puzzles: "in 2.0 s". */
export function summarise(survey: Survey, verb: string, how: string): string {
  const outcomes = Object.entries(survey.outcomes).filter(([, puzzles]) => puzzles > 0);
  const parts = outcomes.map(([outcome, puzzles]) => `${puzzles} with ${outcomeNames[outcome as RowStatus]}`);
  const grades = survey.gradeCounts.map(([grade, puzzles]) => `${grade} ${puzzles}`);
  return [
    `${verb} ${count(survey.total, 'puzzle')}${how}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}.`,
    ...(grades.length > 0 ? [`Grades: ${grades.join(', ')}.`] : []),
    ...(survey.unproved > 0
      ? [`The hardest step of ${count(survey.unproved, 'puzzle')} is not proved; --effort exact proves it.`]
      : []),
  ].join('\n');
}
