import { element } from './dom.js';

/** A message, with what it has between backticks set as code. */
export function withCode(text: string): HTMLElement {
  return element(
    'span',
    {},
    ...text.split(/`([^`'\n]+)`/).map((part, at) => (at % 2 ? element('code', {}, part) : part)),
  );
}
