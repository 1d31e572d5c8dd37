/** Variable v is true as `2 * v` and false as `2 * v + 1`, so `literal ^ 1` negates and `literal >> 1` is v. */
export type Literal = number;

/** Variable 0 is the constant: every propagator and solver starts with `TRUE` set. */
export const TRUE: Literal = 0;
export const FALSE: Literal = 1;
