// What a report on many puzzles shows, and the form in which its page holds that.

export const outcomeNames = { one: 'one solution', many: 'many solutions', none: 'no solution', error: 'an error' };
export type RowStatus = keyof typeof outcomeNames;

/** Names with their numbers of puzzles, in the order to show them. */
export type Tally = [name: string, puzzles: number][];

export interface ReportRow {
  id: string;
  outcome: RowStatus;
  hardest?: number;
  proved?: boolean;
  grade?: string;
  score?: number;
  /** As in the trace. A page folds the routine ones, so it numbers its steps otherwise. */
  steps?: number;
  /** The steps of two rules or more. These are never folded, so the page has just as many. */
  hardSteps?: number;
  /** The puzzle itself, where its id leads to no file. */
  text?: string;
  hardestTechniques: string[];
  techniques: string[];
  error?: string;
}

/** The arguments with which `explain` takes the steps that were rated. */
export interface RunArguments {
  model?: string;
  flags: string[];
}

/** The tallies count every puzzle; `rows` may list fewer. */
export interface Report {
  title: string;
  /** Absent for saved ratings, which do not say how they were made. */
  run?: RunArguments;
  total: number;
  outcomes: Record<RowStatus, number>;
  grades: Tally;
  sizes: Tally;
  hardestTechniques: Tally;
  techniques: Tally;
  rows: ReportRow[];
}

/** Many puzzles differ only in their IDs, step counts and scores, so the rest of a row is stored once for them all. */
interface Packed extends Omit<Report, 'rows'> {
  profiles: Omit<ReportRow, 'id' | 'steps' | 'score' | 'text'>[];
  rows: [id: string, profile: number, steps: number | null, score: number | null, text?: string][];
}

/** JSON that may stand inside a `<script>`. */
export function packReport(report: Report): string {
  const places = new Map<string, number>();
  const profiles: Packed['profiles'] = [];
  const rows = report.rows.map(({ id, steps, score, text, ...profile }): Packed['rows'][number] => {
    const key = JSON.stringify(profile);
    if (!places.has(key)) places.set(key, profiles.push(profile) - 1);
    const row = [id, places.get(key)!, steps ?? null, score ?? null] as const;
    return text === undefined ? [...row] : [...row, text];
  });
  return JSON.stringify({ ...report, profiles, rows } satisfies Packed).replaceAll('<', '\\u003c');
}

export function unpackReport(json: string): Report {
  const { profiles, rows, ...report } = JSON.parse(json) as Packed;
  return {
    ...report,
    rows: rows.map(([id, profile, steps, score, text]) => ({
      id,
      steps: steps ?? undefined,
      score: score ?? undefined,
      text,
      ...profiles[profile],
    })),
  };
}
