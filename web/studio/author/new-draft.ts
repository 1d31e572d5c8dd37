// What a new draft can start from.
import { listModels } from '../../../src/browser/studio.js';
import { button, element, openDialog } from '../dom.js';
import type { Draft } from '../saved/formats.js';
import { starter } from './starter.js';

/** It opens a dialog, as a `<select>` would choose at every arrow key. */
export async function newDraftButton(create: (draft: Draft) => void): Promise<HTMLElement> {
  const bundled = (await listModels()).map(({ name, text, examples }) => ({
    name,
    model: text,
    puzzle: examples[0].text,
  }));
  const origins = [{ name: 'untitled', model: '', puzzle: '' }, starter, ...bundled];
  return button('New…', () => {
    const choices = origins.map((draft) =>
      button(draft.model ? draft.name : 'Empty', () => (dialog.close(), create(draft))),
    );
    const dialog = openDialog('New draft', element('div', { class: 'origins' }, ...choices));
    choices[0].focus();
  });
}
