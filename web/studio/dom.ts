// Elements from code. Strings become text nodes, so users' text stays text.
type Child = Node | string | false | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== false) node.setAttribute(name, value === true ? '' : String(value));
  }
  return fill(node, ...children);
}

/** Replaces an element's children. */
export function fill<E extends Element>(parent: E, ...children: Child[]): E {
  parent.replaceChildren(...children.filter((child) => child !== undefined && child !== false));
  return parent;
}

export function button(text: string, act: () => unknown, style = 'dm-button'): HTMLButtonElement {
  const node = element('button', { type: 'button', class: style }, text);
  node.addEventListener('click', () => void act());
  return node;
}

export const PRIMARY = 'dm-button primary';

/** Whether a key press belongs to a text field or a dialog. */
export function isTyping(event: Event): boolean {
  const [target] = event.composedPath();
  return target instanceof Element && target.closest('input, textarea, select, [contenteditable], dialog') !== null;
}

export function capitalise(text: string): string {
  return text.replace(/^\p{Ll}(?=[\p{L}'’-]*(?:[ ,:]|$))/u, (letter) => letter.toUpperCase());
}

export function fileName(title: string, extension: string): string {
  return `${
    title
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 80) || 'puzzle'
  }${extension}`;
}

export function shortDate(time: number): string {
  return new Date(time).toLocaleDateString(undefined, { day: 'numeric', month: 'short' });
}

/** A modal dialog, which is removed when it closes. */
export function openDialog(title: string, ...children: Child[]): HTMLDialogElement {
  const dialog = element('dialog', { 'aria-label': title });
  const close = button('Close', () => dialog.close());
  fill(dialog, element('div', { class: 'heading' }, element('h2', {}, title), close), ...children);
  dialog.addEventListener('close', () => dialog.remove());
  document.querySelector('main')!.append(dialog);
  dialog.showModal();
  return dialog;
}

/** One screen of the studio. `signal` aborts when the user leaves it. */
export interface Screen {
  root: HTMLElement;
  signal: AbortSignal;
}

export function go(route: string): void {
  if (location.hash === `#${route}`) dispatchEvent(new HashChangeEvent('hashchange'));
  else location.hash = route;
}

/** Changes the address, with no new entry in the history and no change of screen. */
export function rename(route: string): void {
  history.replaceState(null, '', `#${route}`);
}

export function setTitle(title: string): void {
  document.title = `${title} · Demystify`;
}
