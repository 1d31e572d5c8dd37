// Makes the frames of an answer, each drawn on the player's own board.
import { holds, type CellState, type Code, type Numbering, type CellStates } from '../../board/numbering.js';
import type { Move, Place } from '../../trace/answers.js';
import { chapters, isObvious } from '../../trace/moves.js';
import type { Step, Trace } from '../../trace/trace.js';
import { sentence } from '../../wording/english.js';
import { quotedRules } from '../../wording/lines.js';
import { joinSteps } from '../../wording/moves.js';
import { Names } from '../../wording/names.js';
import { Storyteller, tellStory, type Frame, type Story } from '../story.js';

/** A frame, and how plain text is to treat it. */
export interface Section extends Frame {
  /** Text has no board for it; or with `none`, leaves it out, as a later section says the same. */
  inText?: 'words' | 'none';
  /** Those of `rules` that its lines spell out, and that text therefore need not list. */
  quoted?: number[];
  /** A picture of the answer shows this one. With none, it shows the last. */
  isMain?: boolean;
}

export interface AnswerStory extends Story {
  frames: Section[];
}

export class AnswerFrames {
  readonly names: Names;
  readonly numbering: Numbering;
  /** The givens, and the player's marks. */
  readonly position: CellStates;
  private readonly teller: Storyteller;
  private readonly story: Story;

  /** The last `told` steps of the trace are the answer's own, and so no part of the position. */
  constructor(
    private readonly trace: Trace,
    told = 0,
  ) {
    this.names = new Names(trace.variables, trace.auxiliaries);
    this.teller = new Storyteller(trace.variables);
    this.numbering = this.teller.numbering;
    this.story = tellStory({ ...trace, steps: trace.steps.slice(0, trace.steps.length - told) });
    this.position = this.story.frames[0].snapshot!.position!;
  }

  cells(places: readonly Place[]): number[] {
    return places.map((place) => this.names.cellOf(place));
  }

  lesson(technique: string | undefined): string | undefined {
    const { lessons = {} } = this.trace;
    return technique !== undefined && Object.hasOwn(lessons, technique) ? lessons[technique] : undefined;
  }

  /** The places of a step's rules, with nothing of what follows from them. */
  rules({ rules }: Pick<Step, 'rules'>): number[] {
    return this.teller.argument({ rules, premises: [], reasoning: [], text: '' }).rules!;
  }

  argument(argument: Parameters<Storyteller['argument']>[0]): Partial<Section> {
    const frame = this.teller.argument(argument);
    return { ...frame, quoted: quotedRules(argument.reasoning).map((rule) => frame.rules![rule]) };
  }

  /** A move on one screen. */
  whole({ step, leadUp = [] }: Move, id: string, label: string, position = this.position): Section {
    const joined = joinSteps(this.names, [...leadUp, step]);
    return { ...this.teller.step(joined, 0), ...this.argument(joined), id, label, snapshot: { position } };
  }

  /** A move on as many screens as it needs. `name` goes before their numbers. */
  route(move: Move, id: string, name: string): Section[] {
    let { position } = this;
    return chapters(move).map((steps, n, { length }) => {
      const [part, label] = length > 1 ? [`${id}-${n + 1}`, `${name}, ${n + 1} of ${length}`] : [id, name];
      const frame = this.whole({ step: steps.at(-1)!, leadUp: steps.slice(0, -1) }, part, label, position);
      position = this.after(position, frame.deductions!);
      if (n === length - 1 || frame.size! > 1) return frame;
      if (steps.length === 1 || !steps.every(isObvious)) return { ...frame, inText: 'words' };
      // A player sees these at a glance, and needs only what they come to.
      const left = this.names.facts(
        steps.flatMap(({ deductions }) => deductions),
        'left',
      );
      return {
        ...frame,
        headline: 'See what the values already placed allow',
        summary: sentence(left),
        inText: 'words',
      };
    });
  }

  finish(frames: Section[], tags: string[]): AnswerStory {
    const { title, puzzle, frames: told } = this.story;
    const [first, ...rest] = frames;
    const sections = [{ ...first, unseen: told[0].unseen }, ...rest];
    return { title, tags, puzzle, rules: this.teller.rules, frames: sections, isAnswer: true };
  }

  /** A cell with no marks gets none: only a value is written in it. */
  private after(position: CellStates, deductions: readonly Code[]): CellStates {
    const { numbering } = this;
    const next: CellState[] = [...position];
    for (const code of deductions) {
      const [cell, value] = [numbering.cell(code), numbering.value(code)];
      const state = next[cell];
      if (holds(code)) next[cell] = value;
      else if (state !== null && typeof state !== 'number') next[cell] = state.filter((other) => other !== value);
    }
    return next;
  }
}
