import type { Value } from '../base/data.js';
import type { Place } from '../trace/answers.js';
import type { Fact, Phrasing, TraceVariable } from '../trace/trace.js';
import { offsetOf, Variables, type Entry } from '../trace/variables.js';
import { clauses, list, plural } from './english.js';

/**
 * How an elimination is said: `is` as "r1c1 is not 2"; `cannot` as "r1c1 cannot be 2"; `left` as "r1c1 can only be 1
 * or 3", where that is shorter.
 */
export type Mood = 'is' | 'cannot' | 'left';

/** Cells of one variable of which the same is said. */
interface Group {
  entry: Entry;
  holds: boolean;
  places: number[];
  offsets: number[];
  /** Cells of other variables, whose value has the same name. */
  joined?: Group[];
}

/** The fewest cells in a line that are written as a range. */
const SHORTEST_RANGE = 4;
/** A name that can end a range. With a dash of its own, it would run into the other end. */
const COORDINATE = /^[^\s\p{Dash}]*\d[^\s\p{Dash}]*$/u;

/** The words for cells, values and facts. It needs only a trace's variables, so it also runs in the page. */
export class Names extends Variables {
  /** "r1c1–r1c4 and r2c3". */
  cells(cells: readonly Place[], last = 'and'): string {
    const byEntry = new Map<Entry, Set<number>>();
    for (const cell of cells) {
      const entry = this.entries.get(cell.var)!;
      byEntry.set(entry, (byEntry.get(entry) ?? new Set<number>()).add(offsetOf(entry, cell.index)));
    }
    return list([...new Set([...byEntry].flatMap(([entry, offsets]) => ranges(entry.variable, [...offsets])))], last);
  }

  /** "a tent", or "tents" for `many`. */
  value(variable: string, value: Value, many = false): string {
    const entry = this.entries.get(variable);
    const place = entry?.places.get(value);
    return place === undefined ? String(value) : valueName(entry!.variable, place, many);
  }

  /** "1, 2 or 5–9", for facts of one variable. */
  values(facts: readonly Fact[]): string {
    return valueList(this.variable(facts[0].var)!, facts.map((fact) => this.placeOf(fact)).sort(ascending), false);
  }

  /** "r2c3 is a tent". */
  fact(fact: Fact): string {
    return this.facts([fact]);
  }

  /** "r2c4 and r6c4 are not 7". */
  facts(facts: readonly Fact[], mood: Mood = 'is'): string {
    return clauses(this.clauses(facts, mood));
  }

  /** One clause for each thing that is said, values first. What a cell's value rules out is left unsaid. */
  clauses(facts: readonly Fact[], mood: Mood = 'is'): string[] {
    return this.groups(facts).map((group) => say(group, mood));
  }

  /** "they are 7", where one and the same thing is said of several cells. */
  together(facts: readonly Fact[]): string | undefined {
    const [group, ...others] = this.groups(facts);
    return others.length === 0 && group?.offsets.length > 1 ? say(group, 'is', 'they') : undefined;
  }

  private groups(facts: readonly Fact[]): Group[] {
    const only = this.soleGroup(facts);
    if (only) return [only];
    const cells = new Map<Entry, Map<number, Group>>();
    for (const fact of facts) {
      const entry = this.entries.get(fact.var)!;
      const flip = !fact.holds && entry.places.size === 2;
      const place = entry.places.get(fact.value)! ^ Number(flip);
      const offset = offsetOf(entry, fact.index);
      let byOffset = cells.get(entry);
      if (!byOffset) cells.set(entry, (byOffset = new Map()));
      const group = byOffset.get(offset);
      const holds = fact.holds || flip;
      if (!group || (holds && !group.holds)) byOffset.set(offset, { entry, holds, places: [place], offsets: [offset] });
      else if (group.holds === holds && !group.places.includes(place)) group.places.push(place);
    }

    const groups: Group[] = [];
    for (const byOffset of cells.values()) {
      const alike = new Map<string, Group>();
      for (const group of byOffset.values()) {
        if (group.places.length > 1) group.places.sort(ascending);
        const key = `${group.holds}${group.places.join()}`;
        const first = alike.get(key);
        if (first) first.offsets.push(group.offsets[0]);
        else {
          alike.set(key, group);
          groups.push(group);
        }
      }
    }
    if (groups.length > 1) groups.sort((a, b) => Number(b.holds) - Number(a.holds));
    return cells.size > 1 ? joinVariables(groups) : groups;
  }

