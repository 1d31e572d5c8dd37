// The ways in which puzzles can be picked out. Each is a filter, and most are charts too.
import {
  count,
  outcomeNames,
  type Report,
  type ReportRow,
  type RowStatus,
  type Tally,
} from '../../src/browser/report.js';

export interface Facet {
  /** Its name in the address. */
  key: string;
  label: string;
  /** Its chart's heading, if it has one. */
  heading?: string;
  tally: Tally;
  valuesOf(row: ReportRow): readonly string[];
  name(value: string): string;
  chosen?: string;
}

export function facetsOf(report: Report): Facet[] {
  const name = (value: string): string => value;
  const facets: Facet[] = [
    {
      key: 'result',
      label: 'Result',
      tally: Object.entries(report.outcomes).filter(([, puzzles]) => puzzles > 0),
      valuesOf: ({ outcome }) => [outcome],
      name: (outcome) => outcomeNames[outcome as RowStatus],
    },
    {
      key: 'grade',
      label: 'Grade',
      heading: 'Grades',
      tally: report.grades,
      valuesOf: ({ grade }) => (grade ? [grade] : []),
      name,
    },
    {
      key: 'size',
      label: 'Hardest size',
      heading: 'Size of the hardest step',
      tally: report.sizes,
      valuesOf: ({ hardest }) => (hardest === undefined ? [] : [String(hardest)]),
      name: (size) => count(Number(size), 'rule'),
    },
    {
      key: 'hardest',
      label: 'Hardest technique',
      heading: 'Technique of the hardest step',
      tally: report.hardestTechniques,
      valuesOf: (row) => row.hardestTechniques,
      name,
    },
    {
      key: 'uses',
      label: 'Uses',
      heading: 'Puzzles that use each technique',
      tally: report.techniques,
      valuesOf: (row) => row.techniques,
      name,
    },
  ];
  return facets.filter(({ tally }) => tally.length > 0);
}

export function matches(row: ReportRow, facets: Facet[], words: string[]): boolean {
  if (!facets.every((facet) => facet.chosen === undefined || facet.valuesOf(row).includes(facet.chosen))) return false;
  if (words.length === 0) return true;
  const text = [row.id, row.grade, row.error, ...row.techniques].join(' ').toLowerCase();
  return words.every((word) => text.includes(word));
}
