/** A constant as users see it. Strings are enum members. */
export type Value = number | boolean | string;

/** Nested arrays in index order; a scalar stands alone. */
export type Cells<T> = T | Cells<T>[];

/** Cells by the name of their `$#VAR`. */
export type Grids<T> = Record<string, Cells<T>>;

/** A player's position. Each cell has an entry, a list of the values still possible, or null for no marks. */
export type State = Grids<Value | Value[] | null>;

/**
 * A mark from a reader that cannot know a cell's values: an entry, which is a mistake if it is none of them; or the
 * candidates, as those of its values that are `among` some and `not` others.
 */
export type OpenMark = { is: number } | { among?: number[]; not: number[] };

/** An evaluated parameter, as templates and boards read it. A set lists its members as items indexed from 1. */
export type Data = Value | { index: readonly Value[]; items: readonly Data[] };

export type Json = Value | null | Json[] | { [key: string]: Json };
