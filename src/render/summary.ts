// What the first and last screens say.
import type { Trace } from '../trace/trace.js';
import { count } from '../wording/english.js';

/** A title is often just a file's name, such as "hard", so the kind of puzzle goes before it. */
export function titleOf({ title, kind }: Trace): string {
  const plain = (words: string): string => words.replace(/[-_]/g, ' ').toLowerCase();
  return kind && !plain(title).includes(plain(kind)) ? `${kind.replace(/(?<=\w\w)-/g, ' ')}: ${title}` : title;
}

export function difficulty({ hardest, proved, solutions, complete }: Trace, steps: number): string | undefined {
  if (solutions === 'none') return 'This puzzle has no solution. The next screen shows why.';
  if (!hardest) return undefined;
  const length = `${solutions === 'one' && complete ? 'The solution takes' : 'This page has'} ${count(steps, 'step')}.`;
  if (hardest === 1) return `${length} Each follows from one rule at a time.`;
  const doubt = proved ? ', and there is no way through with fewer.' : '.';
  return `${length} The hardest needs ${count(hardest, 'rule')} at once${doubt}`;
}

export function ending({ solutions, complete }: Trace): { headline: string; paragraphs: string[] } {
  const say = (headline: string, text: string): ReturnType<typeof ending> => ({ headline, paragraphs: [text] });
  if (solutions === 'none') return say('No solution', 'These rules cannot all hold together.');
  if (!complete) return say('Stopped early', 'The search was stopped here, with more still to be deduced.');
  if (solutions === 'one') return say('Solved', 'Every step was forced, so this is the only solution.');
  return say(
    'As far as logic goes',
    'The puzzle has more than one solution. The rules do not settle the cells that are still open.',
  );
}
