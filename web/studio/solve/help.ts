// The help that a player can ask for: hints, a check, why, the difficulty map, and the rest of the solution.
import type { Advice, Sources } from '../../../src/browser/studio.js';
import { count, Names, type Frame, type Story } from '../../../src/browser/viewer.js';
import type { Fact } from '../../../src/index.js';
import { button, element, fill, PRIMARY } from '../dom.js';
import { CANCELLED, type Activity } from '../engine/activity.js';
import type { Input, Job, Output } from '../engine/protocol.js';
import { sentenceOf } from '../messages.js';
import { BoardInput } from './board-input.js';
import type { GameInPlay } from './game-in-play.js';
import { HelpText } from './help-text.js';
import { howToPlay } from './how-to-play.js';
import { kindTitle } from './kinds.js';
import { askForNewPuzzle, offerPractice, type Maker } from './new-puzzle.js';
import { showSteps } from './step-through.js';

const cautions = {
  one: undefined,
  none: 'This puzzle has no solution. Hint shows why.',
  many: 'This puzzle has more than one solution, so logic alone will not finish it.',
};

export class Help {
  readonly element = element('div');
  private readonly gameView: HTMLElement;
  private readonly input: BoardInput;
  private readonly helpText: HelpText;
  private readonly links = element('div', { class: 'row links' });
  private readonly mainButton = button('Hint', () => this.mainAction(), PRIMARY);
  private readonly mapSwitch = button('Difficulty map', () => this.switchMap());
  /** What the main button does next. */
  private mainAction: () => unknown = () => {};
  private showsMap = false;
  private readonly howToPlay: string;
  /** None where the model cannot make new puzzles. */
  private readonly maker?: Maker;

  constructor(
    private readonly game: GameInPlay,
    private readonly sources: Sources,
    private readonly activity: Activity,
    private readonly save: () => void,
    private readonly signal: AbortSignal,
  ) {
    this.howToPlay = howToPlay(game, matchMedia('(hover: hover)').matches);
    const { grades, kind, model } = game.opened;
    this.maker = grades && { kind: kindTitle(kind ?? model.name.replace(/\.\w+$/, '')), sources, grades };
    const onMode = (): void => void (this.input.mode === 'pencil' || this.showIdle());
    const input = new BoardInput(
      game,
      { onEdit: () => this.edited(), onAsk: (cell, value) => this.why(cell, value), onMode },
      signal,
    );
    [this.input, this.helpText] = [input, new HelpText(game, input, this.offerPractice)];
    const check = button('Check', () => this.check());
    [check.title, this.mainButton.title, this.mapSwitch.title] = ['Check (C)', 'Hint (H)', 'Difficulty map (M)'];
    input.tools.append(check, this.mainButton);
    input.controls.append(activity.element);
    input.shortcuts.set('h', () => this.mainAction()).set('c', () => this.check());
    input.shortcuts
      .set('m', () => this.switchMap())
      .set('escape', () => (activity.busy ? activity.cancel() : this.close()));

    const pencil = input.hasPencil && button('Fill in pencil marks', () => this.pencilIn());
    const shortest = button('Only needed steps', () => this.explain(true));
    shortest.title = 'Explain from here, without the hard steps that the solution does not need';
    const extras = element(
      'div',
      { class: 'row extras' },
      this.mapSwitch,
      pencil,
      button('Explain from here', () => this.explain()),
      shortest,
    );
    const side = element('div', { class: 'dm-commentary' }, this.helpText.element, extras, this.links);
    this.gameView = element('div', { class: 'dm-steps game' }, input.boardArea, input.controls, side);
    this.element.append(this.gameView);
    this.addLinks({
      ...(grades && { 'New puzzle': this.newPuzzle }),
      'Start again': () => this.edit(() => game.clear()),
    });
    this.showIdle();
  }

  /** Adds links that act on the game as a whole. */
  addLinks(actions: Record<string, () => unknown>): void {
    this.links.prepend(...Object.entries(actions).map(([name, act]) => button(name, act, 'link')));
  }

