// Links that cannot be read: what each is, and what to do with it. Nothing is ever fetched.
import { raise } from '../base/error.js';
import { quoted, type Piece } from './lines.js';

const ONLY_ITS_SITE = 'which only its site can expand';
const TYPE_IT = "give the puzzle as a grid or a parameter file ('demystify models KIND' lists its parameters)";

/** The applets that came before pzprjs, each with codings of its own. */
export const OLD_APPLET = /kanpen\.net|geocities(\.co)?\.jp\/(heyawake|pencil_applet)|indi\.s58\.xrea\.com/i;

const advice: [RegExp, string][] = [
  [
    /^(tinyurl\.com|bit\.ly|t\.co|goo\.gl|is\.gd|git\.io|ow\.ly|buff\.ly|rb\.gy|cutt\.ly|tiny\.cc|shorturl\.at)\//,
    `a short link, ${ONLY_ITS_SITE}; open it in a browser, and copy the address that it leads to`,
  ],
  [
    /^f-puzzles\.com\/.*[?&]id=/,
    `a short link to f-puzzles, ${ONLY_ITS_SITE}; open it, press Export, and copy the long link with '?load='`,
  ],
  [
    /^f-puzzles\.com|[/=]fpuz/,
    'an f-puzzles link with no puzzle in it, or one that is cut short; copy the whole link again',
  ],
  [
    /^[^/]*(sudokupad|crackingthecryptic).*[/=](scl|ctc|scf)\S{20}/,
    "SudokuPad's own format, which holds a drawing of the clues and not what they mean; ask the setter for the " +
      'f-puzzles link, or enter the puzzle at f-puzzles.com and give the link from its Export',
  ],
  [
    /^[^/]*(sudokupad|crackingthecryptic)/,
    "a short link to SudokuPad, which holds only the puzzle's name on that site; give the setter's f-puzzles link, " +
      "or a SudokuPad link that has 'fpuzzles' in it",
  ],
  [
    OLD_APPLET,
    'a link to an old applet, whose coding cannot be read; on puzz.link, use File, then Import from URL, and then Export URL',
  ],
  [/penpa/, `a Penpa link, which holds a drawing and not its rules; ${TYPE_IT}`],
  [/^webpbn\.com/, "a link to webpbn, which holds only a puzzle's number; save it as XML from the site's Export page"],
  [/^[^/]*sudokuwiki/, "a SudokuWiki link with no '?bd=' and so no puzzle; copy the one from 'Email This Board'"],
  [
    /^[^/]*sudokuexchange/,
    "a Sudoku Exchange link with no '?s=' and so no puzzle; open the puzzle, and copy its address",
  ],
  [
    /^(puzz\.link|pzv\.jp|pzplus|pzprxs)/,
    'a link to a page, with no puzzle in it; open the puzzle, and use File, then Export URL',
  ],
  [
    /[=/#][\d.]{81}(?![\d.])/,
    'a link from a site whose rules are not known; if it is of a plain sudoku, give its 81 digits alone',
  ],
];

export function refuseLink(link: Piece): never {
  const address = link.text.toLowerCase().replace(/^(\w+:\/\/)?(www\.)?/, '');
  const known = advice.find(([pattern]) => pattern.test(address));
  if (known) raise(`this is ${known[1]}`, link);
  raise(
    `this link to ${quoted(address.split(/[/?#]/)[0])} holds no puzzle that can be read, and no page is fetched; ${TYPE_IT}`,
    link,
  );
}
