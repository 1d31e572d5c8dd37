// What a new draft can start from.
import { bundledNames, findBundled } from '../../../src/browser/studio.js';
import { button, element, openDialog } from '../dom.js';
import type { Draft } from '../saved/formats.js';
import { draftText } from './draft-text.js';
import { starter } from './starter.js';

/** It opens a dialog, as a `<select>` would choose at every arrow key. */
export function newDraftButton(create: (draft: Draft) => void): HTMLElement {
  return button('New…', () => {
    const start = (draft: Draft): void => (dialog.close(), create(draft));
    const choices = [
      button('Empty', () => start({ name: 'untitled', model: '', puzzle: '' })),
      button(starter.name, () => start(starter)),
      ...bundledNames.map(({ name }) => button(name, async () => start(await bundledDraft(name)))),
    ];
    const dialog = openDialog('New draft', element('div', { class: 'origins' }, ...choices));
    choices[0].focus();
  });
}

async function bundledDraft(name: string): Promise<Draft> {
  const model = (await findBundled(name))!;
  return { name, model: draftText(model), puzzle: model.examples[0].text };
}
