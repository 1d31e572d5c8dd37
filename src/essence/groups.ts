/** The families of kinds that `$#GROUP` names, in the order in which they are listed. */
export const groups = ['numbers', 'shading', 'loops', 'placing', 'regions'] as const;

export type Group = (typeof groups)[number];
