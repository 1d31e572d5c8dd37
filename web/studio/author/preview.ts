// What stands beside the editors: the board with its explanation, and how often each `$#CON` is used.
import { compareSolutions, type ConSummary, type ConUse, type Examples } from '../../../src/browser/editor.js';
import type { Sources } from '../../../src/browser/studio.js';
import type { Story, StoryRule } from '../../../src/browser/viewer.js';
import type { Diagnostic } from '../../../src/index.js';
import { showSideBySide } from '../../viewer/board-view.js';
import { mountSteps, type StepsView } from '../../viewer/steps.js';
import { button, element, fill } from '../dom.js';
import { Activity, CANCELLED } from '../engine/activity.js';
import { diagnosticsOf } from '../messages.js';

export interface PreviewEvents {
  onDiagnostics(diagnostics: readonly Diagnostic[]): void;
  onRule(rule: StoryRule): void;
}

const verdicts = { none: 'No solution', one: 'One solution', many: 'Many solutions' };

export class Preview {
  readonly element = element('section', { class: 'preview', 'aria-label': 'Preview' });
  /** The explanation that is shown. */
  story?: Story;
  private readonly activity: Activity;
  private readonly status = element('p', { class: 'verdict', role: 'status' });
  private readonly steps = element('div');
  private readonly uses = element('div');
  private view?: StepsView;

  constructor(
    signal: AbortSignal,
    private readonly events: PreviewEvents,
  ) {
    this.activity = new Activity(signal);
    const top = element('div', { class: 'status-bar' }, this.status, this.activity.element);
    this.element.append(top, this.steps, this.uses);
    // The board sticks just below the status, which may wrap.
    const observer = new ResizeObserver(() =>
      this.element.style.setProperty('--status-height', `${top.offsetHeight}px`),
    );
    observer.observe(top);
    signal.addEventListener('abort', () => (observer.disconnect(), this.clear()));
  }

  /** The texts have changed, so whatever is being worked out is out of date. */
  interrupt(): void {
    this.activity.drop();
  }

  clear(advice = ''): void {
    this.interrupt();
    this.view?.destroy();
    this.view = this.story = undefined;
    fill(this.uses);
    fill(this.status, advice);
  }

  async refresh(sources: Sources): Promise<void> {
    const { activity, events } = this;
    const cancelled = (): void =>
      this.stale(
        'Cancelled. ',
        button('Run again', () => this.refresh(sources), 'link'),
      );
    try {
      const review = await activity.run('Checking', 'review', sources);
      if (review === CANCELLED) return cancelled();
      if (review === 'needs a model')
        return (events.onDiagnostics([]), this.clear('Now write a model for this puzzle.'));
      events.onDiagnostics(review.warnings);
      if (!review.solutions)
        return this.stale('The model reads well. Give it a puzzle, to see the board and the steps.');
      const verdict = verdicts[review.solutions];
      if (!review.explainable) return this.stale(`${verdict}. Mark a find with $#VAR, to see the board and the steps.`);
      fill(this.status, verdict);
      const told = await activity.run('Explaining', 'explain', sources);
      if (told === CANCELLED) return cancelled();
      // Drawing the board and wording the steps may find more to warn of.
      events.onDiagnostics([
        ...new Map([...review.warnings, ...told.warnings].map((each) => [JSON.stringify(each), each])).values(),
      ]);
      this.show(told.story);
      fill(this.status, [verdict, ...told.tags, ...(told.complete ? [] : ['stopped early'])].join(' · '));
      this.tabulate(review.cons ?? [], told.uses);
      if (review.examples) this.compare(review.examples);
    } catch (error) {
      events.onDiagnostics(diagnosticsOf(error));
      this.stale(
        this.view
          ? 'There is an error. This is the last version that worked.'
          : 'There is an error. It is listed under the model.',
      );
    }
  }

  private stale(...words: (string | Node)[]): void {
    fill(this.status, ...words);
    this.steps.classList.add('stale');
  }

  private show(story: Story): void {
    const { view } = this;
    const atEnd = view && view.place === view.timeline.story.frames.length - 1;
    const { scrollTop } = this.element;
    view?.destroy();
    this.story = story;
    this.steps.classList.remove('stale');
    const onRule = (rule: StoryRule): void => this.events.onRule(rule);
    this.view = mountSteps(this.steps, story, { start: atEnd ? Infinity : view?.place, onRule });
    this.element.scrollTop = scrollTop;
  }

  /** Where two solutions differ is where a clue or a rule is missing. */
  private compare(examples: Examples): void {
    const { layout } = this.view!.timeline;
    showSideBySide(this.uses, layout, compareSolutions(layout.numbering, examples));
  }

  private tabulate(cons: ConSummary[], uses: Map<string, ConUse>): void {
    const rows = cons.map(({ name, rules, texts }) => {
      const { steps = 0, citations = 0 } = uses.get(name) ?? {};
      const label = element('th', { scope: 'row' }, element('code', {}, name), element('small', {}, texts[0] ?? ''));
      return element('tr', {}, label, ...[rules, steps, citations].map((number) => element('td', {}, String(number))));
    });
    const titles = ['$#CON', 'Rules', 'Steps', 'Times cited'].map((title) => element('th', { scope: 'col' }, title));
    const head = element('thead', {}, element('tr', {}, ...titles));
    const caption = element('caption', {}, 'How often each $#CON is used');
    fill(
      this.uses,
      rows.length > 0 && element('table', { class: 'uses' }, caption, head, element('tbody', {}, ...rows)),
    );
  }
}
