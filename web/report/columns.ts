// What the table says of each puzzle.
import type { Report, ReportRow } from '../../src/browser/report.js';

export interface Column {
  /** Its name in the address. */
  name: string;
  heading: string;
  /** What the heading leaves unsaid. */
  note?: string;
  text(row: ReportRow): string;
  /** What it sorts by, where that is not its text. */
  key?(row: ReportRow): number | undefined;
  numeric?: boolean;
}

/** The folder that all the ids start with. */
function commonFolder(rows: ReportRow[]): string {
  let common = rows[0]?.id ?? '';
  for (const { id } of rows) while (!id.startsWith(common)) common = common.slice(0, -1);
  return common.replace(/[^\\/]*$/, '');
}

export function columnsOf({ grades, rows }: Report): Column[] {
  const folder = commonFolder(rows);
  const places = new Map(rows.map((row, place) => [row, place]));
  const ranks = new Map<string | undefined, number>(grades.map(([grade], rank) => [grade, rank]));
  const counting = (field: 'score' | 'steps' | 'hardSteps'): Pick<Column, 'text' | 'key' | 'numeric'> => ({
    text: (row) => String(row[field] ?? ''),
    key: (row) => row[field],
    numeric: true,
  });
  const columns: Column[] = [
    { name: 'puzzle', heading: 'Puzzle', text: ({ id }) => id.slice(folder.length), key: (row) => places.get(row) },
    { name: 'solutions', heading: 'Solutions', text: ({ outcome }) => outcome },
    { name: 'grade', heading: 'Grade', text: ({ grade }) => grade ?? '', key: ({ grade }) => ranks.get(grade) },
    {
      name: 'score',
      heading: 'Score',
      note: 'Score estimates how long a puzzle takes a person, against others of its kind.',
      ...counting('score'),
    },
    {
      name: 'hardest',
      heading: 'Hardest',
      text: ({ hardest, proved }) => (hardest === undefined ? '' : `${proved ? '' : '≤ '}${hardest}`),
      key: ({ hardest }) => hardest,
      numeric: true,
    },
    { name: 'technique', heading: 'Hardest technique', text: (row) => row.hardestTechniques.join(', ') },
    { name: 'hard-steps', heading: 'Steps of 2+ rules', ...counting('hardSteps') },
    {
      name: 'length',
      heading: 'Trace length',
      note: 'Trace length counts every use of a rule, or of rules together. A puzzle’s page folds the routine ones into its steps.',
      ...counting('steps'),
    },
  ];
  const last: Column = {
    name: 'techniques',
    heading: grades.length > 0 ? 'Techniques' : 'Notes',
    text: (row) => row.error ?? row.techniques.join(', '),
  };
  return [...columns.filter(({ text }, place) => place < 2 || rows.some(text)), last];
}
