import type { Cnf } from '../encode/cnf.js';

/** The clauses that `truth` leaves open, without their false literals. Variables keep their numbers. */
export function simplify(cnf: Cnf, truth: Uint8Array): Cnf {
  const literals = new Int32Array(cnf.literals.length);
  const starts = new Int32Array(cnf.starts.length);
  let clauses = 0;
  for (let clause = 0; clause + 1 < cnf.starts.length; clause++) {
    const end = cnf.starts[clause + 1];
    let size = starts[clauses];
    let i = cnf.starts[clause];
    for (; i < end && truth[cnf.literals[i]] === 0; i++) {
      if (truth[cnf.literals[i] ^ 1] === 0) literals[size++] = cnf.literals[i];
    }
    if (i === end) starts[++clauses] = size;
  }
  const natives = cnf.natives?.filter(({ unless }) => unless.every((literal) => truth[literal] === 0));
  return {
    ...(natives?.length && { natives }),
    variables: cnf.variables,
    literals: literals.slice(0, starts[clauses]),
    starts: starts.slice(0, clauses + 1),
  };
}
