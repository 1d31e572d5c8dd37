// The words beside the board: a frame's reasoning, its rules, what it builds on, and the puzzle's other clues.
import { select, type Selection } from 'd3-selection';
import {
  capital,
  count,
  indentOf,
  Names,
  spotlightLine,
  spotlightRule,
  type Code,
  type Frame,
  type Spotlight,
  type StoryRule,
  type Timeline,
} from '../../src/browser/viewer.js';

export interface CommentaryActions {
  /** With no argument, the board goes back to the frame's own marks. */
  light(light?: Spotlight): void;
  go(place: number): void;
  save(): void;
  onRule?(rule: StoryRule): void;
}

type Block<E extends HTMLElement = HTMLElement> = Selection<E, unknown, null, undefined>;

const LONG_HEADLINE = 60;
const FEW_LINES = 5;
/** The sources of premises that no frame finds. */
const [GIVEN, UNTOLD] = [-2, -1];

/** A frame may join several steps, so it may list more rules than any one of them takes. */
function sizeTag(size: number, listed: number): string {
  if (listed <= size) return count(size, 'rule');
  return `${listed} rules, ${size === 1 ? 'one at a time' : `at most ${size} at once`}`;
}

export class Commentary {
  private readonly root: Block;
  private readonly step: Block<HTMLDivElement>;
  private readonly save: Block<HTMLButtonElement>;
  private readonly names: Names;
  /** Which of the folding lists the reader has open. */
  private readonly open = { rules: true, premises: false };
  private isWorkingShown = true;

  constructor(
    parent: Element,
    private readonly timeline: Timeline,
    private readonly actions: CommentaryActions,
  ) {
    this.names = new Names(timeline.story.puzzle.variables);
    this.root = select(parent).append('section').attr('class', 'dm-commentary').attr('aria-label', 'Explanation');
    this.step = this.root.append('div');
    this.addClues();
    this.save = this.root.append('p').append('button').attr('type', 'button').attr('class', 'dm-link');
    this.save.on('click', () => actions.save());
  }

  show(place: number): void {
    const { frames, rules } = this.timeline.story;
    const frame = frames[place];
    const { step } = this;
    const hadFocus = step.node()!.contains(document.activeElement);
    step.selectChildren().remove();

    const stepLabel = step.append('p').attr('class', 'dm-step-label');
    const steps = frames.filter(({ size }) => size !== undefined).length;
    const numbered = frame.id.startsWith('step-') && steps > 1;
    stepLabel.append('span').text(numbered ? `${frame.label} of ${steps}` : frame.label);
    if (frame.technique) stepLabel.append('span').attr('class', 'dm-technique').text(frame.technique);
    const used = [...new Set(frame.rules)];
    if (frame.size) stepLabel.append('span').attr('class', 'dm-size').text(sizeTag(frame.size, used.length));
    const heading = step.append('h2').attr('tabindex', -1).text(frame.headline);
    heading.classed('long', frame.headline.length > LONG_HEADLINE);
    if (hadFocus) heading.node()!.focus({ preventScroll: true });

    for (const text of frame.paragraphs ?? []) step.append('p').text(text);
    if (frame.summary && frame.lines!.length > FEW_LINES) step.append('p').text(frame.summary);
    this.addLines(frame);
    if (frame.lesson) step.append('p').attr('class', 'dm-lesson').text(frame.lesson);
    if (frame.aside) step.append('p').attr('class', 'dm-aside').text(frame.aside);
    this.addRules(frame, used);
    this.addPremises(place);
    this.save.text(`Save ${frame.compare ? 'these boards' : 'this board'} as a picture`);

    const cited = new Set(frame.rules?.map((rule) => rules[rule].text));
    this.root.selectAll<HTMLElement, string>('.dm-clues li').classed('cited', (text) => cited.has(text));
  }

  /** An item that lights the board while it is pointed at, or has the focus. */
  private item<E extends HTMLElement>(list: Block<E>, light: () => Spotlight): Block<HTMLLIElement> {
    const item = list.append('li').attr('tabindex', 0);
    const enter = (): void => {
      this.root.selectAll('.lit').classed('lit', false);
      item.classed('lit', true);
      this.actions.light(light());
    };
    const leave = (): void => {
      if (!item.classed('lit')) return;
      item.classed('lit', false);
      this.actions.light();
    };
    // A finger leaves as soon as it lifts, so a tap lights an item by giving it the focus.
    const byMouse = (act: () => void) => (event: PointerEvent) => event.pointerType !== 'touch' && act();
    const move = (): unknown => item.classed('lit') || enter();
    return item
      .on('pointermove', byMouse(move))
      .on('pointerleave', byMouse(leave))
      .on('focusin', enter)
      .on('focusout', leave);
  }

