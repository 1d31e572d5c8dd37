// Hints, mistakes, why, the map and the setters' answers, on puzzles whose answers can be seen by eye.
import { describe, expect, it } from 'vitest';
import { listModels, loadPuzzle, render, verify, type Fact, type State } from '../../src/index.js';
import { tellAnswer } from '../../src/render/answers/story.js';
import { Timeline } from '../../src/render/timeline.js';
import { monster, rising, small, smallSolution } from '../support/puzzles.js';

const write = ({ index, holds, value }: Fact) => `${index.join('')}${holds ? '=' : '!='}${value}`;
const text = (answer: Parameters<typeof render>[0]) => render(answer, { format: 'text' });
const example = async (kind: string, wanted: string) =>
  loadPuzzle(
    kind,
    (await listModels()).find(({ name }) => name === kind)!.examples.find(({ name }) => name === wanted)!.text,
  );

/** A sudoku's position, from its marks by row and column. */
function marks(cells: Record<number, number | number[]>, size = 4): State {
  const places = Array.from({ length: size }, (_, n) => n + 1);
  return { grid: places.map((row) => places.map((column) => cells[10 * row + column] ?? null)) };
}

describe('hint', () => {
  it('leads a player with no marks to a cell, by the eliminations that it needs and no others', async () => {
    const { step, leadUp, trace } = await (await example('sudoku', 'hard')).hint();
    expect(step!.deductions[0].holds).toBe(true);
    const needed = new Set([...leadUp!, step!].flatMap(({ premises }) => premises.map(write)));
    const found = leadUp!.flatMap(({ deductions }) => deductions.map(write));
    expect(found.length).toBeGreaterThan(0);
    expect(found.filter((fact) => !needed.has(fact))).toEqual([]);
    for (const premise of step!.premises.filter(({ holds }) => !holds))
      expect(leadUp![premise.step!].deductions.map(write)).toContain(write(premise));
    expect((await verify(trace)).valid).toBe(true);
  });

  it('gives a step of no rules only to fill a last candidate', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const last = await puzzle.hint({ state: marks({ 12: [2] }) });
    expect([last.step!.rules, last.step!.deductions.map(write), last.leadUp]).toEqual([[], ['12=2'], undefined]);
    for (const state of [marks({ 12: 2 }), marks({ 12: [2, 4] }), marks({ 11: [1] })]) {
      expect((await puzzle.hint({ state })).step!.rules).toHaveLength(1);
    }
    const done = await puzzle.hint({ state: { grid: smallSolution } });
    expect([done.step, done.text]).toEqual([null, 'The puzzle is solved, with no mistakes.']);
  });

  it('with fill, leads to a cell whatever marks there are, and still uses and checks them', async () => {
    const puzzle = await example('sudoku', 'hard');
    const state = marks({ 19: [1, 2, 3, 4, 5, 6, 7, 8] }, 9);
    expect((await puzzle.hint({ state })).step!.deductions.some(({ holds }) => holds)).toBe(false);
    const { step, leadUp, all, trace } = await puzzle.hint({ state, fill: true, all: true });
    expect([step!.deductions[0].holds, leadUp!.length > 0]).toEqual([true, true]);
    expect(all!.filter((move) => !move.step.deductions[0].holds)).toEqual([]);
    expect((await verify(trace)).valid).toBe(true);

    const easy = await loadPuzzle('sudoku', small);
    const marked = await easy.hint({ state: marks({ 12: [2, 4] }), fill: true });
    expect(marked.step!.deductions[0].holds).toBe(true);
    expect((await easy.hint({ state: marks({ 12: [2] }), fill: true })).step!.rules).toEqual([]);
    expect((await easy.hint({ state: marks({ 21: [1, 2] }), fill: true })).mistakes.map(write)).toEqual(['21!=3']);
    await expect(easy.hint({ fill: 'yes' as never })).rejects.toThrow('fill must be true or false');
  });

  it('tells no more than its level allows, in words, text and page', async () => {
    const puzzle = await example('sudoku', 'hard');
    const { step } = await puzzle.hint();
    for (const level of [1, 2, 3] as const) {
      const hint = await puzzle.hint({ level });
      for (const told of [hint.text, await text(hint), await render(hint)]) {
        expect(told.toLowerCase().includes(step!.rules[0].text.toLowerCase())).toBe(level > 1);
        expect(told.includes(`Technique: ${step!.technique}`) || told.includes(`${step!.technique}:`)).toBe(level > 1);
        expect(told.includes(step!.text)).toBe(level > 2);
      }
    }
    await expect(puzzle.hint({ level: 4 as 1 })).rejects.toThrow('level must be 1, 2 or 3');
  });

  it('lists every smallest step once', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const state = marks({ 12: [1, 2, 3, 4] });
    const { all, step, exhaustive } = await puzzle.hint({ state, all: true });
    const rules = all!.map((move) => move.step.rules[0].text);
    // Each of the six givens can be crossed off in its row, its column and its box. Three of those 18 add nothing.
    expect(rules.filter((rule) => rule.includes('only one'))).toHaveLength(15);
    expect([new Set(rules).size, exhaustive, all![0].step]).toEqual([rules.length, true, step]);
    expect((await puzzle.hint({ state })).step).toEqual(step);

    const fills = (await puzzle.hint({ all: true })).all!.map((move) => write(move.step.deductions[0]));
    expect(fills.length).toBeGreaterThan(3);
    expect(new Set(fills).size).toBe(fills.length);
    for (const [row, column, , value] of fills) expect(smallSolution[+row - 1][+column - 1]).toBe(+value);
  });

  it("takes the position in the puzzle's own text, unless it is given another", async () => {
    const easy = '14.6.72.5..........564.21....4..8659..75463..6253..7....21.587..........9.32.4.16';
    const wrong = await loadPuzzle('sudoku', `:0000:x:14+3${easy.slice(3)}:::`);
    // In this format an entry crosses itself off its neighbours, so a wrong one erases candidates too.
    expect((await wrong.hint()).mistakes.map(write)).toEqual(['13=3', '18!=3', '22!=3']);
    expect(await wrong.mistakes({ state: {} })).toEqual([]);
  });

  it.each(['tents', 'slitherlink'])('says that %s is solved once only blanks are left', async (kind) => {
    const puzzle = await example(kind, 'easy');
    const { forced } = await puzzle.solve();
    const drawn = Object.entries(forced).filter(([name]) => kind === 'tents' || name !== 'grid');
    const written = JSON.stringify(Object.fromEntries(drawn)).replaceAll('false', 'null');
    const hint = await puzzle.hint({ state: JSON.parse(written), level: 1 });
    expect([hint.solved, hint.where]).toEqual([true, []]);
    expect(await text(hint)).toMatch(/^Solved\n +The puzzle is solved/);
    const short = await puzzle.hint({ state: JSON.parse(written.replace('true', 'null')) });
    expect([short.solved, short.text.slice(0, 7)]).toEqual([undefined, 'Look at']);
  });

  it('is drawn as a picture that tells no more than its level', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const hint = await puzzle.hint();
    const shows = (svg: string) => [
      svg.includes('class="placed-ring"'),
      svg.includes(`>${hint.step!.headline}</text>`),
    ];
    expect(shows(await render(hint, { format: 'svg' }))).toEqual([true, true]);
    expect(shows(await render(hint, { format: 'svg', step: 1 }))).toEqual([false, false]);
    expect(shows(await render(await puzzle.hint({ level: 2 }), { format: 'svg' }))).toEqual([false, false]);
    await expect(render(hint, { format: 'svg', step: 9 })).rejects.toThrow('from 1 to 3');
    expect((await render(await puzzle.difficulty(), { format: 'svg' })).match(/class="heat-label"/g)).toHaveLength(10);
  });

  it('can be aborted, and asked again', async () => {
    const puzzle = await loadPuzzle('sudoku', monster);
    await expect(puzzle.hint({ effort: 'exact', signal: AbortSignal.timeout(150) })).rejects.toThrow();
    expect((await puzzle.why('r1c2!=8')).step!.rules).toHaveLength(1);
    puzzle.dispose();
    await expect(puzzle.hint()).rejects.toThrow('disposed');
  });
});

