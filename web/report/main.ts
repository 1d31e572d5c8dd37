// The report's page: charts, filters and a table, all showing one choice of the puzzles.
import { select } from 'd3-selection';
import { count, unpackReport } from '../../src/browser/report.js';
import { followAddress, writeAddress } from './address.js';
import { mountChart } from './chart.js';
import { mountCommand } from './command.js';
import { facetsOf, matches, type Facet } from './facets.js';
import { mountTable } from './table.js';

const report = unpackReport(document.getElementById('report')!.textContent!);
const facets = facetsOf(report);
const charts = facets
  .filter(({ heading }) => heading)
  .map((facet) => mountChart(document.getElementById('charts')!, facet, update));

const section = select<Element, unknown>('#puzzles');
section.append('h2').text('Puzzles');
const filters = section.append('div').attr('class', 'filters');
const menus = filters
  .selectAll('label')
  .data(facets)
  .join('label')
  .text(({ label }) => label)
  .append('select')
  .attr('aria-label', ({ label }) => label)
  .on('change', function (_, facet) {
    facet.chosen = facet.tally[this.selectedIndex - 1]?.[0];
    update();
  });
menus
  .selectAll('option')
  .data((facet) => ['any', ...facet.tally.map(([value]) => facet.name(value))])
  .join('option')
  .text((name) => name);
const search = filters.append('label').text('Search').append('input').attr('type', 'search').on('input', update);
const clear = filters.append('button').text('Clear');
clear.on('click', () => {
  for (const facet of facets) facet.chosen = undefined;
  search.property('value', '');
  update();
});
const status = section.append('p').attr('role', 'status');
const table = mountTable(section.node()!, report, { onSort: update, onChoose: mountCommand(report.run) });
followAddress((settings) => {
  for (const facet of facets) facet.chosen = facet.tally.find(([value]) => value === settings.get(facet.key))?.[0];
  search.property('value', settings.get('search') ?? '');
  table.order = settings.get('sort') ?? undefined;
  update();
});

function update(): void {
  const words = search.node()!.value.toLowerCase().split(/\s+/).filter(Boolean);
  const isFiltered = words.length > 0 || facets.some(({ chosen }) => chosen !== undefined);
  const rows = isFiltered ? report.rows.filter((row) => matches(row, facets, words)) : report.rows;
  menus.property('selectedIndex', ({ tally, chosen }: Facet) => tally.findIndex(([value]) => value === chosen) + 1);
  for (const showChart of charts) showChart(isFiltered ? rows : undefined);
  table.show(rows);
  const listed = count(report.rows.length, 'puzzle');
  const rest = report.total - report.rows.length;
  const omitted = rest > 0 ? ` Another ${rest}, of the commonest sorts, are counted in the charts but not listed.` : '';
  status.text(`${isFiltered ? `${rows.length} of ${listed}` : listed}.${omitted}`);
  const chosen = Object.fromEntries(facets.map((facet) => [facet.key, facet.chosen]));
  writeAddress({ ...chosen, search: search.node()!.value, sort: table.order });
}
