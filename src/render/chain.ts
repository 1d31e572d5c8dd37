// From the lines of an argument to what lights up, and to the arrows that join its facts.
import { holds, type Code } from '../board/numbering.js';
import type { Spotlight } from '../board/snapshot.js';
import type { Frame, StoryLine, StoryRule } from './story.js';

type Arrow = readonly [Code, Code];

/** More arrows than this are too many to follow. */
const MOST_ARROWS = 12;

/** The lines with only the facts that a reader is told: in that line, or as the result of an earlier one. */
function asTold({ lines = [], unsaid = {} }: Frame): StoryLine[] {
  const results = new Set<Code>();
  return lines.map((line, place) => {
    const isSaid = (code: Code): boolean => !unsaid[place]?.includes(code);
    const uses = line.uses.filter((code) => isSaid(code) || results.has(code));
    const gives = line.gives.filter(isSaid);
    for (const code of gives) results.add(code);
    return { ...line, uses, gives };
  });
}

/** By line: the line that found each fact that it uses, where one did. */
function sources(lines: StoryLine[]): Map<Code, number>[] {
  const latest = new Map<Code, number>();
  return lines.map(({ uses, gives }, place) => {
    const found = new Map(uses.flatMap((code) => (latest.has(code) ? [[code, latest.get(code)!] as const] : [])));
    for (const code of gives) latest.set(code, place);
    return found;
  });
}

/** Several facts that lead to several are drawn from the last found, and not as every pair. */
function arrowsInto(gives: Code[], from: Map<Code, number>): Arrow[] {
  const causes = [...from.keys()].sort((a, b) => from.get(a)! - from.get(b)!);
  return gives.flatMap((to) => (gives.length > 1 ? causes.slice(-1) : causes).map((code): Arrow => [code, to]));
}

/** The chain of a short argument: by contradiction, or by two cases that lead to the same end. */
export function spotlightChain(frame: Frame): Spotlight {
  const { deductions = [] } = frame;
  const lines = asTold(frame);
  const from = sources(lines);
  const placesOf = (wanted: StoryLine['kind']): number[] => [...lines.keys()].filter((at) => lines[at].kind === wanted);
  const [contradictions, suppositions, cases] = [placesOf('contradiction'), placesOf('suppose'), placesOf('case')];
  let ends: number[] = [];
  if (suppositions.length + cases.length <= 1) ends = contradictions.slice(0, 1);
  else if (cases.length === 2 && suppositions.length + contradictions.length === 0) {
    ends = [cases[1] - 1, placesOf('conclusion')[0] - 1].filter((end) => lines[end].kind === 'derive');
  }
  const trails = ends.map((end) => trailTo(lines, end, from));
  const arrows = ends.flatMap((end, k) => [...arrowsInto(lines[end].gives, from[end]), ...trails[k].arrows]);
  // Cells that the step fills have no room for what was supposed of them.
  if (arrows.length === 0 || arrows.length > MOST_ARROWS || deductions.filter(holds).length > 1) return {};
  return { trail: { gives: [...new Set(trails.flatMap(({ gives }) => gives))], arrows } };
}

/** The facts that a line rests on, back to what was supposed. */
function trailTo(lines: StoryLine[], last: number, from: Map<Code, number>[]): { gives: Code[]; arrows: Arrow[] } {
  const needed = new Set(from[last].keys());
  const wanted = new Set(from[last].values());
  let arrows: Arrow[] = [];
  for (let place = last - 1; place >= 0; place--) {
    if (!wanted.has(place) || lines[place].kind !== 'derive') continue;
    const gives = lines[place].gives.filter((code) => needed.has(code));
    arrows = arrows.concat(arrowsInto(gives, from[place]));
    for (const [code, source] of from[place]) {
      needed.add(code);
      wanted.add(source);
    }
  }
  return { gives: [...needed], arrows };
}

export function spotlightLine(frame: Frame, place: number, rules: StoryRule[]): Spotlight {
  const { deductions = [] } = frame;
  const lines = asTold(frame);
  const line = lines[place];
  const from = sources(lines);
  const trail = trailTo(lines, place, from);
  // A line that starts a chain is drawn from its one premise, if it has just one.
  const causes = from[place].size || line.uses.length !== 1 ? from[place] : new Map([[line.uses[0], 0]]);
  const arrows = line.kind === 'derive' && line.gives.length <= MOST_ARROWS ? arrowsInto(line.gives, causes) : [];
  return {
    cells: frame.regions?.[place] ??
      frame.worked?.[place] ?? [...new Set(line.rules.flatMap((rule) => rules[rule].cells))],
    cited: line.rules.map((rule) => rules[rule]),
    clash: line.kind === 'contradiction',
    early:
      line.depth > 0 ||
      line.kind === 'case' ||
      line.kind === 'split' ||
      !line.gives.some((code) => deductions.includes(code)),
    uses: line.uses.filter((code) => !from[place].has(code)),
    gives: [...from[place].keys(), ...line.gives],
    arrows,
    // The arrows nearest the line come first.
    trail: { gives: trail.gives, arrows: trail.arrows.slice(0, 2 * MOST_ARROWS) },
  };
}

export function spotlightRule(frame: Frame, rule: number, rules: StoryRule[]): Spotlight {
  const place = (frame.lines ?? []).findIndex((line) => line.rules.length === 1 && line.rules[0] === rule);
  const cells = frame.regions?.[place] ?? rules[rule].cells;
  return { ...(place >= 0 && spotlightLine(frame, place, rules)), cells, cited: [rules[rule]] };
}
