// The shape of a stored board. A trace from a file is untrusted, so whatever the drawing loops over is bounded here.
import { z } from 'zod';
import {
  colourPattern,
  drawingShapes,
  MOST_OVERHANG,
  pathEnds,
  pathPattern,
  pathPatterns,
  placements,
  shapes,
  sides,
  type Board,
} from './board.js';

const mostTiles = 1_000_000;

const count = z.int().min(0).max(mostTiles);
const texts = z.array(z.string());
const colour = z.string().regex(colourPattern).optional();
const paths = z.array(z.array(count).min(1));
const step = z.int().min(-1).max(1);
const pointers = z.array(z.object({ tile: count, down: step, across: step, text: z.string() }));
const rules = texts.optional();
const flag = z.boolean().optional();
const coordinate = z.number().min(-MOST_OVERHANG).max(mostTiles);
const length = z.number().min(0).max(mostTiles);

const drawing = z.object({
  shape: z.enum(drawingShapes),
  places: z.array(z.tuple([coordinate, coordinate])).min(1),
  colour: z.string().regex(colourPattern),
  fill: colour,
  width: length,
  height: length.optional(),
  angle: z.number().min(-360).max(360).optional(),
  text: z.string().optional(),
});

const decoration = z.discriminatedUnion('type', [
  z.object({ type: z.literal('regions'), style: z.enum(['heavy', 'dotted', 'tint']), regions: z.array(z.int()) }),
  z.object({ type: z.literal('corners'), texts }),
  z.object({ type: z.literal('side'), side: z.enum(sides), clues: z.array(texts), quiet: z.boolean().optional() }),
  z.object({ type: z.literal('between'), side: z.enum(['right', 'bottom']), texts, joined: z.array(count).optional() }),
  z.object({ type: z.literal('clues'), texts, when: count.optional(), pictures: texts.optional() }),
  z.object({ type: z.literal('labels'), texts }),
  z.object({ type: z.literal('pictures'), names: texts }),
  z.object({ type: z.literal('walls'), texts: z.array(z.string().nullable()) }),
  z.object({ type: z.literal('runs'), side: z.enum(['left', 'top']), texts }),
  z.object({ type: z.literal('thermometers'), paths, rules }),
  z.object({
    type: z.literal('paths'),
    paths,
    colour: z.string().regex(colourPattern),
    width: z.number().min(0).max(100),
    pattern: z.enum(pathPatterns).optional(),
    start: z.enum(pathEnds).optional(),
    end: z.enum(pathEnds).optional(),
    label: z.string().optional(),
    rules,
  }),
  z.object({
    type: z.literal('markers'),
    markers: z.array(
      z.object({ tiles: z.array(count).min(1), picture: z.string().optional(), text: z.string().optional() }),
    ),
    rules,
  }),
  z.object({ type: z.literal('pointers'), pointers, rules }),
  z.object({ type: z.literal('outside'), pointers, picture: z.string().optional(), rules }),
  z.object({ type: z.literal('cages'), groups: paths, labels: texts, rules }),
  z.object({
    type: z.literal('tints'),
    groups: paths,
    colour: z.string().regex(colourPattern),
    label: z.string().optional(),
    rules,
  }),
  z.object({ type: z.literal('drawings'), drawings: z.array(drawing) }),
  z.object({ type: z.literal('borders'), side: z.enum(['right', 'bottom']), tiles: z.array(count) }),
  z.object({ type: z.literal('diagonals'), only: z.enum(['rising', 'falling']).optional() }),
  z.object({ type: z.literal('guides'), every: z.int().min(1) }),
  z.object({ type: z.literal('fleet'), lengths: z.array(count) }),
  z.object({ type: z.literal('loop'), value: count }),
  z.object({ type: z.literal('shines'), value: count }),
  z.object({
    type: z.literal('found-regions'),
    small: flag,
    sized: flag,
    owners: z.array(count).optional(),
    rectangles: flag,
  }),
]);

const layer = z.object({
  variable: count,
  placement: z.enum(placements),
  first: count,
  count,
  row: count.optional(),
  title: z.string().optional(),
  joins: z.array(z.array(count).max(2)).optional(),
});

const panel = z
  .object({
    title: z.string().optional(),
    shape: z.enum(shapes),
    rows: count.min(1),
    columns: count.min(1),
    style: z.enum(['dots', 'spaced', 'plain']).optional(),
    absent: z.array(count).optional(),
    rowNames: texts.optional(),
    columnNames: texts.optional(),
    layers: z.array(layer).min(1),
    decorations: z.array(decoration),
  })
  .refine(({ rows, columns }) => rows * columns <= mostTiles, 'the panel is too large')
  .refine(({ rows, columns, decorations }) => {
    const tiles = rows * columns;
    return decorations.every((found) => {
      if ('paths' in found) return found.paths.flat().every((tile) => tile < tiles);
      if ('groups' in found) return found.groups.flat().every((tile) => tile < tiles);
      if (found.type === 'found-regions') return (found.owners ?? []).every((tile) => tile < tiles);
      if ('markers' in found) return found.markers.flatMap((marker) => marker.tiles).every((tile) => tile < tiles);
      if ('pointers' in found) return found.pointers.every(({ tile }) => tile < tiles);
      if (found.type === 'fleet') return found.lengths.every((length) => length <= tiles);
      const list =
        'texts' in found ? found.texts : 'names' in found ? found.names : 'regions' in found && found.regions;
      return !list || list.length === tiles;
    });
  }, 'a decoration does not fit its panel');

const path = z.object({
  d: z.string().regex(pathPattern),
  fill: colour,
  stroke: colour,
  width: z.number().min(0).max(100).optional(),
});

export const boardSchema: z.ZodType<Board> = z.object({
  variables: z.array(z.object({ pictures: texts.optional(), givens: z.array(z.int().min(-1)).optional() })),
  panels: z.array(panel),
  pictures: z.array(z.object({ name: z.string(), paths: z.array(path) })),
  tables: z.array(z.object({ name: z.string(), rows: z.array(texts) })),
  captions: texts,
  clues: texts,
});
