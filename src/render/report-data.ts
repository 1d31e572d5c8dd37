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
  steps?: number;
  hardestTechniques: string[];
  techniques: string[];
  error?: string;
}

/** The tallies count every puzzle; `rows` may list fewer. */
export interface Report {
  title: string;
  total: number;
  outcomes: Record<RowStatus, number>;
  grades: Tally;
  sizes: Tally;
  hardestTechniques: Tally;
  techniques: Tally;
  rows: ReportRow[];
}

/** Many puzzles differ only in their IDs and step counts, so the rest of a row is stored once for them all. */
interface Packed extends Omit<Report, 'rows'> {
  profiles: Omit<ReportRow, 'id' | 'steps'>[];
  rows: [id: string, profile: number, steps: number | null][];
}

/** JSON that may stand inside a `<script>`. */
export function packReport(report: Report): string {
  const places = new Map<string, number>();
  const profiles: Packed['profiles'] = [];
  const rows = report.rows.map(({ id, steps, ...profile }): Packed['rows'][number] => {
    const key = JSON.stringify(profile);
    if (!places.has(key)) places.set(key, profiles.push(profile) - 1);
    return [id, places.get(key)!, steps ?? null];
  });
  return JSON.stringify({ ...report, profiles, rows } satisfies Packed).replaceAll('<', '\\u003c');
}

export function unpackReport(json: string): Report {
  const { profiles, rows, ...report } = JSON.parse(json) as Packed;
  return {
    ...report,
    rows: rows.map(([id, profile, steps]) => ({ id, steps: steps ?? undefined, ...profiles[profile] })),
  };
}
