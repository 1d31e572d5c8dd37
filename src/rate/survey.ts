// Sums up ratings as they pass, for the closing summary and the report.
import type { Report, ReportRow, Tally } from '../render/report-data.js';
import type { Rating } from './rating.js';

/** A page with more rows than this is slow to open. Past it, only the first `RARE` puzzles of each sort are listed. */
const MOST_ROWS = 100_000;
const RARE = 500;

export class Survey {
  total = 0;
  readonly outcomes = { one: 0, many: 0, none: 0, error: 0 };
  unproved = 0;
  private readonly grades = new Map<string, { count: number; size: number; times: number }>();
  private readonly sizes = new Map<number, number>();
  private readonly used = new Map<string, number>();
  private readonly hardestIn = new Map<string, number>();
  private readonly sorts = new Map<string, number>();
  private readonly rows: ReportRow[] = [];

  /** Without rows, its memory does not grow. */
  constructor(private readonly keepsRows: boolean) {}

  /** `text` is the puzzle, if the report is to hold it. */
  add(rating: Rating, text?: string): void {
    const { id, solutions, hardest, proved, grade, score, steps, error } = rating;
    const { techniques = {}, hardestTechniques = [] } = rating;
    const outcome = error === undefined ? solutions! : 'error';
    this.total++;
    this.outcomes[outcome]++;
    if (proved === false) this.unproved++;
    if (hardest !== undefined) increase(this.sizes, hardest);
    if (grade !== undefined) {
      const sample = { count: 0, size: hardest ?? 0, times: rating.sizes?.[hardest ?? 0] ?? 0 };
      if (!this.grades.has(grade)) this.grades.set(grade, sample);
      this.grades.get(grade)!.count++;
    }
    for (const name of Object.keys(techniques)) increase(this.used, name);
    for (const name of hardestTechniques) increase(this.hardestIn, name);
    if (!this.keepsRows) return;
    const isRare = increase(this.sorts, JSON.stringify([outcome, grade, hardest, hardestTechniques])) <= RARE;
    if (this.rows.length >= MOST_ROWS && !isRare) return;
    this.rows.push({
      id,
      outcome,
      hardest,
      proved,
      grade,
      score,
      steps,
      hardSteps: rating.sizes && countHardSteps(rating.sizes),
      text,
      hardestTechniques,
      techniques: Object.keys(techniques),
      error,
    });
  }

  /** Easiest first. A model names its own grades, so their order is told from a puzzle of each. */
  get gradeCounts(): Tally {
    const ranked = [...this.grades].sort(([, a], [, b]) => a.size - b.size || a.times - b.times);
    return ranked.map(([name, { count }]) => [name, count]);
  }

  report(title: string): Report {
    const commonest = (counts: Map<string, number>): Tally => [...counts].sort(([, a], [, b]) => b - a);
    return {
      title,
      total: this.total,
      outcomes: this.outcomes,
      grades: this.gradeCounts,
      sizes: [...this.sizes].sort(([a], [b]) => a - b).map(([size, count]) => [String(size), count]),
      hardestTechniques: commonest(this.hardestIn),
      techniques: commonest(this.used),
      rows: this.rows,
    };
  }
}

function countHardSteps(sizes: Record<string, number>): number {
  return Object.entries(sizes).reduce((total, [size, steps]) => total + (Number(size) > 1 ? steps : 0), 0);
}

function increase<Key>(counts: Map<Key, number>, key: Key): number {
  return counts.set(key, (counts.get(key) ?? 0) + 1).get(key)!;
}
