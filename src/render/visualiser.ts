// The JSON that Demystify-Visualiser reads: a whole board a step, as it stands before the step.
import type { CellStates, Code } from '../board/numbering.js';
import { chooseBoard, renumber, type Entry } from '../legacy/visualiser-boards.js';
import type { FoldOptions } from '../trace/passage.js';
import type { Trace } from '../trace/trace.js';
import { tellStory, type Frame, type Story } from './story.js';
import { Timeline } from './timeline.js';

interface ShownValue {
  value: number;
  markers: string[];
  status: '' | 'involved' | 'negative' | 'positive';
  /** Places among the step's reasons. The Visualiser compares them as strings. */
  explanations: string[];
}

function rowLength(size: number): number {
  const root = Math.floor(Math.sqrt(size));
  return root * root === size || size % 2 ? root : size / 2;
}

/** For each fact, the places of the rules that are cited with it. */
function mentions({ rules = [], lines = [] }: Frame): Map<Code, Set<number>> {
  const found = new Map<Code, Set<number>>();
  for (const line of lines) {
    for (const code of line.rules.length ? [...line.uses, ...line.gives] : []) {
      if (!found.has(code)) found.set(code, new Set());
      for (const rule of line.rules) found.get(code)!.add(rules.indexOf(rule));
    }
  }
  return found;
}

function drawState(timeline: Timeline, grid: Entry[][], frame: Frame, position: CellStates): object {
  const { numbering } = timeline.layout;
  const deductions = new Set(frame.deductions);
  const cited = mentions(frame);
  const cellRows = (entry: Entry): ShownValue[][] => {
    if (typeof entry === 'number') return [[{ value: entry, markers: ['pik'], status: '', explanations: [] }]];
    const { cell, numbers } = entry;
    const state = position[cell];
    const filled = numbers.some((_, value) => deductions.has(numbering.code(cell, value)));
    const rows: ShownValue[][] = [];
    for (const value of typeof state === 'number' ? [state] : state?.length ? state : numbers.keys()) {
      const [is, isNot] = [numbering.code(cell, value), numbering.code(cell, value, false)];
      const [marker, status]: [string, ShownValue['status']] = deductions.has(is)
        ? ['pit', 'positive']
        : deductions.has(isNot) || (filled && typeof state !== 'number')
          ? ['nit', 'negative']
          : cited.has(is)
            ? ['pii', 'involved']
            : [cited.has(isNot) ? 'nii' : '', ''];
      const places = new Set([...(cited.get(is) ?? []), ...(cited.get(isNot) ?? [])]);
      (rows[Math.floor(value / rowLength(numbers.length))] ??= []).push({
        value: numbers[value],
        markers: [marker, typeof state === 'number' ? 'pik' : ''].filter(Boolean),
        status,
        explanations: [...places].sort((a, b) => a - b).map(String),
      });
    }
    return rows.filter(Boolean);
  };
  const cells = (row: Entry[]): object[] =>
    row.map((entry) => ({ cellRows: cellRows(entry).map((cellValues) => ({ cellValues })) }));
  return { matrices: [{ rows: grid.map((row) => ({ cells: cells(row) })) }] };
}

function deduction({ rules }: Story, frame: Frame, isSolved: boolean, isPadded = false): object {
  const fitted = (text: string): string => (isPadded ? renumber(text) : text);
  const reason = frame.rules?.map((rule) => fitted(rules[rule].text)) ?? [];
  const headline = isSolved && frame.id === 'end' ? 'Puzzle solved!' : fitted(frame.headline);
  return {
    decision: `${frame.technique ? `${frame.technique}: ` : ''}${headline}${reason.length ? ' because:' : ''}`,
    reason,
  };
}

/** The JSON text that Demystify-Visualiser reads. */
export function renderVisualiser(trace: Trace, options?: FoldOptions): string {
  const story = tellStory(trace, options);
  const timeline = new Timeline(story);
  const file = trace.model.name.replace(/^.*[\\/]/, '');
  const { name, params, grid, isPadded } = chooseBoard(timeline.layout, file, trace.parameters);
  const steps = story.frames.slice(1).map((frame, n) => ({
    stepNumber: n + 1,
    puzzleState: drawState(timeline, grid, frame, timeline.position(n + 1)),
    deduction: deduction(story, frame, trace.complete && trace.solutions === 'one', isPadded),
    smallestMUSSize: frame.rules?.length ?? 0,
  }));
  return `${JSON.stringify({ name, params, steps })}\n`;
}
