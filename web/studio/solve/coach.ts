// The help that a player can ask for: hints, a check, why, the difficulty map, and the rest of the solution.
import { holds } from '../../../src/board/numbering.js';
import type { Story } from '../../../src/render/story.js';
import type { Fact } from '../../../src/trace/trace.js';
import { count } from '../../../src/wording/english.js';
import { Names } from '../../../src/wording/names.js';
import { mountSteps } from '../../viewer/steps.js';
import { button, element, fill, PRIMARY } from '../dom.js';
import { CANCELLED, type Activity } from '../engine/activity.js';
import type { Advice } from '../engine/jobs.js';
import type { Input, Job, Output, Subject } from '../engine/protocol.js';
import { sentenceOf } from '../messages.js';
import { downloadPage } from '../page.js';
import { Desk } from './desk.js';
import type { Match } from './match.js';
import { Panel } from './panel.js';

const cautions = {
  one: undefined,
  none: 'This puzzle has no solution. Hint shows why.',
  many: 'This puzzle has more than one solution, so logic alone will not finish it.',
};

export class Coach {
  readonly element = element('div');
  private readonly table: HTMLElement;
  private readonly desk: Desk;
  private readonly panel: Panel;
  private readonly links = element('div', { class: 'row links' });
  private readonly lead = button('Hint', () => this.onward(), PRIMARY);
  private readonly mapSwitch = button('Difficulty map', () => this.switchMap());
  /** What the main button does next. */
  private onward: () => unknown = () => {};
  private showsMap = false;

  constructor(
    private readonly match: Match,
    private readonly subject: Subject,
    private readonly activity: Activity,
    private readonly save: () => void,
    private readonly signal: AbortSignal,
  ) {
    const onMode = (): void => void (this.desk.mode === 'pencil' || this.rest());
    const desk = new Desk(
      match,
      { onMove: () => this.moved(), onAsk: (cell, value) => this.why(cell, value), onMode },
      signal,
    );
    [this.desk, this.panel] = [desk, new Panel(match, desk)];
    const check = button('Check', () => this.check());
    [check.title, this.lead.title, this.mapSwitch.title] = ['Check (C)', 'Hint (H)', 'Difficulty map (M)'];
    desk.tools.append(check, this.lead);
    desk.controls.append(activity.element);
    desk.shortcuts.set('h', () => this.onward()).set('c', () => this.check());
    desk.shortcuts
      .set('m', () => this.switchMap())
      .set('escape', () => (activity.busy ? activity.cancel() : this.close()));

    const pencil = desk.hasPencil && button('Fill in pencil marks', () => this.pencilIn());
    const extras = element(
      'div',
      { class: 'row extras' },
      this.mapSwitch,
      pencil,
      button('Explain from here', () => this.explain()),
    );
    const side = element('div', { class: 'dm-commentary' }, this.panel.element, extras, this.links);
    this.table = element('div', { class: 'dm-steps table' }, desk.stage, desk.controls, side);
    this.element.append(this.table);
    this.offer({ 'Start again': () => this.play(() => match.clear()) });
    this.rest();
  }

  /** Adds things to do with the game as a whole. */
  offer(actions: Record<string, () => unknown>): void {
    this.links.prepend(...Object.entries(actions).map(([name, act]) => button(name, act, 'link')));
  }

  /** Shows what is shown while no question is asked. */
  rest(): void {
    const { match, panel } = this;
    const { story, solutions } = match.opening;
    this.activity.drop();
    this.setLead('Hint', () => this.hint());
    this.mapSwitch.ariaPressed = String(this.showsMap);
    if (match.isSolved) {
      const paragraphs = ['That is the puzzle’s only solution.'];
      return panel.tell({ label: 'The end', headline: 'Solved', paragraphs }, {}, this.anotherPuzzle());
    }
    if (this.desk.mode === 'why') {
      const paragraphs = [
        'Click a candidate to see why it goes, or why it stays. Or choose a cell, then a value on the keypad.',
      ];
      return panel.tell({ label: 'Why', headline: 'Ask about any candidate', paragraphs }, {});
    }
    const { headline, paragraphs } = story.frames[0];
    panel.tell({ label: 'The puzzle', headline, paragraphs, aside: cautions[solutions] }, {});
    if (this.showsMap) void this.map();
  }

