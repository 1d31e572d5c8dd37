// Over every kind's hard example: the marks and the turns of phrase agree with the words.
import { describe, expect, it } from 'vitest';
import { Numbering } from '../../src/board/numbering.js';
import type { Spotlight } from '../../src/board/snapshot.js';
import { listModels, type Line } from '../../src/index.js';
import { spotlightChain, spotlightLine } from '../../src/render/chain.js';
import { tellStory } from '../../src/render/story.js';
import { traceOf } from '../support/traces.js';
import { linkedModel } from '../verify/sample.js';

const hard = (await listModels()).flatMap(({ name, examples }) =>
  examples.filter((example) => example.name === 'hard').map(({ text }) => [name, text] as const),
);

const marked = ({ uses = [], gives = [], arrows = [], trail }: Spotlight): number[] => [
  ...uses,
  ...gives,
  ...arrows.flat(),
  ...(trail ? marked(trail) : []),
];

/** The words, with each range such as r1c1–r1c4 written out too. In some kinds it is the name of one line. */
const spelt = (text: string) =>
  text.replace(/r(\d+)c(\d+)–r(\d+)c(\d+)/g, (range, top, left, bottom, right) => {
    const cells = [range];
    for (let r = +top; r <= +bottom; r++) for (let c = +left; c <= +right; c++) cells.push(`r${r}c${c}`);
    return cells.join(' ');
  });

/** Where there are too many cells to name, the words count them. */
const COUNTED = /\d+ (more|other|open) |found earlier|what is known of \d/;

describe.each(hard)('%s', (kind, text) => {
  const traced = () => (trace ??= traceOf(kind, text));
  let trace: ReturnType<typeof traceOf> | undefined;

  it('puts no arrow or ring on a cell that the words do not mention', async () => {
    const { frames, rules, puzzle } = tellStory(await traced());
    const numbering = new Numbering(puzzle.variables);
    const strays: string[] = [];
    for (const frame of frames) {
      const texts = (frame.lines ?? []).map((line) => spelt(line.text).toLowerCase());
      const check = (light: Spotlight, told: string[]) => {
        if (told.some((words) => COUNTED.test(words))) return;
        for (const code of marked(light)) {
          const name = numbering.cellName(numbering.cell(code)).toLowerCase();
          const pattern = new RegExp(`${name.replace(/\W/g, '\\$&')}(?!\\d)`);
          if (!told.some((words) => pattern.test(words))) strays.push(`${frame.label}: ${name} in "${told.at(-1)}"`);
        }
      };
      check(spotlightChain(frame), texts);
      texts.forEach((_, place) => check(spotlightLine(frame, place, rules), texts.slice(0, place + 1)));
    }
    expect([...new Set(strays)].slice(0, 5)).toEqual([]);
  });

  it('says "in the same way" only straight after an argument by the same kinds of rule', async () => {
    for (const { reasoning, rules } of (await traced()).steps) {
      const cons = (lines: Line[]) => new Set(lines.flatMap((line) => line.rules.map((rule) => rules[rule].name)));
      reasoning.forEach((line, place) => {
        if (line.form !== 'likewise') return;
        expect(reasoning[place - 1]).toMatchObject({ kind: 'conclusion', form: 'supposition' });
        const start = reasoning.findLastIndex(
          ({ kind, depth }, at) => at < place && kind === 'suppose' && depth === reasoning[place - 1].depth,
        );
        expect(cons([line])).toEqual(cons(reasoning.slice(start, place)));
      });
    }
  });
});

it('still draws the chain of an argument, and still shortens one that recurs', async () => {
  const trace = await traceOf('sudoku', hard.find(([kind]) => kind === 'sudoku')![1]);
  const chains = tellStory(trace).frames.filter(({ technique }) => technique?.match(/chain|Skyscraper/));
  const drawn = chains.filter((frame) => (spotlightChain(frame).trail?.arrows?.length ?? 0) > 3);
  expect(drawn.map(({ lines }) => lines!.some(({ kind }) => kind === 'case'))).toContain(true);
  const cage = 'allDiff([x[1], x[2], x[3]]) /\\ x[1] + x[2] + x[3] = 23';
  const recurring = await traceOf(linkedModel(6, 'int(1..9)', [cage, 'count(x, 9) <= 1']));
  expect(recurring.steps.some(({ reasoning }) => reasoning.some(({ form }) => form === 'likewise'))).toBe(true);
});
