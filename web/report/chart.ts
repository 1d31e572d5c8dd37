// A bar for each value of a facet. Choosing one filters the table.
import { max } from 'd3-array';
import { scaleBand, scaleLinear } from 'd3-scale';
import { select } from 'd3-selection';
import { count, type ReportRow } from '../../src/browser/report.js';
import type { Facet } from './facets.js';

/** Each bar and its number run under its name, so that a long name has the whole width. */
const ROW_HEIGHT = 34;
const BAR_HEIGHT = 8;
const BAR_MIDDLE = 25;

/** Gives the function that shows which puzzles match; undefined stands for all of them. */
export function mountChart(
  parent: Element,
  facet: Facet,
  changed: () => void,
): (rows: ReportRow[] | undefined) => void {
  const { tally } = facet;
  const width = scaleLinear([0, max(tally, ([, puzzles]) => puzzles)!], [0, 68]);
  const y = scaleBand(
    tally.map(([value]) => value),
    [0, ROW_HEIGHT * tally.length],
  );
  const percent = (puzzles: number): string => `${puzzles && Math.max(0.4, width(puzzles))}%`;
  const toggle = (value: string): void => {
    facet.chosen = facet.chosen === value ? undefined : value;
    changed();
  };

  const section = select(parent).append('section');
  section.append('h2').text(facet.heading!);
  const entries = section
    .append('svg')
    .attr('height', y.range()[1])
    .attr('role', 'group')
    .attr('aria-label', facet.heading!)
    .selectAll<SVGGElement, unknown>('g')
    .data(tally)
    .join('g')
    .attr('class', 'entry')
    .attr('role', 'button')
    .attr('tabindex', 0)
    .attr('transform', ([value]) => `translate(0 ${y(value)})`)
    .on('click', (_, [value]) => toggle(value))
    .on('keydown', (event: KeyboardEvent, [value]) => {
      if (event.key !== 'Enter' && event.key !== ' ') return;
      event.preventDefault();
      toggle(value);
    });
  entries.append('title').text(([value, puzzles]) => `${facet.name(value)}: ${count(puzzles, 'puzzle')}`);
  entries.append('rect').attr('class', 'ground').attr('width', '100%').attr('height', ROW_HEIGHT).attr('rx', 4);
  const [, matching] = ['all', 'matching'].map((style) =>
    entries
      .append('rect')
      .attr('class', style)
      .attr('y', BAR_MIDDLE - BAR_HEIGHT / 2)
      .attr('height', BAR_HEIGHT)
      .attr('width', ([, puzzles]) => percent(puzzles)),
  );
  const [names, numbers] = ['name', 'number'].map((style) => entries.append('text').attr('class', style));
  names.attr('y', 10).text(([value]) => facet.name(value));
  numbers.attr('x', ([, puzzles]) => `${width(puzzles) + 2}%`).attr('y', BAR_MIDDLE);

  return (rows) => {
    const counts = new Map(rows ? [] : tally);
    for (const row of rows ?? [])
      for (const value of facet.valuesOf(row)) counts.set(value, (counts.get(value) ?? 0) + 1);
    entries.attr('aria-pressed', ([value]) => value === facet.chosen);
    matching.attr('width', ([value]) => percent(counts.get(value) ?? 0));
    numbers.text(([value, puzzles]) => (rows ? `${counts.get(value) ?? 0} of ${puzzles}` : puzzles));
  };
}
