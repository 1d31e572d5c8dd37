// The bundled examples that examples.test.ts leaves out.
import { describe, expect, it } from 'vitest';
import { listModels } from '../../src/index.js';
import { quickKinds } from '../support/quick-kinds.js';
import { explained, testExample } from './examples.js';

describe.each(await listModels())('$name', ({ name, examples }) => {
  it('has examples that are each harder or longer than the last', async () => {
    for (let k = 1; k < examples.length; k++) {
      const [easier, harder] = [await explained(name, examples[k - 1]), await explained(name, examples[k])];
      const rise = harder.hardest - easier.hardest || harder.steps.length - easier.steps.length;
      expect(rise, examples[k].name).toBeGreaterThan(0);
    }
  });

  describe.each(examples.slice(quickKinds.includes(name) ? 1 : 0))('$name', (example) => testExample(name, example));
});