describe('mistakes', () => {
  it('are wrong entries and wrongly erased candidates, each with its argument', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const state = marks({ 12: 4, 21: [1, 2], 14: 4 });
    const hint = await puzzle.hint({ state });
    expect(hint.mistakes.map(write)).toEqual(['12=4', '21!=3']);
    expect(hint.corrections!.map(({ step }) => write(step.deductions[0]))).toEqual(['12!=4', '21=3']);
    expect(hint.step).toBeNull();
    expect(await puzzle.mistakes({ state })).toEqual(hint.mistakes);
    expect(await text(hint)).toMatch(/4!.*12\+3/s);
    expect(await text(await puzzle.hint({ state, level: 2 }))).not.toMatch(/\+3|cross 3|r2c1 is 3/);
    await expect(puzzle.difficulty({ state })).rejects.toThrow('wrong at r1c2 and r2c1');
  });

  it('are argued from the sum alone, where that is enough', async () => {
    const { corrections } = await (await loadPuzzle(rising, { total: 6 })).hint({ state: { x: [null, null, 6] } });
    expect(corrections![0].step.rules.map((rule) => rule.text)).toEqual(['the digits add up to 6']);
  });

  it('are a minimal set where each is possible alone', async () => {
    const puzzle = await loadPuzzle('sudoku', '.'.repeat(16));
    const cellsOf = (facts: Fact[]) => Object.fromEntries(facts.map(({ index, value }) => [index.join(''), value]));
    const clash = await puzzle.hint({ state: marks({ 11: 1, 12: 2, 23: 3, 44: 4 }) });
    expect(clash.mistakes.map(write)).toEqual(['11=1', '12=2', '23=3']);
    expect(await text(clash)).toContain(clash.clash!.reasoning.at(-1)!.text);
    for (const spared of clash.mistakes) {
      expect(await puzzle.mistakes({ state: marks(cellsOf(clash.mistakes.filter((one) => one !== spared))) })).toEqual(
        [],
      );
    }
  });

  it('are not found in a choice between solutions, which the next hint follows', async () => {
    const puzzle = await loadPuzzle(rising, { total: 9 });
    const { step, solutions } = await puzzle.hint({ state: { x: [2, null, null] } });
    expect(solutions).toBe('many');
    expect(['2=3', '3=4']).toContain(write(step!.deductions[0]));
  });
});

