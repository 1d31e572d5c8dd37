import { script, scriptHash, style, styleHash } from '../generated/report.js';
import { report as template } from '../generated/templates.js';
import { count } from '../wording/english.js';
import { policyFor } from './policy.js';
import { outcomeNames, packReport, type RowStatus, type Report } from './report-data.js';

/** A page of charts and a table: one file that needs nothing else. */
export function renderReport(report: Report): string {
  const outcomes = Object.entries(report.outcomes).filter(([, puzzles]) => puzzles > 0);
  const tags = outcomes.map(([outcome, puzzles]) => `${puzzles} with ${outcomeNames[outcome as RowStatus]}`);
  return template({
    title: report.title,
    tags: [count(report.total, 'puzzle'), ...tags],
    grades: report.grades.map(([grade, puzzles]) => `${grade}: ${puzzles}`),
    policy: policyFor(scriptHash, styleHash),
    style,
    data: packReport(report),
    script,
  });
}