  /** "r1c1 is 2 or 3", "r1c1 or r1c5 is 7". */
  alternatives(facts: readonly Fact[]): string {
    const [first] = facts;
    const entry = this.entries.get(first.var)!;
    const { variable } = entry;
    const offsets = facts.map((fact) => offsetOf(entry, fact.index));
    const places = facts.map((fact) => this.placeOf(fact));
    const isPlain = (fact: Fact): boolean =>
      fact.var === first.var && fact.holds && !this.value(fact.var, fact.value).startsWith('not ');
    if (facts.every(isPlain)) {
      const oneValue = places.every((place) => place === places[0]);
      const oneCell = offsets.every((offset) => offset === offsets[0]);
      if (oneValue || (oneCell && !variable.phrasings?.some((phrasing) => phrasing.value !== undefined))) {
        const cells = list(
          [...new Set(offsets)].sort(ascending).map((offset) => variable.cellNames[offset]),
          'or',
        );
        const values = valueList(variable, [...new Set(places)].sort(ascending), false);
        const form = phrasingOf(variable, places[0])?.holds;
        return form ? fill(form, cells, values, false) : `${cells} is ${values}`;
      }
    }
    return list(
      facts.map((fact) => this.fact(fact)),
      'or',
    );
  }

  /** The commonest case by far: the same is said of every cell. */
  private soleGroup(facts: readonly Fact[]): Group | undefined {
    if (facts.length === 0) return undefined;
    const { var: name, value, holds } = facts[0];
    const entry = this.entries.get(name)!;
    const offsets: number[] = [];
    for (let k = 0; k < facts.length; k++) {
      const fact = facts[k];
      if (fact.value !== value || fact.holds !== holds || fact.var !== name) return undefined;
      const offset = offsetOf(entry, fact.index);
      if (!offsets.includes(offset)) offsets.push(offset);
    }
    const flip = !holds && entry.places.size === 2;
    return { entry, holds: holds || flip, places: [entry.places.get(value)! ^ Number(flip)], offsets };
  }
}

function ascending(a: number, b: number): number {
  return a - b;
}

function valueName({ valueNames, domain }: TraceVariable, place: number, many: boolean): string {
  const name = valueNames?.[place];
  if (name === undefined) return String(domain[place]);
  const [one, several] = name.split('|');
  return many ? (several ?? (/^an? /.test(one) ? plural(one.replace(/^an? /, '')) : one)) : one;
}

/** "1, 2 or 5–9". */
function valueList(variable: TraceVariable, places: readonly number[], many: boolean): string {
  if (places.length === 1) return valueName(variable, places[0], many);
  const names = places.map((place) => valueName(variable, place, many));
  if (names.length < SHORTEST_RANGE) return list(names, 'or');
  const items: string[] = [];
  for (let start = 0, end = 1; start < names.length; start = end++) {
    while (/^\d+$/.test(names[start]) && names[end] === String(Number(names[start]) + end - start)) end++;
    if (end - start < SHORTEST_RANGE) items.push(...names.slice(start, end));
    else items.push(`${names[start]}–${names[end - 1]}`);
  }
  return list(items, 'or');
}

