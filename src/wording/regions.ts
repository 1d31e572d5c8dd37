// What a line about a piece or a loop points out, as a clause. The nouns are the model's names for its values.
import type { Form } from '../trace/forms.js';
import type { Fact, Region } from '../trace/trace.js';
import { count } from './english.js';
import type { Names } from './names.js';

/** The most characters of cells that are spelt out. The board lights them all. */
const LONGEST_LIST = 60;

/** Whether a line's words name each fact of its region. The board lights it as one in any case. */
export function isSpelt(names: Names, form: Form, { facts }: Region, gives: readonly Fact[]): boolean {
  if (form === 'closing' || (form === 'walled-in' && gives.length > 0)) return false;
  return names.cells(facts.filter((fact) => names.has(fact))).length <= LONGEST_LIST;
}

/** `gives` is what the line finds; nothing, where it is a contradiction. */
export function wordRegion(names: Names, form: Form, region: Region, gives: readonly Fact[]): string {
  const { facts, size, isComplete, isFromRest, isOfClue } = region;
  const here = names.cells(gives);
  if (form === 'closing') {
    // Where some edges are no cells, as those from room to room are not, their number is not one that the board shows.
    const loop = facts.length + 1 < size! ? 'a loop' : `a loop of ${count(size!, 'edge')}`;
    if (isComplete) return `${loop} is closed already`;
    return gives.length > 0
      ? `${here} would close ${loop}, and leave others out`
      : `that closes ${loop}, and leaves others out`;
  }
  const [piece, many] = wordPiece(names, facts);
  const verb = (one: string, several: string): string => `${piece} ${many ? several : one}`;
  const cells = size === undefined ? undefined : count(size, 'cell');
  if (form === 'full') {
    if (isComplete) return `${verb('is', 'are')} complete`;
    const whole = cells ? `one piece of more than ${cells}` : `one piece${isOfClue ? ' with two numbers' : ''}`;
    return gives.length > 0 ? `${here} would join ${piece} into ${whole}` : `${verb('makes', 'make')} ${whole}`;
  }
  const it = many ? 'they' : 'it';
  if (form === 'out-of-reach') {
    if (facts.length === 0) return `no number has enough cells left to reach ${names.cells(gives, 'or')}`;
    if (gives.length === 0) return `no number has enough cells left to reach ${piece}`;
    const joined = `with ${names.cells(gives, 'or')} joined on`;
    return `${joined}, every way from ${piece} to a number would take in too many cells, or a second number`;
  }
  if (form === 'misfit') {
    const excess = isOfClue ? 'take in too many, or another number' : 'take in too many';
    if (facts.length === 0) return `every way to grow to ${cells} from ${here} would ${excess}`;
    if (gives.length === 0) return `every way for ${piece} to grow to ${cells} would ${excess}`;
    return `however ${verb('grows', 'grow')} to ${cells}, ${it} will touch ${here}`;
  }
  const aim = isFromRest
    ? 'reach the rest'
    : cells
      ? `grow to ${cells}`
      : isOfClue
        ? 'be reached by a number'
        : 'reach far enough';
  const isOfSizes = !isFromRest && !cells && gives.length > 1 && gives.every((fact) => names.isNumeral(fact));
  if (form === 'way-out' && facts.length === 0 && /\p{Dash}/u.test(names.cell(gives[0]))) {
    return `what lies at one end of ${here} has no other way to ${aim}`;
  }
  if (form === 'way-out') return `${piece} can ${aim} only through ${here}`;
  if (gives.length === 0) return `${verb('is', 'are')} walled in, and cannot ${aim}`;
  return `${here} ${new Set(gives.map((fact) => names.cell(fact))).size > 1 ? 'are' : 'is'} walled in, and could not ${isOfSizes ? 'grow that large' : aim}`;
}

/** "the sea cells at r9c8 and r9c9", "the 3s at r1c1 and r1c2", "the sea cells joined to r1c1"; and whether it is plural. */
function wordPiece(names: Names, all: readonly Fact[]): [words: string, many: boolean] {
  if (all.length === 0) return ['one part of the board', false];
  // A line between two cells has a name made of theirs, or of several words. Where the piece has cells, those will do.
  const isCell = (fact: Fact): boolean => !/[\s\p{Dash}]/u.test(names.cell(fact));
  if (!all.some(isCell)) {
    const links = names.cells(all);
    return [`the group joined by ${links.length <= LONGEST_LIST ? links : `${names.cell(all[0])} and others`}`, false];
  }
  const facts = all.filter(isCell);
  const [first] = facts;
  const many = facts.length > 1;
  const isAlike = facts.every((fact) => fact.holds && names.declaredName(fact) === names.declaredName(first));
  const name = names.value(first.var, first.value, many);
  let noun = many ? 'cells' : 'cell';
  if (isAlike && names.isNumeral(first)) noun = many ? `${name}s` : name;
  else if (isAlike && names.isThing(first)) noun = name.replace(/^an? /, '');
  else if (isAlike && !names.variable(first.var)!.phrasings) noun = `${name} ${noun}`;
  const cells = names.cells(facts);
  return [
    cells.length <= LONGEST_LIST ? `the ${noun} at ${cells}` : `the ${noun} joined to ${names.cell(first)}`,
    many,
  ];
}
