import { counted } from '../../base/error.js';
import { roomsOf, wallsBetween } from '../edges.js';
import { wallList, type Link } from '../puzzlink/codings.js';
import type { PzprFile } from '../puzzlink/layouts.js';
import { mapGrid, regionSizes, type Values } from '../reading.js';
import type { Contents, Kind } from './kind.js';

export const starBattle: Kind = {
  name: 'star-battle',
  pzpr: { names: ['starbattle'], sides: 'any', link: readLink, file: readFile },
};

function readLink(link: Link, width: number, height: number): Values {
  const stars = link.number('the number of stars', 1, width);
  link.expect('/', 'the regions');
  const from = link.at;
  const regions = roomsOf(wallList(link, width, height));
  const count = regionSizes(regions.flat()).length;
  if (count !== width)
    link.fail(
      `has ${counted(count, 'region')}, where its grid needs ${width}${link.isShort ? '; was it cut short?' : ''}`,
      from,
    );
  return { regions, stars };
}

function readFile(file: PzprFile, side: number): Contents {
  const stars = file.number(file.line('the number of stars'), 'the number of stars', 1, side);
  const stated = file.line('the number of regions');
  file.number(stated, 'the number of regions', side, side);
  const labels = mapGrid(file.grid(side, side, 'the regions'), (word) => file.number(word, 'a region', 0, side));
  const regions = roomsOf(wallsBetween(labels));
  const count = regionSizes(regions.flat()).length;
  if (count !== side) file.fail(`has ${counted(count, 'region')}, where its grid needs ${side}`, stated);
  const grid = mapGrid(file.played(side, side, 'the stars'), (word) => file.shading(word));
  return { values: { regions, stars }, position: { grid } };
}