  private addLines(frame: Frame): void {
    if (!frame.lines?.length) return;
    const list = this.step.append('ol').attr('class', 'dm-lines');
    const { lines, folded } = frame;
    const items = lines.map(({ kind, depth }, place) =>
      this.item(list, () => spotlightLine(frame, place, this.timeline.story.rules)).attr(
        'class',
        `${kind} d${indentOf(depth)}`,
      ),
    );
    const toggle =
      folded && this.step.append('p').append('button').attr('type', 'button').attr('class', 'dm-link dm-working');
    const write = (): void => {
      items.forEach((item, place) =>
        item.text((this.isWorkingShown ? undefined : folded?.[place]) ?? lines[place].text),
      );
      toggle?.text(`${this.isWorkingShown ? 'Hide' : 'Show'} the working`);
    };
    toggle?.on('click', () => {
      this.isWorkingShown = !this.isWorkingShown;
      write();
    });
    write();
  }

  private folding(name: keyof Commentary['open'], title: string): Block<HTMLUListElement> {
    const details = this.step.append('details').attr('class', `dm-${name}`).property('open', this.open[name]);
    details.on('toggle', () => (this.open[name] = details.property('open')));
    details.append('summary').text(title);
    return details.append('ul');
  }

  private addRules(frame: Frame, used: number[]): void {
    if (!used.length) return;
    const { rules } = this.timeline.story;
    const { onRule } = this.actions;
    const list = this.folding('rules', used.length === 1 ? 'The rule used' : 'The rules used');
    for (const rule of used) {
      const item = this.item(list, () => spotlightRule(frame, rule, rules)).text(capital(rules[rule].text));
      if (!onRule) continue;
      item.on('click', () => onRule(rules[rule]));
      const { file, line } = rules[rule];
      const place = file ? `${file}, line ${line}` : `line ${line}`;
      item.append('button').attr('type', 'button').attr('class', 'dm-link dm-source').text(place);
    }
  }

  /** Premises are grouped by the step that found them, or by how they come to be on the board. */
  private addPremises(place: number): void {
    const { story, layout } = this.timeline;
    const { premises = [] } = story.frames[place];
    if (!premises.length) return;
    const groups = new Map<number, Code[]>();
    for (const code of premises) {
      const isGiven = story.isAnswer && layout.given(layout.numbering.cell(code)) >= 0;
      const source = isGiven ? GIVEN : (this.timeline.source(code, place) ?? UNTOLD);
      groups.set(source, [...(groups.get(source) ?? []), code]);
    }
    const list = this.folding('premises', 'What it builds on');
    for (const [source, uses] of [...groups].sort(([a], [b]) => a - b)) {
      const words = this.names.facts(uses.map((code) => layout.numbering.decode(code)));
      const item = this.item(list, () => ({ uses })).text(`${capital(words)} `);
      if (source < 0) {
        const origin = source === GIVEN ? 'given' : 'on the board';
        if (story.isAnswer) item.append('span').attr('class', 'dm-source').text(origin);
        continue;
      }
      const { id, label } = story.frames[source];
      const link = item.attr('tabindex', null).append('a').attr('class', 'dm-source').attr('href', `#${id}`);
      link.text(label.toLowerCase()).on('click', (event: MouseEvent) => {
        if (event.ctrlKey || event.metaKey || event.shiftKey) return;
        event.preventDefault();
        this.actions.go(source);
      });
    }
  }

  private addClues(): void {
    const { clues, tables } = this.timeline.story.puzzle.board;
    if (!clues.length && !tables.length) return;
    this.root.append('h3').text('Clues');
    if (clues.length) {
      this.root.append('ul').attr('class', 'dm-clues').selectAll('li').data(clues).join('li').text(capital);
    }
    for (const { name, rows } of tables) {
      const scroller = this.root.append('div').attr('class', 'dm-scroll').attr('tabindex', 0);
      const table = scroller.attr('role', 'group').attr('aria-label', name).append('table').attr('class', 'dm-table');
      table.append('caption').text(name);
      const lines = table.append('tbody').selectAll('tr').data(rows).join('tr');
      lines
        .selectAll('td')
        .data((row) => row)
        .join('td')
        .text(String);
    }
  }
}
