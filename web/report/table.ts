// The puzzles, a row each. A heading sorts by its column.
import { ascending } from 'd3-array';
import { select } from 'd3-selection';
import type { Report, ReportRow } from '../../src/browser/report.js';

/** Rows are drawn this many at a time. */
const PAGE = 100;

interface Column {
  heading: string;
  text(row: ReportRow): string;
  /** What it sorts by, where that is not its text. */
  key?(row: ReportRow): number | undefined;
  numeric?: boolean;
}

function columnsOf({ grades, rows }: Report): Column[] {
  const places = new Map(rows.map((row, place) => [row, place]));
  const ranks = new Map<string | undefined, number>(grades.map(([grade], rank) => [grade, rank]));
  const columns: Column[] = [
    { heading: 'Puzzle', text: ({ id }) => id, key: (row) => places.get(row) },
    { heading: 'Solutions', text: ({ outcome }) => outcome },
    { heading: 'Grade', text: ({ grade }) => grade ?? '', key: ({ grade }) => ranks.get(grade) },
    {
      heading: 'Hardest',
      text: ({ hardest, proved }) => (hardest === undefined ? '' : `${proved ? '' : '≤ '}${hardest}`),
      key: ({ hardest }) => hardest,
      numeric: true,
    },
    { heading: 'Hardest technique', text: (row) => row.hardestTechniques.join(', ') },
    { heading: 'Steps', text: ({ steps }) => String(steps ?? ''), key: ({ steps }) => steps, numeric: true },
  ];
  const last: Column = {
    heading: grades.length > 0 ? 'Techniques' : 'Notes',
    text: (row) => row.error ?? row.techniques.join(', '),
  };
  return [...columns.filter(({ text }, place) => place < 2 || rows.some(text)), last];
}

/** Gives the function that shows a choice of the rows. */
export function mountTable(parent: Element, report: Report): (rows: ReportRow[]) => void {
  const columns = columnsOf(report);
  let [sorted, direction] = [columns[0], 1];
  let rows: ReportRow[] = [];
  let limit = PAGE;

  const scroller = select(parent).append('div').attr('class', 'scroller').attr('tabindex', 0);
  const table = scroller.attr('role', 'region').attr('aria-label', 'Table of puzzles').append('table');
  const headings = table
    .append('thead')
    .append('tr')
    .selectAll('th')
    .data(columns)
    .join('th')
    .attr('scope', 'col')
    .classed('numeric', ({ numeric }) => Boolean(numeric));
  headings
    .append('button')
    .text(({ heading }) => heading)
    .on('click', (_, column) => {
      [sorted, direction] = [column, column === sorted ? -direction : 1];
      show(rows);
    });
  const body = table.append('tbody');
  const more = select(parent).append('button').text('Show more');
  more.on('click', () => {
    limit *= 3;
    draw();
  });

  function show(chosen: ReportRow[]): void {
    const keyed = chosen.map((row) => ({ row, key: sorted.key ? sorted.key(row) : sorted.text(row) || undefined }));
    // Empty cells come last, either way.
    keyed.sort(
      (a, b) => Number(a.key === undefined) - Number(b.key === undefined) || direction * ascending(a.key, b.key) || 0,
    );
    rows = keyed.map(({ row }) => row);
    limit = PAGE;
    draw();
  }

  function draw(): void {
    headings.attr('aria-sort', (column) => (column === sorted ? (direction > 0 ? 'ascending' : 'descending') : null));
    body
      .selectAll('tr')
      .data(rows.slice(0, limit))
      .join('tr')
      .classed('unsound', ({ outcome }) => outcome !== 'one')
      .classed('error', ({ outcome }) => outcome === 'error')
      .selectAll('td')
      .data((row) => columns.map((column) => column.text(row)))
      .join('td')
      .classed('numeric', (_, place) => Boolean(columns[place].numeric))
      .text((text) => text);
    more.property('hidden', rows.length <= limit);
  }

  return show;
}