  /** With no question asked: the rules, the difficulty map, or that the puzzle is solved. */
  showIdle(): void {
    const { game, helpText } = this;
    const { story, solutions } = game.opened;
    this.activity.drop();
    this.setMainButton('Hint', () => this.hint());
    this.mapSwitch.ariaPressed = String(this.showsMap);
    if (this.input.mode === 'why') {
      const paragraphs = [
        'Click a candidate to see why it goes, or why it stays. Or choose a cell, then a value on the keypad.',
      ];
      helpText.tell({ label: 'Why', headline: 'Ask about any candidate', paragraphs }, {}, this.closeButton());
      return this.bringIntoView();
    }
    if (game.isSolved) {
      const frame = { label: 'The end', headline: 'Solved', paragraphs: ['That is the puzzle’s only solution.'] };
      helpText.tell(frame, { position: game.finished }, ...this.otherPuzzles());
      return this.bringIntoView();
    }
    this.gameView.classList.toggle('answering', this.showsMap);
    const { headline, paragraphs } = story.frames[0];
    const aside = cautions[solutions] ?? this.howToPlay;
    helpText.tell({ label: 'The puzzle', headline, paragraphs, aside }, {});
    if (this.showsMap) void this.map();
  }

  private otherPuzzles(): HTMLElement[] {
    const choose = element('a', { href: '#solve' }, 'Choose another puzzle');
    return this.maker ? [button('New puzzle', this.newPuzzle, PRIMARY), choose] : [choose];
  }

  private readonly newPuzzle = (): void => askForNewPuzzle(this.maker!, this.signal);

  private readonly offerPractice = (words: Element, frame: Frame): void =>
    this.maker && offerPractice(words, frame, this.maker, this.signal);

  private setMainButton(name: string, act: () => unknown): void {
    [this.mainButton.textContent, this.mainAction] = [name, act];
  }

  private close(): void {
    if (this.input.mode === 'why') this.input.setMode('value');
    this.showIdle();
  }

  private edited(): void {
    this.save();
    this.showIdle();
    if (this.game.isFull && !this.game.isSolved) void this.check();
  }

  private edit(change: () => void): void {
    change();
    if (this.input.mode === 'why') this.input.setMode('value');
    this.edited();
  }

  /** Asks the engine about the position. Gives nothing if that is cancelled, or fails. */
  private async ask<J extends Job>(
    label: string,
    job: J,
    more: Partial<Input<J>> = {},
  ): Promise<Output<J> | undefined> {
    try {
      const answer = await this.activity.run(label, job, {
        ...this.sources,
        state: this.game.stateToAsk(),
        ...more,
      } as Input<J>);
      if (answer !== CANCELLED) return answer;
      this.showsMap = false;
      this.showIdle();
    } catch (error) {
      const paragraphs = [sentenceOf(error), 'Your game is as it was.'];
      this.helpText.tell({ label, headline: 'That did not work', paragraphs }, {}, this.closeButton());
      this.bringIntoView();
    }
    return undefined;
  }

  /** Shows the start of an answer. On a small screen, the game then fills it, and the words scroll by themselves. */
  private bringIntoView(): void {
    this.gameView.classList.add('answering');
    this.helpText.element.parentElement!.scrollTop = 0;
    scrollTo(0, matchMedia('(max-width: 46rem)').matches ? this.element.offsetTop : 0);
  }

  private closeButton(): HTMLElement {
    return button('Close', () => this.close());
  }

  private async hint(place = 0): Promise<void> {
    if (this.game.isSolved) return this.close();
    const advice = await this.ask('Looking for a hint', 'hint', { fill: !this.game.keepsPencilMarks });
    // The ring round the chosen cell would be taken for part of the hint.
    if (advice) this.input.select(undefined);
    if (advice) this.showAdvice(advice, Math.min(place, advice.story.frames.length - 1));
  }

  /** One frame of some advice, with a button for what comes next. `wrong` is a cell whose entry it refutes. */
  private showAdvice(advice: Advice, place: number, wrong?: number): void {
    const { game } = this;
    const { story, mistakes } = advice;
    const findings = game.worthWriting(game.layout.numbering.encode(advice.findings));
    const actions = [this.closeButton()];
    if (place > 0) actions.unshift(button('Back', () => this.showAdvice(advice, place - 1, wrong)));
    const mainAction = (short: string, long: string, act: () => unknown): void => {
      this.setMainButton(short, act);
      actions.unshift(button(long, act));
    };
    const isLast = place === story.frames.length - 1;
    const takeOut = (): void => this.edit(() => game.erase(wrong!));
    if (wrong !== undefined && !isLast) actions.unshift(button('Take it out', takeOut));
    if (!isLast) mainAction('More', 'Tell me more', () => this.showAdvice(advice, place + 1, wrong));
    else if (mistakes.length) mainAction('Mend', 'Take it back', () => this.retract(mistakes));
    else if (wrong !== undefined) mainAction('Mend', 'Take it out', takeOut);
    else if (findings.length) mainAction('Apply', 'Write it in', () => this.edit(() => game.learn(findings)));
    else this.setMainButton('Hint', () => this.hint());
    this.helpText.show(story, place, ...actions);
    this.bringIntoView();
  }

