// Every bundled example, from its parameters to its words.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { check, listModels, loadModel, loadPuzzle, render, verify } from '../../src/index.js';

const models = await listModels();

/** A subscript, a template left unfilled, or the machinery's own vocabulary. */
const machinery = /\w\[|[{}_]|\b(clauses?|literals?|auxiliary|true|false|undefined|null|NaN)\b/i;
/** What a model stores where the board has no cell. */
const placeholder = /off the board/;

const sentencesOf = (trace) =>
  trace.steps.flatMap((step) => [step.headline, step.text, ...step.reasoning.map((line) => line.text)]);

it('bundles a kind for each folder of models/ but the library', () => {
  const kinds = readdirSync(new URL('../../models', import.meta.url)).filter((name) => name !== 'library').sort();
  expect(kinds).toContain('sudoku');
  expect(models.map(({ name }) => name).sort()).toEqual(kinds);
});

describe.each(models)('$name', ({ name, examples }) => {
  const traces = new Map();

  async function explained(example) {
    if (!traces.has(example)) {
      const puzzle = await loadPuzzle(name, example.text);
      traces.set(example, await puzzle.explain());
      puzzle.dispose();
    }
    return traces.get(example);
  }

  it('has at least three examples, each harder or longer than the last', async () => {
    expect(examples.length).toBeGreaterThanOrEqual(3);
    for (let k = 1; k < examples.length; k++) {
      const [easier, harder] = [await explained(examples[k - 1]), await explained(examples[k])];
      const rise = harder.hardest - easier.hardest || harder.steps.length - easier.steps.length;
      expect(rise, examples[k].name).toBeGreaterThan(0);
    }
  });

  it('has no warning without a puzzle', async () => {
    expect((await check(await loadModel(name))).warnings).toEqual([]);
  });

  describe.each(examples)('$name', (example) => {
    it('has one solution, and is explained to the end in steps that are proved smallest', async () => {
      const trace = await explained(example);
      expect(trace).toMatchObject({ solutions: 'one', complete: true, proved: true });
      expect(Object.values(trace.final).flat(Infinity)).not.toContain(null);
      expect(trace.steps.filter((step) => step.lowerBound < step.rules.length)).toEqual([]);
    });

    it('verifies', async () => {
      const trace = await explained(example);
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
      const trace = await explained(example);
      const sentences = sentencesOf(trace);
      expect(sentences.filter((text) => machinery.test(text) || placeholder.test(text))).toEqual([]);
      expect(await render(trace, { format: 'text' })).not.toMatch(/grid\[|undefined|NaN/);

      // Names in camel case cannot be English, so one that shows has leaked from the model.
      const texts = [trace.model.text, ...Object.values(trace.model.files ?? {})];
      const names = new Set(texts.join('\n').match(/\b[a-z]+[A-Z]\w*/g));
      expect(sentences.filter((text) => text.split(/\W+/).some((word) => names.has(word)))).toEqual([]);

      if (trace.variables.every(({ domain }) => domain.length <= 3)) {
        const bare = /\b(is|are|be|not) [01](?=[,.;]| and | or |$)/;
        expect(sentences.filter((text) => bare.test(text))).toEqual([]);
      }
    });
  });
});