  private anotherPuzzle(): HTMLElement {
    return element('a', { href: '#solve' }, 'Choose another puzzle');
  }

  private setLead(name: string, act: () => unknown): void {
    [this.lead.textContent, this.onward] = [name, act];
  }

  private close(): void {
    if (this.desk.mode === 'why') this.desk.setMode('value');
    this.rest();
  }

  private moved(): void {
    this.save();
    this.rest();
    if (this.match.isFull && !this.match.isSolved) void this.check();
  }

  private play(move: () => void): void {
    move();
    if (this.desk.mode === 'why') this.desk.setMode('value');
    this.moved();
  }

  /** Asks the engine about the position. Gives nothing if that is cancelled, or fails. */
  private async ask<J extends Job>(
    label: string,
    job: J,
    more: Partial<Input<J>> = {},
  ): Promise<Output<J> | undefined> {
    const { model, puzzle } = this.subject;
    try {
      const answer = await this.activity.run(label, job, {
        model,
        puzzle,
        state: this.match.state,
        ...more,
      } as Input<J>);
      if (answer !== CANCELLED) return answer;
      this.showsMap = false;
      this.rest();
    } catch (error) {
      const paragraphs = [sentenceOf(error), 'Your game is as it was.'];
      this.panel.tell({ label, headline: 'That did not work', paragraphs }, {}, this.closer());
    }
    return undefined;
  }

  /** An answer starts at the top of the words. On a phone the masthead gives up its room to them. */
  private bringIntoView(): void {
    scrollTo(0, matchMedia('(max-width: 46rem)').matches ? this.element.offsetTop : 0);
  }

  private closer(): HTMLElement {
    return button('Close', () => this.close());
  }

  private async hint(place = 0): Promise<void> {
    const advice = await this.ask('Looking for a hint', 'hint');
    // The ring round the chosen cell would be taken for part of the hint.
    if (advice) this.desk.select(undefined);
    if (advice) this.unfold(advice, Math.min(place, advice.story.frames.length - 1));
  }

  /** One frame of some advice, with the way on to the next. */
  private unfold(advice: Advice, place: number): void {
    const { story, findings, mistakes } = advice;
    const actions = [this.closer()];
    if (place > 0) actions.unshift(button('Back', () => this.unfold(advice, place - 1)));
    const onward = (short: string, long: string, act: () => unknown): void => {
      this.setLead(short, act);
      actions.unshift(button(long, act));
    };
    if (place < story.frames.length - 1) onward('More', 'Tell me more', () => this.unfold(advice, place + 1));
    else if (mistakes.length) onward('Mend', 'Take it back', () => this.retract(mistakes));
    else if (findings.length) onward('Apply', 'Write it in', () => this.apply(findings));
    else this.setLead('Hint', () => this.hint());
    this.panel.show(story, place, ...actions);
    this.bringIntoView();
  }

  private retract(mistakes: Fact[]): void {
    this.play(() => this.match.retract(this.match.layout.numbering.encode(mistakes)));
  }

  /** A player who keeps no pencil marks is not given any, unless they are all that was found. */
  private apply(findings: Fact[]): void {
    const { match } = this;
    const facts = match.layout.numbering.encode(findings);
    this.play(() => match.learn(match.hasPencilMarks || !facts.some(holds) ? facts : facts.filter(holds)));
  }

  private async check(): Promise<void> {
    if (this.match.opening.solutions === 'none') return this.hint();
    const mistakes = await this.ask('Checking', 'check');
    if (mistakes) this.report(mistakes);
  }

