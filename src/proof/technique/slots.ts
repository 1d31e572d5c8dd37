// The rules that a `$#TECHNIQUE` lists, and whether a step's rules are those.
import type { Cell, Instance } from '../../ground/instance.js';
import { pointOf, type Frame, type Point } from './places.js';
import { canMatch } from './technique.js';
import { entryOf, readCons, readMatrix, readPlaces, readValues, WordFault, wordsIn } from './words.js';

/** Exactly one rule, or with `repeats` one or more. */
export interface Slot {
  cons: string[];
  repeats: boolean;
  /** Whether a rule is of one of `cons`, and has the clue that is asked for. */
  takes(rule: Cell): boolean;
  place?: Point;
}

/** `a|b[matrix=values]@place,place` or `a|b[matrix=values]+`. Each place makes a slot. */
export function readSlots(text: string, instance: Instance): Slot[] {
  const parts = /^([^[@]*?)(?:\[(\w+)=([^\]]+)\])?(?:@([^+]*)|(\+))?$/.exec(text);
  if (!parts) throw new WordFault('a rule is written as con, con+, con[matrix=value] or con@place');
  const [, names, matrix, values, places, plus] = parts;
  const cons = readCons(names, instance);
  const hasClue = matrix ? readClue(matrix, values, instance) : undefined;
  const takes = (rule: Cell): boolean => cons.includes(rule.variable.name) && (!hasClue || hasClue(rule));
  const slot = { cons, takes, repeats: plus !== undefined };
  if (places === undefined) return [slot];
  requirePlace(slot, instance);
  return readPlaces(places).map((place) => ({ ...slot, place }));
}

export function requirePlace({ cons }: Slot, { variables }: Instance): void {
  const flat = variables.find(({ name, indices }) => cons.includes(name) && indices.length < 2);
  if (flat) throw new WordFault(`'${flat.name}' has no place on the board, as it is not indexed by row and column`);
}

function readClue(name: string, values: string, instance: Instance): (rule: Cell) => boolean {
  const matrix = readMatrix(name, instance);
  const isWanted = readValues(values, wordsIn(matrix, instance), instance);
  return (rule) => {
    const entry = entryOf(matrix, rule);
    return entry !== undefined && typeof entry !== 'object' && isWanted(String(entry));
  };
}

/**
 * Whether each slot can have a rule of its own, with all the other rules in slots that repeat. Without a frame, places
 * do not count.
 */
export function fills(rules: readonly Cell[], slots: readonly Slot[], frame?: Frame): boolean {
  if (rules.length < slots.length) return false;
  const fits = (slot: Slot, rule: Cell): boolean =>
    slot.takes(rule) && (!frame || !slot.place || String(frame(slot.place)) === String(pointOf(rule)));
  const single = rules.filter((rule) => !slots.some((slot) => slot.repeats && slot.takes(rule)));
  // Where one matching covers these rules and another the slots, some matching covers both (Mendelsohn and Dulmage).
  return (
    single.length <= slots.length &&
    canMatch(single, slots, (rule, slot) => fits(slot, rule)) &&
    canMatch(slots, rules, fits)
  );
}
