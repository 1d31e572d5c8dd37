// The standalone page: reads its story, and ties the view to the address bar.
import { unpack } from '../../src/browser/viewer.js';
import { addButton, icons } from './controls.js';
import { illustrateForPrint } from './print.js';
import { mountSteps } from './steps.js';

const transcript = document.getElementById('transcript')!;
const texts = Array.from(transcript.querySelectorAll('ol > li'), (line) => line.textContent ?? '');
const story = unpack(document.getElementById('story')!.textContent!, texts);

function linked(): number {
  return Math.max(
    0,
    story.frames.findIndex(({ id }) => `#${id}` === location.hash),
  );
}

/** Browsers limit how often the address may change, so a drag along the chart records only where it rests. */
let recording: ReturnType<typeof setTimeout> | undefined;
let pending: string | undefined;

function record(): void {
  if (pending !== undefined) history.replaceState(null, '', pending);
  recording = pending === undefined ? undefined : setTimeout(record, 350);
  pending = undefined;
}

const view = mountSteps(document.getElementById('viewer')!, story, {
  start: linked(),
  keys: document,
  onMove({ id }, jump) {
    if (jump) {
      clearTimeout(recording);
      record();
      history.pushState(null, '', `#${id}`);
    } else {
      pending = `#${id}`;
      if (recording === undefined) record();
    }
  },
});
document.documentElement.classList.add('scripted');
addEventListener('hashchange', () => {
  pending = undefined;
  view.go(linked());
});
illustrateForPrint(transcript, view.timeline);

addButton(document.querySelector('header')!, 'Switch between light and dark', icons.theme).on('click', () => {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === 'dark' : matchMedia('(prefers-color-scheme: dark)').matches;
  dataset.theme = dark ? 'light' : 'dark';
});
