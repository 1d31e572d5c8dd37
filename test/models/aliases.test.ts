// Families and other names, and the loading of a model only when it is needed.
import { expect, it } from 'vitest';
import { defaultLimits } from '../../src/base/limits.js';
import { groups } from '../../src/essence/groups.js';
import { readModel } from '../../src/essence/model.js';
import { loadModel } from '../../src/index.js';
import { bundledNames, findBundled } from '../../src/load/bundled.js';
import { sourceOf } from '../../src/load/folders.js';
import { kindNamed, searchKinds } from '../../src/load/names.js';

it('gives every kind a family, and names that lead to it alone', () => {
  for (const { name, group, aliases } of bundledNames) {
    expect(groups, name).toContain(group);
    for (const alias of aliases) {
      const owners = bundledNames.filter((kind) => kindNamed(alias, [kind]));
      expect(owners.map((kind) => kind.name)).toEqual([name]);
    }
  }
});

it('loads a model by another name, however that is spaced or capitalised', async () => {
  for (const name of ['Light Up', 'light-up', 'LIGHTUP', 'akari.eprime']) {
    expect((await loadModel(name)).name).toBe('akari.eprime');
  }
  expect((await findBundled('einstein’s riddle'))?.name).toBe('zebra');
  await expect(loadModel('picros')).rejects.toThrow("did you mean 'nonogram'?");
});

it('finds kinds by a part of a name, or by their family', () => {
  const found = (query: string) => searchKinds(query, bundledNames).map(({ name }) => name);
  expect(found('sweep')).toEqual(['double-minesweeper', 'minesweeper']);
  expect(found('Loops')).toContain('slitherlink');
  expect(found('Loops')).not.toContain('sudoku');
  expect(found('zzz')).toEqual([]);
});

it('lets a bundled model include the files beside it', async () => {
  const files = { 'part.eprime': 'find x : bool' };
  const source = await sourceOf({ name: 'whole', text: 'include "part"', examples: [], files });
  expect(readModel(source, defaultLimits).declarations.map(({ name }) => name)).toEqual(['x']);
});

it('warns of a family that there is not', async () => {
  const { warnings } = await loadModel('$#GROUP mazes\nfind x : bool');
  expect(warnings.map(({ message }) => message)).toContain(`$#GROUP takes one of ${groups.join(', ')}`);
});