describe('why', () => {
  it('reads a fact however it is written', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const fact = { var: 'grid', index: [1, 2], value: 3, holds: false };
    for (const asked of ['grid[1,2]!=3', ' grid[1][2] != 3', 'r1c2!=3', 'R1C2 is not 3', 'r1c2≠3', fact]) {
      const { status, step } = await puzzle.why(asked);
      expect([status, step!.deductions[0], step!.rules.length]).toEqual(['forced', fact, 1]);
    }
    const faults = {
      'r1c5=1': 'no cell named',
      'grid[0,1]=1': 'runs from',
      'r1c2=5': 'not a value',
      r1c2: 'a fact is',
    };
    for (const [asked, fault] of Object.entries(faults)) await expect(puzzle.why(asked)).rejects.toThrow(fault);
    await expect(puzzle.why({ ...fact, value: 9 })).rejects.toThrow('not a value');
    await expect(puzzle.why(null as never)).rejects.toThrow('a fact is a text');
  });

  it("reads a value by the model's name for it", async () => {
    const puzzle = await example('tents', 'easy');
    const { fact } = await puzzle.why('r1c1 is a tent');
    for (const asked of ['r1c1=tent', 'grid[1,1]=true', 'grid[1,1]=1'])
      expect((await puzzle.why(asked)).fact).toEqual(fact);
  });

  it('explains the opposite of what is false, and offers an easier route to a large step', async () => {
    const puzzle = await example('sudoku', 'hard');
    const { status, step, easier } = await puzzle.why('r1c9!=1');
    expect([status, write(step!.deductions[0])]).toEqual(['false', '19=1']);
    expect(step!.rules.length).toBeGreaterThan(2);
    expect(write(easier!.step.deductions[0])).toBe('19=1');
    const route = [...easier!.leadUp!, easier!.step];
    expect(route.every(({ rules }) => rules.length === 1)).toBe(true);
    const cited = new Set(route.flatMap(({ premises }) => premises.map((premise) => premise.step)));
    easier!.leadUp!.forEach((_, place) => expect(cited).toContain(place));
  });

  it('has a headline that is true read alone, and shows the question', async () => {
    const [one, many] = [await loadPuzzle('sudoku', small), await loadPuzzle('sudoku', '.'.repeat(16))];
    const cases = [
      [await one.why('r1c2=2'), 'r1c2 is 2', '“r1c2 is 2”, which is true.'],
      [await one.why('r1c2!=2'), 'r1c2 is 2', '“r1c2 is not 2”, which is false.'],
      [await one.why('r1c2=3'), 'r1c2 cannot be 3', '“r1c2 is 3”, which is false.'],
      [await one.why('r1c2!=2', { state: marks({ 12: 2 }) }), 'r1c2 is 2', '“r1c2 is not 2”, which is false.'],
      [await many.why('r1c2!=3'), 'The rules do not settle whether r1c2 is 3', '“r1c2 is not 3”, which is true in one'],
      [await one.why('r1c2=2', { state: marks({ 12: 4 }) }), 'Check r1c2', '“r1c2 is 2”, but first'],
      [await (await loadPuzzle('sudoku', '12....3.....4..1')).why('r1c3=4'), 'No solution', '“r1c3 is 4”, but with no'],
    ] as const;
    for (const [answer, headline, question] of cases) {
      const [first] = tellAnswer(answer).frames;
      expect(first.headline).toBe(headline);
      for (const told of [first.paragraphs!.join(), answer.text, await text(answer)]) expect(told).toContain(question);
    }
  });

  it('claims the fewest rules only where that is proved', async () => {
    const answer = await (await example('sudoku', 'hard')).why('r1c9=1');
    const claims = (told: string) => [/fewest|shortest/.test(told), /may be a smaller/.test(told)];
    expect(claims(await text(answer))).toEqual([true, false]);
    expect(claims(await text({ ...answer, step: { ...answer.step!, lowerBound: 2 } }))).toEqual([false, true]);
  });

  it('credits each premise of an easier route to that route, and no given to any screen', async () => {
    const timeline = new Timeline(tellAnswer(await (await example('kenken', 'easy')).why('r1c1=3')));
    const sources = timeline.story.frames.flatMap(({ premises = [] }, place) =>
      premises.map((code) => [timeline.source(code, place)!, place]),
    );
    expect(sources.length).toBeGreaterThan(3);
    expect(sources.filter(([source, place]) => !(source > 0 && source < place))).toEqual([]);
    const direct = new Timeline(tellAnswer(await (await loadPuzzle('sudoku', small)).why('r1c2=3')));
    expect(direct.story.frames[0].premises!.map((code) => direct.source(code, 0))).toEqual([undefined]);
  });

  it('shows two solutions for what is open', async () => {
    const hint = await (await loadPuzzle(rising, { total: 9 })).why('x[1]=2');
    expect([hint.status, hint.step, hint.examples![0]]).toEqual(['open', null, { x: [2, 3, 4] }]);
    expect([
      [1, 2, 6],
      [1, 3, 5],
    ]).toContainEqual(hint.examples![1].x);
  });
});