/** Names cells in order. A stretch of a row or column is a range, if the names are like coordinates. */
function ranges({ cellNames, indices }: TraceVariable, offsets: number[]): string[] {
  if (offsets.length > 1) offsets.sort(ascending);
  const isCoordinate = (offset: number): boolean => COORDINATE.test(cellNames[offset]);
  if (offsets.length < SHORTEST_RANGE || indices.length > 2 || !offsets.every(isCoordinate)) {
    return offsets.map((offset) => cellNames[offset]);
  }
  const width = indices[indices.length - 1].length;
  const left = new Set(offsets);
  const items: string[] = [];
  for (const start of offsets) {
    if (!left.has(start)) continue;
    let across = 1;
    while ((start + across) % width && left.has(start + across)) across++;
    let down = 1;
    while (left.has(start + down * width)) down++;
    const [length, stride] = across >= down ? [across, 1] : [down, width];
    if (length < SHORTEST_RANGE) items.push(cellNames[start]);
    else {
      items.push(`${cellNames[start]}–${cellNames[start + (length - 1) * stride]}`);
      for (let k = 1; k < length; k++) left.delete(start + k * stride);
    }
    left.delete(start);
  }
  return items;
}

function phrasingOf({ phrasings, domain }: TraceVariable, place: number): Phrasing | undefined {
  return phrasings?.find(({ value }) => value === domain[place]) ?? phrasings?.find(({ value }) => value === undefined);
}

function fill(form: string, cells: string, values: string, many: boolean): string {
  return form.replace(
    /\{(?:(cell)|value|([^{}|]*)\|([^{}|]*))\}/g,
    (_, cell?: string, one?: string, several?: string) =>
      cell ? cells : one === undefined ? values : many ? several! : one,
  );
}

/** Puts together the cells of different variables that have a value of the same name. */
function joinVariables(groups: readonly Group[]): Group[] {
  const byName = new Map<string, Group>();
  return groups.filter((group) => {
    const { variable } = group.entry;
    if (!group.holds || group.places.length > 1) return true;
    const name = `${valueName(variable, group.places[0], false)} ${phrasingOf(variable, group.places[0])?.holds}`;
    const first = byName.get(name);
    if (first) (first.joined ??= []).push(group);
    else byName.set(name, group);
    return !first;
  });
}

function say({ entry: { variable }, holds, places, offsets, joined }: Group, mood: Mood, subject?: string): string {
  const many = offsets.length > 1 || joined !== undefined;
  const items = ranges(variable, offsets);
  if (joined) for (const other of joined) items.push(...ranges(other.entry.variable, other.offsets));
  const cells = subject ?? list(items);
  if (holds && places.length > 1) {
    return clauses(places.map((place) => sayOf(variable, cells, many, true, [place], mood)));
  }
  if (!variable.phrasings?.some(({ value }) => value !== undefined)) {
    return sayOf(variable, cells, many, holds, places, mood);
  }
  return clauses(places.map((place) => sayOf(variable, cells, many, holds, [place], mood)));
}

function sayOf(
  variable: TraceVariable,
  cells: string,
  many: boolean,
  holds: boolean,
  places: number[],
  mood: Mood,
): string {
  const phrasing = phrasingOf(variable, places[0]);
  const rest = variable.domain.length - places.length;
  if (!holds && !phrasing && mood === 'left' && rest > 0 && rest < places.length) {
    const others = [...variable.domain.keys()].filter((place) => !places.includes(place));
    return `${cells} can only be ${valueList(variable, others, many)}`;
  }
  const isUniform = phrasing && !variable.phrasings!.some(({ value }) => value !== undefined);
  if (!holds && isUniform && mood === 'left' && rest > 1 && rest < places.length) {
    const others = [...variable.domain.keys()].filter((place) => !places.includes(place));
    return fill(phrasing.holds, cells, valueList(variable, others, many), many);
  }
  const values = valueList(variable, places, many);
  if (phrasing) {
    const form = holds ? phrasing.holds : (phrasing.fails ?? `it is not so that ${phrasing.holds}`);
    return fill(form, cells, values, many);
  }
  const be = many ? 'are' : 'is';
  return `${cells} ${holds ? be : mood === 'cannot' ? 'cannot be' : `${be} not`} ${values}`;
}
