// What must hold of every bundled example, from its parameters to its words.
import { expect, it } from 'vitest';
import { check, loadPuzzle, render, verify, type BundledModel, type Trace } from '../../src/index.js';

type Example = BundledModel['examples'][number];

/** A subscript, a template left unfilled, or the machinery's own vocabulary. */
const machinery = /\w\[|[{}_]|\b(clauses?|literals?|auxiliary|true|false|undefined|null|NaN)\b/i;
/** What a model stores where the board has no cell. */
const placeholder = /off the board/;

const sentencesOf = (trace: Trace) =>
  trace.steps.flatMap((step) => [step.headline, step.text, ...step.reasoning.map((line) => line.text)]);

const traces = new Map<Example, Trace>();

export async function explained(kind: string, example: Example): Promise<Trace> {
  if (!traces.has(example)) {
    const puzzle = await loadPuzzle(kind, example.text);
    traces.set(example, await puzzle.explain());
    puzzle.dispose();
  }
  return traces.get(example)!;
}

export function testExample(name: string, example: Example): void {
  it('has one solution, and is explained to the end in steps that are proved smallest', async () => {
    const trace = await explained(name, example);
    expect(trace).toMatchObject({ solutions: 'one', complete: true, proved: true });
    expect(Object.values(trace.final).flat(Infinity)).not.toContain(null);
    expect(trace.steps.filter((step) => step.lowerBound < step.rules.length)).toEqual([]);
  });

  it('verifies', async () => {
    const trace = await explained(name, example);
    const { fault, steps } = await verify(trace);
    expect(fault).toBeUndefined();
    expect(steps).toBe(trace.steps.length);
  });

  it('has no warning', async () => {
    const puzzle = await loadPuzzle(name, example.text);
    const { warnings } = await check(puzzle);
    puzzle.dispose();
    expect(warnings).toEqual([]);
  });

  it("is told in the puzzle's own words", async () => {
    const trace = await explained(name, example);
    const sentences = sentencesOf(trace);
    expect(sentences.filter((text) => machinery.test(text) || placeholder.test(text))).toEqual([]);
    expect(await render(trace, { format: 'text' })).not.toMatch(/grid\[|undefined|NaN/);

    // Names in camel case cannot be English, so one that shows has leaked from the model.
    const texts = [trace.model.text, ...Object.values(trace.model.files ?? {})];
    const names = new Set(texts.join('\n').match(/\b[a-z]+[A-Z]\w*/g));
    expect(sentences.filter((text) => text.split(/\W+/).some((word) => names.has(word)))).toEqual([]);

    if (trace.variables.every(({ domain }) => domain.length <= 3)) {
      // "…makes 2, not 1" compares totals, and names no value.
      const bare = /(?<!\d, )\b(is|are|be|not) [01](?=[,.;]| and | or |$)/;
      expect(sentences.filter((text) => bare.test(text))).toEqual([]);
    }
  });
}
