// The linter orders the folders. This orders the files inside them.
import fs from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { root } from './support/cli.js';

/** These follow the grammar, which is recursive. */
const recursive = [/^src\/essence\/parse\//, /^src\/essence\/check\//, /^src\/ground\//];

function importsByFile() {
  const files = ['src', 'web']
    .flatMap((top) => fs.readdirSync(path.join(root, top), { recursive: true }).map((file) => `${top}/${file}`))
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !file.startsWith('src/generated/'));
  const imports = (file) =>
    [...fs.readFileSync(path.join(root, file), 'utf8').matchAll(/(?:from |import\()'(\.[^']+)\.js'/g)].map(
      ([, target]) => path.posix.join(path.posix.dirname(file), `${target}.ts`),
    );
  return new Map(files.map((file) => [file, imports(file)]));
}

/** A cycle for each import that closes one, as "a > b > a". */
function cycles(graph, isAllowed = () => false) {
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) return [[...trail.slice(trail.indexOf(file)), file]];
    if (done.has(file)) return [];
    const found = (graph.get(file) ?? []).flatMap((next) => visit(next, [...trail, file]));
    done.add(file);
    return found;
  };
  const all = [...graph.keys()].flatMap((file) => visit(file, []));
  return [...new Set(all.filter((cycle) => !isAllowed(cycle)).map((cycle) => cycle.join(' > ')))];
}

test('a cycle is found, however long', () => {
  expect(cycles(new Map(Object.entries({ a: ['b'], b: ['c', 'd'], c: ['a'] })))).toEqual(['a > b > c > a']);
});

test('no files import each other, even for types, outside the parser, the checker and the grounder', () => {
  const graph = importsByFile();
  expect(graph.get('src/index.ts')).toContain('src/library/puzzle.ts');
  const isRecursion = (cycle) => recursive.some((folder) => cycle.every((file) => folder.test(file)));
  expect(cycles(graph, isRecursion)).toEqual([]);
});
