// Text to tokens. It never fails: what it cannot read becomes an `invalid` token, so an editor can use it too.
import { straighten } from './typography.js';

export interface Token {
  kind: 'name' | 'keyword' | 'number' | 'string' | 'symbol' | 'comment' | 'annotation' | 'invalid' | 'end';
  /** In its usual spelling: `forall` is `forAll`, `=>` is `->`, and every dash is `-`. */
  text: string;
  start: number;
  end: number;
}

/** Words that cannot be names. */
export const keywords: ReadonlySet<string> = new Set(
  'language given letting find where such that forAll exists sum int bool true false in union intersect'.split(' '),
);

/** Words that are special only in their place. */
export const softKeywords: ReadonlySet<string> = new Set(
  `be domain matrix indexed by of new type enum set function relation tuple xor subset subsetEq supset supsetEq
   branching on heuristic include default`.split(/\s+/),
);

const spellings = new Map([
  ['forall', 'forAll'],
  ['=>', '->'],
  ['<=>', '<->'],
  ['…', '..'],
]);

const LETTER = 'A-Za-z_\\u00c0-\\u00d6\\u00d8-\\u00f6\\u00f8-\\u1fff\\u3040-\\ud7ff';
const TOKEN = new RegExp(
  [
    `([${LETTER}][${LETTER}0-9]*)`,
    '([0-9]+)',
    '(\\$[^\\r\\n]*)',
    // Other languages' symbols come whole, so that a message can name them.
    '(==|&&|<>|//|/\\*)',
    `([<>]=?lex(?![${LETTER}0-9])|<[-=]>|-->|[-=]>|[<>!]=|\\.\\.|\\*\\*|/\\\\|\\\\/|[-()[\\]{},:;.|!+*/%=<>\`'…])`,
    '("[^"\\\\\\r\\n]*(?:\\\\.[^"\\\\\\r\\n]*)*")',
    '[\\ud800-\\udbff]?[^\\s\\u200b-\\u200d\\u2060]',
  ].join('|'),
  'g',
);

/** The tokens of `text`, comments included, then one of kind `end`. Offsets count from `offset`. */
export function tokenise(text: string, offset = 0): Token[] {
  const next = scanner(text, offset);
  const tokens = [next()];
  while (tokens.at(-1)!.kind !== 'end') tokens.push(next());
  return tokens;
}

/** As `tokenise`, but a token for each call, so that those of a large file need not all be kept. */
export function scanner(text: string, offset: number): () => Token {
  const plain = straighten(text).replace(/[′´]/g, "'");
  let at = 0;
  let end = offset;
  return () => {
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(plain);
    at = match ? TOKEN.lastIndex : plain.length;
    if (!match) return { kind: 'end', text: '', start: end, end };
    const word = spellings.get(match[0]) ?? match[0];
    let kind: Token['kind'] = 'invalid';
    if (match[5]) kind = 'symbol';
    else if (match[2]) kind = 'number';
    else if (match[1]) kind = keywords.has(word) ? 'keyword' : 'name';
    else if (match[6]) kind = 'string';
    else if (match[3]) kind = word[1] === '#' ? 'annotation' : 'comment';
    if (!match[3]) end = offset + at;
    return { kind, text: word, start: offset + match.index, end: offset + at };
  };
}

export function isComment(token: Token): boolean {
  return token.kind === 'comment' || token.kind === 'annotation';
}