  private retract(mistakes: Fact[]): void {
    this.edit(() => this.game.retract(this.game.layout.numbering.encode(mistakes)));
  }

  private async check(): Promise<void> {
    if (this.game.opened.solutions === 'none' || this.game.isSolved) return this.hint();
    const mistakes = await this.ask('Checking', 'check');
    if (mistakes) this.report(mistakes);
  }

  private report(mistakes: Fact[]): void {
    const { game, helpText } = this;
    const { numbering } = game.layout;
    this.setMainButton('Hint', () => this.hint());
    this.bringIntoView();
    if (!mistakes.length) {
      const paragraphs = [
        game.isFull ? 'This is one of the puzzle’s solutions.' : 'All that you have written so far is right.',
      ];
      return helpText.tell({ label: 'Check', headline: 'No mistakes', paragraphs }, {}, this.closeButton());
    }
    const names = new Names(numbering.variables);
    const [entries, erased] = [true, false].map((kind) => mistakes.filter((fact) => fact.holds === kind));
    const doubt =
      game.opened.solutions === 'many'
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
      this.closeButton(),
    ];
    this.setMainButton('More', () => this.hint(1));
    helpText.tell(frame, { mistakes: numbering.encode(entries), scope }, ...actions);
  }

  private async why(cell: number, chosen?: number): Promise<void> {
    const { game } = this;
    const entry = game.position[cell];
    const drawn = game.choices(cell).filter((value) => !game.isBlank(cell, value));
    const filled = game.isEdge(cell) ? drawn[0] : game.isBinary(cell) ? drawn.at(-1) : undefined;
    const value = chosen ?? (typeof entry === 'number' ? entry : filled);
    if (value === undefined) return this.showIdle();
    const fact = game.layout.numbering.decode(game.layout.numbering.code(cell, value));
    // An entry cannot be its own reason.
    const marks = game.stateToAsk(typeof entry === 'number' ? cell : undefined);
    const advice = await this.ask('Working out why', 'why', { fact, state: marks });
    if (advice) this.showAdvice(advice, 0, value === entry && advice.status === 'false' ? cell : undefined);
  }

  private switchMap(): void {
    this.showsMap = !this.showsMap;
    this.close();
    if (this.showsMap) this.bringIntoView();
  }

  private async map(): Promise<void> {
    const story = await this.ask('Mapping', 'map', { skipRoutine: !this.game.keepsPencilMarks });
    if (story) this.helpText.show(story, 0);
    else if (story === null) {
      const paragraphs = ['The position has a mistake, and nothing true follows from that. Check finds it.'];
      this.helpText.tell({ label: 'Difficulty map', headline: 'There is no map from here', paragraphs }, {});
    }
  }

  private async pencilIn(): Promise<void> {
    const candidates = await this.ask('Pencilling', 'candidates');
    if (candidates) this.edit(() => this.game.pencilIn(candidates));
  }

  private async explain(shortest = false): Promise<void> {
    const { game } = this;
    const mistakes = game.opened.solutions === 'none' || game.isSolved ? [] : await this.ask('Checking', 'check');
    if (mistakes?.length) return this.report(mistakes);
    // From an empty or a finished board, it is the whole solution that is wanted.
    const start = game.isSolved || game.isEmpty ? { state: {} } : {};
    const told = mistakes && (await this.ask('Explaining', 'explain', { ...start, shortest }));
    if (told) this.stepThrough(told.story, told.complete);
  }

  private stepThrough(story: Story, complete: boolean): void {
    const leave = (): void => {
      fill(this.element, this.gameView);
      this.showIdle();
      this.input.frame.focus({ preventScroll: true });
    };
    showSteps(this.element, story, complete, this.signal, leave, this.offerPractice);
  }
}
