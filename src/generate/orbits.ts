// Groups a draft's clues so that taking away whole groups keeps a symmetry.
import type { Json } from '../base/data.js';
import type { Site } from '../clues/site.js';
import { pointOf } from './sampler.js';
import type { Draft } from './draft.js';
import type { Symmetry } from './order.js';
import type { SwitchedPuzzle } from './switched-puzzle.js';
import { imagesOf, pointAt, type Point } from './symmetry.js';

/** Clues are places in the draft's `sites`. The `unmatched` lack an image. Images of the template's clues are in neither. */
export function orbitsOf(
  { sites, kept, parameters }: Draft,
  { scopes }: SwitchedPuzzle,
  symmetry: Symmetry,
): { orbits: number[][]; unmatched: number[] } {
  if (symmetry === 'none') return { orbits: sites.map((_, site) => [site]), unmatched: [] };
  /** The keys of its images, its own first. A clue in a grid lies at its entry, and any other amid its cells. */
  const keysOf = ({ parameter, path }: Site, points: Point[] = []): string[] => {
    const rows = parameters[parameter] as Json[][];
    const mean = (axis: number): number => points.reduce((total, point) => total + point[axis], 0) / points.length;
    const point: Point =
      path.length === 2 ? pointAt(path[0], path[1], rows.length, rows[0].length) : [mean(0), mean(1)];
    return imagesOf(point, symmetry).map((image) => `${path.length} ${image}`);
  };
  const keys = sites.map((site, at) => keysOf(site, [...new Set(scopes[at])].map(pointOf)));
  const fixed = new Set(kept.filter(({ path }) => path.length === 2).flatMap((site) => keysOf(site)));
  const filled = new Set(keys.map(([own]) => own));
  const orbits = new Map<string, number[]>();
  const unmatched: number[] = [];
  keys.forEach((images, site) => {
    if (fixed.has(images[0])) return;
    const first = images.toSorted()[0];
    if (images.every((image) => filled.has(image))) orbits.set(first, [...(orbits.get(first) ?? []), site]);
    else unmatched.push(site);
  });
  return { orbits: [...orbits.values()], unmatched };
}
