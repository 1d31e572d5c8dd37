// A trace as plain text, for a terminal or a file.
import type { Board } from '../trace/board.js';
import { isCrossing } from '../trace/forms.js';
import type { FoldOptions, Passage } from '../trace/passage.js';
import type { Line, Step, Trace } from '../trace/trace.js';
import { capital, sentence } from '../wording/english.js';
import { quotedRules } from '../wording/lines.js';
import { Names } from '../wording/names.js';
import { sizeNote, verdict } from '../wording/overview.js';
import { passagesOf } from '../wording/passages.js';
import { adviseMends, mendsInLine, type ClueAdvice } from '../wording/setting.js';
import { terminalBoards } from './terminal.js';
import { undrawnLines } from './undrawn.js';

export interface TextOptions extends FoldOptions {
  /** Use a terminal's colours. */
  colour?: boolean;
  /** Draw the board at the start, at each step that is not routine, and at the end. The default is true. */
  boards?: boolean;
  /** The width at which to wrap. The default is 100. */
  columns?: number;
}

/** Control characters, and the marks that turn the direction of text. */
// eslint-disable-next-line no-control-regex
const HARMFUL = /[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;
const STYLES = { bold: ['\x1b[1m', '\x1b[22m'], dim: ['\x1b[2m', '\x1b[22m'], plain: ['', ''] };
const MARGIN = '   ';
/** After more lines than this, what came before them has left the screen. */
const SCREENFUL = 12;

/** Lines of text. Whatever is written through it is wrapped, and holds nothing that a terminal would obey. */
export class Writer {
  private readonly lines: string[] = [];

  constructor(private readonly options: Pick<TextOptions, 'colour' | 'columns'> = {}) {}

  /** Later lines hang under the end of `lead`. */
  write(text: string, lead = '', style: keyof typeof STYLES = 'plain'): void {
    const [on, off] = STYLES[this.options.colour ? style : 'plain'];
    const width = Math.max(30, (this.options.columns ?? 100) - lead.length);
    let rest = text.replace(HARMFUL, (character) => (/\s/.test(character) ? ' ' : '\ufffd'));
    do {
      let end = rest.length <= width ? -1 : rest.lastIndexOf(' ', width);
      if (end <= 0 && rest.length > width) end = rest.indexOf(' ', width);
      this.lines.push(`${on}${lead}${end > 0 ? rest.slice(0, end) : rest}${off}`);
      rest = end > 0 ? rest.slice(end + 1) : '';
      lead = ' '.repeat(lead.length);
    } while (rest);
  }

  blank(): void {
    if (this.lines.at(-1)) this.lines.push('');
  }

  /** Lines that are safe already. */
  drawing(lines: readonly string[]): void {
    if (lines.length === 0) return;
    this.blank();
    for (const line of lines) this.lines.push((MARGIN + line).trimEnd());
    this.blank();
  }

  /** An argument, line by line. */
  argument(reasoning: readonly Pick<Line, 'text' | 'depth'>[]): void {
    const digits = String(reasoning.length).length;
    reasoning.forEach(({ text, depth }, place) => {
      this.write(text, `${MARGIN}${String(place + 1).padStart(digits)}. ${'  '.repeat(Math.min(depth, 12))}`);
    });
  }

  /** Lists the rules, by number, that are not `quoted` in the argument. `title` heads them if that is all. */
  untoldRules(rules: Map<number, string>, quoted: readonly number[], title: string): void {
    const untold = [...rules].filter(([rule]) => !quoted.includes(rule));
    if (untold.length > 0) this.write(untold.length < rules.size ? 'The other rules:' : title, MARGIN);
    for (const [, rule] of untold) this.write(capital(rule), `${MARGIN}- `);
  }

  /** A sentence about clues, with its list. */
  advice({ lead, clues, after }: ClueAdvice): void {
    this.write(lead);
    const texts = clues.map(({ text }) => text);
    const more = texts.length - SCREENFUL;
    // The names of clues are short enough to run on. Rules are not.
    if (more > 0 && clues.every(({ kind }) => kind !== 'rule')) this.write(sentence(texts.join('; ')), MARGIN);
    else {
      for (const text of more > 1 ? texts.slice(0, SCREENFUL) : texts) this.write(capital(text), '- ');
      if (more > 1) this.write(`… and ${more} more, which --format json lists.`);
    }
    if (after) this.write(after);
  }

  /** What the puzzle gives, and its board does not draw. */
  undrawn(board: Board): void {
    for (const line of undrawnLines(board)) this.write(line);
  }

  /** A step's headline, with its technique. */
  heading(step: Step, lead = ''): void {
    this.write(step.technique ? `${step.technique}: ${step.headline}` : step.headline, lead, 'bold');
  }

  toString(): string {
    return `${this.lines.join('\n').trimEnd()}\n`;
  }
}

/** `start` goes before the advice's first sentence. */
export function renderAdvice(start: string, advice: ClueAdvice): string {
  const out = new Writer();
  out.advice({ ...advice, lead: `${start} ${advice.lead}` });
  return out.toString().trimEnd();
}

export function renderText(trace: Trace, options: TextOptions = {}): string {
  const out = new Writer(options);
  const passages = passagesOf(trace, options);
  const { colour = false, columns = 100 } = options;
  const boards =
    options.boards === false ? () => [] : terminalBoards(trace, passages, { colour, columns: columns - MARGIN.length });

  out.write(trace.title, '', 'bold');
  if (trace.mends) {
    out.write('This puzzle has no solution.', '', 'bold');
    out.advice(adviseMends(trace.mends));
    out.blank();
  }
  for (const text of [trace.description ?? [], trace.notes ?? []].flat()) out.write(text);
  out.undrawn(trace.board);
  for (const clue of trace.board.clues) out.write(sentence(clue), '- ');
  if (trace.solutions === 'none') {
    out.drawing(boards(0));
    writeConflict(out, trace);
    return out.toString();
  }

  const first = passages[0]?.kind === 'givens' ? 0 : 1;
  if (first === 1) out.drawing(boards(-1));
  passages.forEach((passage, place) => {
    out.blank();
    out.heading(passage, place + first > 0 ? `${place + first}. ` : '');
    writePassage(out, passage);
    if (passage.kind !== 'routine') out.drawing(boards(place));
  });
  out.drawing(boards(passages.length));
  out.blank();
  out.write(verdict(trace, options.skip ? undefined : passages.length - 1 + first));
  return out.toString();
}

function writePassage(out: Writer, { text, lesson, reasoning, rules, ...passage }: Passage): void {
  if (lesson) out.write(lesson, MARGIN, 'dim');
  // The sentence says all that a single line does, and the crossing off after it.
  const isTold = passage.kind === 'givens' || reasoning.slice(1).every(isCrossing);
  const isBrief = isTold && (passage.kind !== 'step' || reasoning.length === 1) && passage.size <= 3;
  if (isBrief || reasoning.length === 1) out.write(text, MARGIN);
  else out.argument(reasoning);
  if (!isBrief) {
    out.untoldRules(new Map(rules.map((rule, k) => [k, rule.text])), quotedRules(reasoning), 'The rules:');
  }
  if (passage.kind === 'step') out.write(`(${sizeNote(passage)})`, MARGIN, 'dim');
}

function writeConflict(out: Writer, { conflict = [], refutation, mends, variables, auxiliaries }: Trace): void {
  out.blank();
  out.write(mends ? 'Why there is no solution' : 'This puzzle has no solution.', '', 'bold');
  if (conflict.length > 0) out.write(conflict.length > 1 ? 'These rules cannot all hold:' : 'This rule cannot hold:');
  for (const { text } of conflict) out.write(capital(text), '- ');
  if (!refutation) return;
  const known = new Names(variables, auxiliaries).facts(refutation.premises, 'left');
  if (known) out.write(`The conflict rests on this: ${known}.`);
  out.blank();
  out.argument(refutation.reasoning);
  if (!mends || conflict.length + refutation.reasoning.length <= SCREENFUL) return;
  out.blank();
  out.write(`So there is no solution. ${mendsInLine(mends)}`);
}
