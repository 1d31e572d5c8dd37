/** A player's mark, from a reader that cannot know which values the model gives the cell. */
export class OpenMark {
  constructor(private readonly says: { is: number } | { among?: number[]; not: number[] }) {}

  /** The entry or the candidates, for a cell of these values. An entry that is none of them leaves no candidate. */
  among(values: readonly number[]): number | number[] {
    const { says } = this;
    if ('is' in says) return values.includes(says.is) ? says.is : [];
    return values.filter((value) => (says.among?.includes(value) ?? true) && !says.not.includes(value));
  }
}
