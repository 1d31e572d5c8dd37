// The keypad: a key for each value of the selected cell.
import type { Layout } from '../../../src/browser/viewer.js';
import { button, element, fill } from '../dom.js';

/** More values than this are entered in a field. */
const MOST_KEYS = 64;

export function valueName({ numbering, looks, sites }: Layout, cell: number, value: number): string {
  const variable = numbering.variableOf[cell];
  const { valueNames, domain } = numbering.variables[variable];
  if (valueNames) return valueNames[value].split('|')[0];
  const site = sites[cell];
  if (site?.kind !== 'edge' || domain.length > 2) return looks[variable].labels[value];
  return !Number(domain[value]) ? 'a cross' : site.style === 'border' ? 'a wall' : 'a line';
}

/** What is typed for a value: a number as itself, a Boolean as 0 or 1, and anything else as its place, from 1. */
export function keysFor({ numbering }: Layout, cell: number, place: number): string {
  const value = numbering.domain(cell)[place];
  return String(typeof value === 'string' ? place + 1 : Number(value));
}

export class Keypad {
  readonly element = element('div', { class: 'keypad', role: 'group', 'aria-label': 'Values' });
  private variable = -1;

  constructor(
    private readonly layout: Layout,
    private readonly press: (value: number) => void,
  ) {}

  show(cell: number): void {
    const variable = this.layout.numbering.variableOf[cell];
    if (variable === this.variable) return;
    this.variable = variable;
    const { live } = this.layout.looks[variable];
    fill(this.element, ...(live.length > MOST_KEYS ? [this.field(cell, live)] : live.map((n) => this.key(cell, n))));
  }

  private key(cell: number, value: number): HTMLElement {
    const { layout } = this;
    const name = valueName(layout, cell, value);
    const picture = layout.sites[cell]?.kind === 'tile' && layout.looks[this.variable].pictures[value];
    const key = button(name, () => this.press(value), /^.?\d+$/.test(name) ? 'dm-button digit' : 'dm-button');
    key.title = `Key: ${keysFor(layout, cell, value)}`;
    if (picture) {
      const drawing = layout.pictures.draw(picture, 12, 12, 24);
      key.insertAdjacentHTML('afterbegin', `<svg viewBox="0 0 24 24" aria-hidden="true">${drawing}</svg>`);
      key.firstElementChild!.classList.add('dm-board');
    }
    return key;
  }

  private field(cell: number, live: number[]): HTMLElement {
    const input = element('input', { 'aria-label': 'Value', placeholder: 'A value, then Enter' });
    input.addEventListener('keydown', ({ key }) => {
      input.setCustomValidity('');
      if (key !== 'Enter') return;
      const names = (value: number): string[] => [
        valueName(this.layout, cell, value),
        keysFor(this.layout, cell, value),
      ];
      const value = live.find((each) => names(each).includes(input.value.trim()));
      if (value !== undefined) return this.press(value);
      input.setCustomValidity('The cell cannot have this value.');
      input.reportValidity();
    });
    return input;
  }
}
