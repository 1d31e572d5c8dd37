/** A constant as users see it. Strings are enum members. */
export type Value = number | boolean | string;

/** Nested arrays in index order; a scalar stands alone. */
export type Cells<T> = T | Cells<T>[];

/** Cells by the name of their `$#VAR`. */
export type Grids<T> = Record<string, Cells<T>>;

/** A player's position. Each cell has an entry, a list of the values still possible, or null for no marks. */
export type State = Grids<Value | Value[] | null>;

/** An evaluated parameter, as templates and boards read it. A set lists its members as items indexed from 1. */
export type Data = Value | { index: readonly Value[]; items: readonly Data[] };

export type Json = Value | null | Json[] | { [key: string]: Json };