  private report(mistakes: Fact[]): void {
    const { match, panel } = this;
    const { numbering } = match.layout;
    this.setLead('Hint', () => this.hint());
    this.bringIntoView();
    if (match.isSolved) return this.rest();
    if (!mistakes.length) {
      const paragraphs = [
        match.isFull ? 'This is one of the puzzle’s solutions.' : 'All that you have written so far is right.',
      ];
      return panel.tell({ label: 'Check', headline: 'No mistakes', paragraphs }, {}, this.closer());
    }
    const names = new Names(numbering.variables);
    const [entries, erased] = [true, false].map((kind) => mistakes.filter((fact) => fact.holds === kind));
    const doubt =
      match.opening.solutions === 'many'
        ? 'No solution has all of what is written'
        : `The ${entries.length > 1 ? 'entries are' : 'entry is'} wrong`;
    const paragraphs = [
      ...(entries.length ? [`${doubt} at ${names.cells(entries)}.`] : []),
      ...(erased.length ? [`The pencil marks leave out the right value in ${names.cells(erased)}.`] : []),
    ];
    const scope = numbering.encode(mistakes).map((code) => numbering.cell(code));
    const frame = { label: 'Check', headline: count(mistakes.length, 'mistake'), paragraphs };
    const actions = [
      button('Show why', () => this.hint(1)),
      button('Take it back', () => this.retract(mistakes)),
      this.closer(),
    ];
    this.setLead('More', () => this.hint(1));
    panel.tell(frame, { mistakes: numbering.encode(entries), scope }, ...actions);
  }

  private async why(cell: number, chosen?: number): Promise<void> {
    const { match } = this;
    const entry = match.position[cell];
    const filled = match.isBinary(cell)
      ? match.choices(cell).findLast((value) => !match.isBlank(cell, value))
      : undefined;
    const value = chosen ?? (typeof entry === 'number' ? entry : filled);
    if (value === undefined) return this.rest();
    const fact = match.layout.numbering.decode(match.layout.numbering.code(cell, value, value === entry));
    // An entry cannot be its own reason.
    const marks = match.stateWithout(typeof entry === 'number' ? cell : -1);
    const advice = await this.ask('Working out why', 'why', { fact, state: marks });
    if (advice) this.unfold(advice, 0);
  }

  private switchMap(): void {
    this.showsMap = !this.showsMap;
    this.close();
    this.bringIntoView();
  }

  private async map(): Promise<void> {
    const story = await this.ask('Mapping', 'map', { skipRoutine: !this.match.hasPencilMarks });
    if (story) this.panel.show(story, 0);
    else if (story === null) {
      const paragraphs = ['The position has a mistake, and nothing true follows from that. Check finds it.'];
      this.panel.tell({ label: 'Difficulty map', headline: 'There is no map from here', paragraphs }, {});
    }
  }

  private async pencilIn(): Promise<void> {
    const candidates = await this.ask('Pencilling', 'candidates');
    if (candidates) this.play(() => this.match.pencilIn(candidates));
  }

  private async explain(): Promise<void> {
    const { match } = this;
    const mistakes = match.opening.solutions === 'none' ? [] : await this.ask('Checking', 'check');
    if (mistakes?.length) return this.report(mistakes);
    // From an empty or a finished board, it is the whole solution that is wanted.
    const told =
      mistakes && (await this.ask('Explaining', 'explain', match.isSolved || match.isEmpty ? { state: {} } : {}));
    if (told) this.stepThrough(told.story, told.complete);
  }

  private stepThrough(story: Story, complete: boolean): void {
    const back = (): void => {
      view.destroy();
      fill(this.element, this.table);
      this.rest();
      this.desk.frame.focus({ preventScroll: true });
    };
    const leave = button('Back to the game', back);
    const tags = element('small', {}, [...story.tags, ...(complete ? [] : ['stopped early'])].join(' · '));
    fill(
      this.element,
      element(
        'div',
        { class: 'row' },
        leave,
        button('Download this page', () => downloadPage(story)),
        tags,
      ),
    );
    const view = mountSteps(this.element, story, { keys: document });
    this.signal.addEventListener('abort', () => view.destroy());
    leave.focus({ preventScroll: true });
    this.bringIntoView();
  }
}
