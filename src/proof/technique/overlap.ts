// A line of runs, as in a nonogram, pushed as far as it goes each way.

/** A line's cells: true where filled, false where empty, and undefined where open. */
export type Marks = readonly (boolean | undefined)[];

/** The places that one and the same run covers both when the runs are pushed to the start, and to the end. */
export function overlap(marks: Marks, runs: readonly number[]): Set<number> {
  const earliest = pushToStart(marks, runs);
  const latest = pushToStart([...marks].reverse(), [...runs].reverse())?.reverse();
  const covered = new Set<number>();
  if (!earliest || !latest) return covered;
  runs.forEach((length, run) => {
    for (let place = marks.length - latest[run] - length; place < earliest[run] + length; place++) covered.add(place);
  });
  return covered;
}

/** Where each run starts. Undefined if the runs do not fit the marks. */
function pushToStart(marks: Marks, runs: readonly number[]): number[] | undefined {
  const hopeless = new Set<number>();
  const place = (run: number, from: number): number[] | undefined => {
    if (run === runs.length) return marks.includes(true, from) ? undefined : [];
    const key = from * runs.length + run;
    if (hopeless.has(key)) return undefined;
    for (let start = from, end = from + runs[run]; end <= marks.length; start++, end++) {
      const rest = !marks.slice(start, end).includes(false) && !marks[end] && place(run + 1, end + 1);
      if (rest) return [start, ...rest];
      if (marks[start]) break;
    }
    hopeless.add(key);
    return undefined;
  };
  return place(0, 0);
}
