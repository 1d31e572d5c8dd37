import { counted } from '../../base/error.js';
import { bitList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { mapGrid, regionSizes, regionsOf, toRows, type Reading, type Values } from '../reading.js';
import type { Kind } from './kind.js';

export const starBattle: Kind = {
  name: 'star-battle',
  pzpr: { names: ['starbattle'], sides: 'any', link: readLink, file: readFile },
};

function readLink(link: Link, width: number, height: number): Values {
  const stars = link.number('the number of stars', 1, width);
  link.expect('/', 'the regions');
  const from = link.at;
  const joins: [number, number][] = [];
  bitList(link, (width - 1) * height).forEach((wall, edge) => {
    const cell = edge + Math.floor(edge / (width - 1));
    if (!wall) joins.push([cell, cell + 1]);
  });
  bitList(link, width * (height - 1)).forEach((wall, cell) => {
    if (!wall) joins.push([cell, cell + width]);
  });
  const regions = regionsOf(width * height, joins);
  const count = regionSizes(regions).length;
  if (count !== width)
    link.fail(
      `has ${counted(count, 'region')}, where its grid needs ${width}${link.isShort ? '; was it cut short?' : ''}`,
      from,
    );
  return { regions: toRows(regions, width), stars };
}

function readFile(file: PzprFile, side: number): Pick<Reading, 'values' | 'position'> {
  const stars = file.number(file.line('the number of stars'), 'the number of stars', 1, side);
  const stated = file.line('the number of regions');
  file.number(stated, 'the number of regions', side, side);
  const labels = file
    .grid(side, side, 'the regions')
    .flatMap((row) => row.map((word) => file.number(word, 'a region', 0, side)));
  const joins = labels.flatMap((label, cell) =>
    [...((cell + 1) % side ? [cell + 1] : []), cell + side]
      .filter((next) => labels[next] === label)
      .map((next) => [cell, next] as const),
  );
  const regions = regionsOf(side * side, joins);
  const count = regionSizes(regions).length;
  if (count !== side) file.fail(`has ${counted(count, 'region')}, where its grid needs ${side}`, stated);
  const grid = mapGrid(file.played(side, side, 'the stars'), (word) => file.shading(word));
  return { values: { regions: toRows(regions, side), stars }, position: { grid } };
}
