// What a rule says outright: a clause with one way left, or several of those in turn.
import { has, type Candidates, type Claim } from './candidates.js';
import { finding, type Finder } from './finding.js';
import { truthOf, type Part } from './reading.js';

function breaks(parts: readonly Part[], candidates: Candidates, claim: Claim): boolean {
  const tried = candidates.with([claim]);
  return parts.some(({ formula, cells }) => cells.includes(claim.cell) && truthOf(formula, tried) === false);
}

export const findDirect: Finder = ({ parts, candidates }, targets) =>
  finding(
    { form: 'direct' },
    targets,
    (target) => breaks(parts, candidates, target),
    targets.length === 0 && parts.some(({ formula }) => truthOf(formula, candidates) === false),
  );

/** Settles cells of two candidates, one part at a time, and keeps the links that the targets rest on. */
export const findChain: Finder = ({ parts, candidates: start }, targets) => {
  if (parts.length < 2) return [];
  let candidates = start;
  const links: { claim: Claim; part: Part }[] = [];
  const isExcluded = ({ cell, value }: Claim): boolean => !candidates.of(cell).includes(value);
  const isDone = (): boolean => (targets.length > 0 ? targets.every(isExcluded) : broken !== undefined);
  let broken: Part | undefined;
  for (let before = -1; links.length > before && !isDone();) {
    before = links.length;
    for (const part of parts) {
      const open = part.cells.filter((cell) => candidates.isOpen(cell));
      if (open.length === 0 && truthOf(part.formula, candidates) === false) broken ??= part;
      if (open.length !== 1 || candidates.of(open[0]).length !== 2) continue;
      const claims = candidates.of(open[0]).map((value) => has(open[0], value));
      const wrong = claims.findIndex((claim) => breaks([part], candidates, claim));
      if (wrong < 0) continue;
      links.push({ claim: claims[1 - wrong], part });
      candidates = candidates.with([claims[1 - wrong]]);
    }
  }
  const needed = new Set(targets.length > 0 ? targets.filter(isExcluded).map(({ cell }) => cell) : broken?.cells);
  const through: Claim[] = [];
  for (const { claim, part } of links.reverse()) {
    if (!needed.has(claim.cell)) continue;
    through.unshift(claim);
    for (const cell of part.cells) needed.add(cell);
  }
  return through.length > 0 ? finding({ form: 'chain', through }, targets, isExcluded, broken !== undefined) : [];
};
