// An answer as plain text: the same frames as its page, one after another.
import type { Cells } from '../../base/data.js';
import type { DifficultyMap } from '../../trace/answers.js';
import { count } from '../../wording/english.js';
import { Names } from '../../wording/names.js';
import { drawInText } from '../terminal.js';
import { renderText, Writer, type TextOptions } from '../text.js';
import { Timeline } from '../timeline.js';
import { unlistedCandidates } from './candidates.js';
import type { Section } from './frames.js';
import { questionOf, sizeLabel, tellAnswer, type Answer } from './story.js';
import { sideBySide, tabulate } from './table.js';

const WIDTH = 97;
const MARGIN = '   ';

export function renderAnswerText(answer: Answer, { colour = false }: Pick<TextOptions, 'colour'> = {}): string {
  const out = new Writer({ colour });
  if (answer.solutions === 'none') {
    const [question] = questionOf(answer);
    if (question) out.write(question);
    return renderText(answer.trace, { colour }) + (question ? `\n${out.toString()}` : '');
  }
  const story = tellAnswer(answer);
  const timeline = new Timeline(story);
  const isAlone = story.frames.filter(({ inText }) => inText !== 'none').length === 1;
  const { layout } = timeline;

  story.frames.forEach((frame, place) => {
    if (frame.inText === 'none') return;
    out.blank();
    if (!isAlone) out.write(frame.label, '', 'dim');
    out.write(frame.headline, '', 'bold');
    if (frame.technique) out.write(`Technique: ${frame.technique}.`, MARGIN);
    writeWords(out, frame, new Map(frame.rules?.map((rule) => [rule, story.rules[rule].text])));
    if ('cells' in answer) for (const table of mapTables(answer)) out.drawing(table);
    else if (frame.compare) {
      // The cells that differ are marked as a step's finds are.
      const boards = frame.compare.map(({ caption, position, scope = [] }) => {
        const deductions = scope.map((cell) => layout.numbering.code(cell, position[cell] as number));
        return [
          printable(caption),
          ...drawInText(layout, { position, deductions }, { colour: false, columns: WIDTH, keyed: false }),
        ];
      });
      out.drawing(sideBySide(boards, WIDTH));
    } else if (!frame.inText) out.drawing(drawInText(layout, timeline.snapshot(place), { colour, columns: WIDTH }));
    if ('candidates' in answer && frame.id === 'open') {
      const names = new Names(answer.trace.variables);
      for (const line of unlistedCandidates(layout, names, frame.snapshot!.position!, WIDTH)) out.write(line, MARGIN);
    }
  });
  out.blank();
  out.undrawn(story.puzzle.board);
  return out.toString();
}

function writeWords(out: Writer, frame: Section, rules: Map<number, string>): void {
  const { paragraphs = [], lines = [], lesson, aside, size = 0 } = frame;
  for (const text of paragraphs) out.write(text, MARGIN);
  if (frame.summary) return out.write(frame.summary, MARGIN);
  if (lines.length === 1) out.write(lines[0].text, MARGIN);
  else out.argument(lines);
  out.untoldRules(rules, frame.quoted ?? [], 'The rules to use:');
  if (lesson) out.write(lesson, MARGIN, 'dim');
  const subject = rules.size > size ? 'The hardest part' : 'This';
  const remarks = [size > 1 ? `${subject} takes ${count(size, 'rule')} at once.` : [], aside ?? []].flat();
  if (remarks.length > 0) out.write(remarks.join(' '), MARGIN, 'dim');
}

/** A size would be taken for a value on the board itself, so the map is a table, with a dot for a filled cell. */
function mapTables({ cells, trace: { variables } }: DifficultyMap): string[][] {
  const names = new Names(variables);
  const labels = new Map(cells.map((cell) => [names.cellOf(cell), sizeLabel(cell)]));
  let next = 0;
  const nest = (indices: readonly unknown[][]): Cells<string | null> =>
    indices.length > 0 ? indices[0].map(() => nest(indices.slice(1))) : (labels.get(next++) ?? null);
  return variables.flatMap(({ name, indices }) => tabulate(name, nest(indices))).map((table) => table.map(printable));
}

function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd');
}