describe('the difficulty map', () => {
  it('has for each open cell the least size that why finds for it', async () => {
    const puzzle = await loadPuzzle('sudoku', small);
    const state = marks({ 12: [2, 4], 14: [2, 4], 21: [2, 3], 23: [1, 2], 31: [2, 3, 4], 24: [2] });
    const { cells } = await puzzle.difficulty({ state });
    expect(cells).toHaveLength(10);
    for (const { size, ...cell } of cells) {
      const [row, column] = (cell.index as number[]).map((n) => n - 1);
      const left = (state.grid as (number[] | null)[][])[row][column] ?? [1, 2, 3, 4];
      const sizes = [];
      for (const value of left)
        sizes.push((await puzzle.why({ ...cell, value, holds: true }, { state })).step!.rules.length);
      expect(size).toBe(Math.min(...sizes));
    }
  });

  it('says "more than" where effort runs out, and nothing of a cell that is free', async () => {
    const hard = await (await loadPuzzle('sudoku', monster)).difficulty({ effort: 'fast', skipRoutine: true });
    expect(hard.cells.every(({ size, moreThan }) => size === null && moreThan! > 1)).toBe(true);
    const free = await (await loadPuzzle('sudoku', '.'.repeat(16))).difficulty();
    expect(free.cells[0]).toEqual({ var: 'grid', index: [1, 1], size: null });
    expect(await text(free)).toContain('? ? ? ?');
  });
});

describe('for setters', () => {
  it('names the rules and givens that conflict, and no others', async () => {
    const puzzle = await loadPuzzle('sudoku', '12....3.....4..1');
    const { solutions, conflict } = await puzzle.solve({ explain: true });
    expect([solutions, conflict!.premises.map(write)]).toEqual(['none', ['11=1', '12=2', '23=3']]);
    expect((await puzzle.hint()).solutions).toBe('none');
  });

  it('names the open cells, and gives two solutions, even for an almost empty grid', async () => {
    const solved = await (await loadPuzzle('sudoku', `1${'.'.repeat(80)}`)).solve({ explain: true });
    expect(solved.open).toHaveLength(80);
    expect(solved.examples![0]).not.toEqual(solved.examples![1]);
    for (const { grid } of solved.examples!) {
      expect((await (await loadPuzzle('sudoku', grid as number[][])).solve()).solutions).toBe('one');
    }
    expect(await text(solved)).toMatch(/One solution +Another/);
  });
});
