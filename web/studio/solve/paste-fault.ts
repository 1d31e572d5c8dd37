// What is wrong with a pasted puzzle, in a player's words. The engine's are for someone who has a model in front of them.
import { DemystifyError, type Kind } from '../../../src/browser/studio.js';
import type { Diagnostic } from '../../../src/index.js';

/** Of models and of the command line. */
const JARGON = /\b(matri(x|ces)|models?|letting|given '|int\(|demystify \w|--\w|\$#)/i;

/** `kind` is the one that the player chose, and `text` what they pasted. */
export function forPlayer(error: unknown, kind: Kind | undefined, text: string): unknown {
  if (!(error instanceof DemystifyError)) return error;
  const reworded = error.diagnostics.map((diagnostic) => {
    const message = error.code === 'limit' ? 'this puzzle is too large to play here' : reword(diagnostic, kind, text);
    // A line of the kind's model would mean nothing.
    const isPasted = diagnostic.excerpt !== undefined && text.includes(diagnostic.excerpt);
    return isPasted ? { ...diagnostic, message } : { severity: diagnostic.severity, message };
  });
  const distinct = reworded.filter(({ message }, n) => reworded.findIndex((other) => other.message === message) === n);
  return new DemystifyError(error.code, distinct);
}

function reword({ message }: Diagnostic, kind: Kind | undefined, text: string): string {
  if (!text.trim()) return 'there is nothing here yet: paste a puzzle, or pick a kind below';
  if (/does not say what kind/.test(message)) return 'this puzzle does not say what kind it is; choose its kind';
  const other = /of the kind '([\w-]+)', but|^this is an (x-sudoku)/.exec(message);
  if (other) return `this is a puzzle of another kind, ${other[1] ?? other[2]}; choose that, or “Any kind”`;
  if (/^this text holds .*puzzles?;/.test(message)) return message.replace(/;.*/, '; paste just one');
  const extra = /^this puzzle has (.+), which the model would ignore/.exec(message);
  if (extra) return `this puzzle has ${extra[1]}, which this kind has no rule for; choose “Any kind”`;

  // A name that the player did not write is one of the model's.
  const plain = message.replace(/'([a-z]\w+)'/gi, (quoted, name) => (text.includes(name) ? quoted : 'this kind'));
  const [cause] = plain.split('; ');
  if (!JARGON.test(plain)) return plain;
  if (!JARGON.test(cause) && !/gives no value/.test(cause)) return cause;
  const formats = [...(kind?.formats ?? []), '.param file'].join(', ');
  if (!kind) return 'this is not a whole puzzle of any kind that is known here; choose its kind, to hear more';
  return `this is not a whole ${kind.name.replaceAll('-', ' ')} puzzle; that kind is read from: ${formats} or JSON`;
}
