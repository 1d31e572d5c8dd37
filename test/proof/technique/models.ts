import { explain, prepare } from '../../explain/explain.js';

/** A grid `g`, with one rule `r[k]` for each constraint. */
export function model(shape: string, rules: string[], background = 'true', annotations = '') {
  return `language ESSENCE' 1.0
$#VAR g
find g : ${shape}
$#CON r "rule {I(1)}"
find r : matrix indexed by [int(1..${rules.length})] of bool
${annotations}
such that ${background}, ${rules.map((rule, place) => `r[${place + 1}] -> (${rule})`).join(', ')}`;
}

export const grid = (rows: number, columns: number, values: string) =>
  `matrix indexed by [int(1..${rows}), int(1..${columns})] of ${values}`;
export const traceOf = async (text: string, param = '') => (await explain(prepare(text, param)))!;
export const namesOf = async (text: string, param = '') =>
  (await traceOf(text, param)).steps.filter(({ rules }) => rules.length > 0).map(({ technique }) => technique);
