// Files that the user chooses or drops.
import { decodeText, defaultLimits, raise, type Source } from '../../src/browser/studio.js';
import { element, type Screen } from './dom.js';
import { notify, dismiss, sentenceOf } from './messages.js';

type Receive = (sources: Source[]) => unknown;

async function read(files: File[], receive: Receive): Promise<void> {
  dismiss('file');
  const sources: Source[] = [];
  for (const file of files) {
    try {
      if (file.size > 3 * defaultLimits.fileSize) raise('it is too large to be a puzzle or a model');
      const bytes = await file.arrayBuffer().catch(() => raise('it is a folder, or cannot be read'));
      sources.push({ name: file.name, text: decodeText(new Uint8Array(bytes), file.name) });
    } catch (error) {
      return notify('file', `${file.name} was not opened. ${sentenceOf(error)}`);
    }
  }
  if (sources.length) receive(sources);
}

export function chooseFiles(receive: Receive): void {
  const input = element('input', { type: 'file', multiple: true });
  input.addEventListener('change', () => void read([...input.files!], receive));
  input.click();
}

/** Takes files that are dropped anywhere on the page, even on an editor. */
export function acceptDrops({ signal }: Screen, receive: Receive): void {
  const handle = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    document.body.classList.toggle('dropping', event.type === 'dragover');
    if (event.type === 'drop') void read([...event.dataTransfer.files], receive);
  };
  for (const type of ['dragover', 'dragleave', 'drop'] as const)
    addEventListener(type, handle, { signal, capture: true });
}

export function isModel({ name, text }: Source): boolean {
  return /\.(eprime|essence)$/i.test(name) || /^[ \t]*(find|given|such\s+that)\s/m.test(text);
}
