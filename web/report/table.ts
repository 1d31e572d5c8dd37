// The puzzles, a row each. A heading sorts by its column.
import { ascending } from 'd3-array';
import { select } from 'd3-selection';
import type { Report, ReportRow } from '../../src/browser/report.js';
import { columnsOf, type Column } from './columns.js';

/** Rows are drawn this many at a time. */
const PAGE = 100;

export interface Table {
  /** A column's name, after a minus if it descends. Undefined is the hardest first. */
  order?: string;
  show(rows: ReportRow[]): void;
}

export interface TableEvents {
  onSort(): void;
  onChoose(row: ReportRow): void;
}

function sortRows(rows: ReportRow[], column: Column, direction: number): ReportRow[] {
  const keyed = rows.map((row) => ({ row, key: column.key ? column.key(row) : column.text(row) || undefined }));
  const tie = (a: ReportRow, b: ReportRow): number =>
    (column.name === 'hardest' && ascending(a.hardSteps, b.hardSteps)) || 0;
  // Empty cells come last, either way.
  keyed.sort(
    (a, b) =>
      Number(a.key === undefined) - Number(b.key === undefined) ||
      direction * (ascending(a.key, b.key) || tie(a.row, b.row)),
  );
  return keyed.map(({ row }) => row);
}

export function mountTable(parent: Element, report: Report, { onSort, onChoose }: TableEvents): Table {
  const columns = columnsOf(report);
  const mounted: Table = { show };
  let rows: ReportRow[] = [];
  let limit = PAGE;

  const notes = ['Choose a puzzle for the command that explains it.', ...columns.flatMap(({ note }) => note ?? [])];
  select(parent).append('p').attr('class', 'note').text(notes.join(' '));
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
      const [sorted, direction] = sorting();
      const descends = column === sorted ? direction > 0 : column.numeric;
      mounted.order = `${descends ? '-' : ''}${column.name}`;
      onSort();
    });
  const body = table.append('tbody');
  const more = select(parent).append('button').text('Show more');
  more.on('click', () => {
    limit *= 3;
    draw();
  });

  function sorting(): [column: Column, direction: number] {
    const { order = '-hardest' } = mounted;
    const column = columns.find(({ name }) => name === order.replace(/^-/, ''));
    return column ? [column, order.startsWith('-') ? -1 : 1] : [columns[0], 1];
  }

  function show(chosen: ReportRow[]): void {
    const [sorted, direction] = sorting();
    headings.attr('aria-sort', (column) => (column === sorted ? (direction > 0 ? 'ascending' : 'descending') : null));
    rows = sortRows(chosen, sorted, direction);
    limit = PAGE;
    draw();
  }

  function draw(): void {
    const lines = body
      .selectAll<HTMLTableRowElement, unknown>('tr')
      .data(rows.slice(0, limit))
      .join((enter) => {
        // The button is for the keyboard. A click anywhere in the row will do, unless it selects text.
        const added = enter.append('tr');
        added.append('td').append('button');
        return added.on('click', (event: MouseEvent, row) => {
          if (event.target instanceof HTMLButtonElement || getSelection()!.isCollapsed) onChoose(row);
        });
      })
      .classed('unsound', ({ outcome }) => outcome !== 'one')
      .classed('error', ({ outcome }) => outcome === 'error');
    lines.select('button').text(columns[0].text);
    lines
      .selectAll('td:not(:first-child)')
      .data((row) => columns.slice(1).map((column) => ({ column, row })))
      .join('td')
      .classed('numeric', ({ column }) => Boolean(column.numeric))
      .text(({ column, row }) => column.text(row));
    more.property('hidden', rows.length <= limit);
  }

  return mounted;
}
