import type { Story } from '../../src/browser/viewer.js';
import { download } from '../viewer/steps.js';
import { fileName } from './dom.js';
import { notify } from './messages.js';

/** Saves a story as the standalone page. What writes that is large, and is loaded only now. */
export async function downloadPage(story: Story): Promise<void> {
  const writer = await import('../../src/browser/page.js').catch(() =>
    notify('file', 'The page could not be made. Check the connection, then reload.'),
  );
  if (writer) download(fileName(story.title, '.html'), 'text/html', await writer.renderStory(story));
}
