// Python Demystify's `--puzzle` JSON: matrices of cells, and constraints on them by name. It becomes a model.
import type { Json } from '../../base/data.js';
import { raise, type Source } from '../../base/error.js';
import { parseJson, type JsonNode } from '../../base/json.js';
import { exceed, type Limits } from '../../base/limits.js';
import { didYouMean } from '../../base/spelling.js';
import { keywords, softKeywords } from '../../essence/lexer.js';
import { quoted } from '../lines.js';
import { constraints, integer, list } from './constraints.js';
import type { Family, Matrix } from './rules.js';

/** Every rule is written out in the model, so it grows fast with the matrix. */
const MAX_SIDE = 64;

/** `values` hold the givens, so that puzzles with the same rules have the same model. */
export function readPythonPuzzle(source: Source, limits: Limits): { rules: Source; values: Record<string, Json> } {
  const root = parseJson({ source, start: 0, end: source.text.length }, limits);
  const field = (key: string): JsonNode | undefined => root.items![root.keys!.indexOf(key)];
  const vars = field('vars');
  if (!vars?.keys?.length) {
    raise('expected "vars", with at least one matrix: {"M": [rows, columns, values]}', (vars ?? root).span);
  }
  // Other keys are skipped, but not one that may hold the givens.
  const misspelt = root.keys!.find((key) => !field('initial') && field(key)?.items && didYouMean(key, ['initial']));
  if (misspelt) raise(`${quoted(misspelt)} is not a key${didYouMean(misspelt, ['initial'])}`, field(misspelt)!.span);
  const model = new ModelText();
  const matrices = new Map(vars.keys.map((key, at) => [key, readMatrix(model.name(key), vars.items![at])]));
  for (const matrix of matrices.values()) model.find(matrix, matrices.size > 1);

  const calls = field('constraints') ?? raise('this puzzle has "vars", but no "constraints"', root.span);
  for (const node of list(calls, 'a list of constraints')) {
    addConstraint(model, node, matrices);
    if (model.work > limits.fileSize) {
      exceed(limits, 'fileSize', 'the model for these constraints is too long', node.span);
    }
  }

  const values: Record<string, Json> = {};
  const initial = field('initial');
  const grids = initial
    ? list(initial, `a list with one grid for each matrix, of which there are ${matrices.size}`, matrices.size)
    : [];
  [...matrices.values()].forEach((matrix, at) => {
    if (grids[at]) values[model.givens(matrix)] = readGivens(grids[at], matrix);
  });
  return { rules: { name: `${source.name} (as a model)`, text: model.text }, values };
}

function readMatrix(name: string, node: JsonNode): Matrix {
  const [rows, columns, domain] = list(node, '[rows, columns, values]', 3);
  const values = list(domain, 'a list of values').map((value) => integer(value, 'a value', -1_000_000, 1_000_000));
  if (values.length === 0) raise('a cell needs at least one value', domain.span);
  return {
    name,
    rows: integer(rows, 'the number of rows', 1, MAX_SIDE),
    columns: integer(columns, 'the number of columns', 1, MAX_SIDE),
    values: [...new Set(values)].sort((a, b) => a - b),
  };
}

function addConstraint(model: ModelText, node: JsonNode, matrices: Map<string, Matrix>): void {
  const [head, target, ...operands] = list(node, 'a constraint: a list of its name, a matrix and its arguments');
  const name = nameIn(head ?? node, "a constraint's name");
  if (!Object.hasOwn(constraints, name)) {
    const known = Object.keys(constraints);
    raise(
      `${quoted(name)} is not a constraint${didYouMean(name, known) || `; there are ${known.join(', ')}`}`,
      head.span,
    );
  }
  const constraint = constraints[name];
  if (!target || operands.length !== constraint.operands.length) {
    raise(`expected ["${name}", ${['matrix', ...constraint.operands].join(', ')}]`, node.span);
  }
  const key = nameIn(target, "a matrix's name");
  const matrix =
    matrices.get(key) ?? raise(`${quoted(key)} is not in "vars"${didYouMean(key, matrices.keys())}`, target.span);
  const families = constraint.rules({ matrix, node, operands, show: (value, role) => model.show(matrix, value, role) });
  for (const family of families) model.rules(matrix, family, matrices.size > 1);
}

function nameIn({ value, span }: JsonNode, what: string): string {
  return typeof value === 'string' ? value : raise(`expected ${what}, in quotes`, span);
}

function readGivens(node: JsonNode, { rows, columns, values }: Matrix): number[][] {
  return list(node, `a list of ${rows} rows`, rows).map((row) =>
    list(row, `a row of ${columns} cells`, columns).map(({ value, span }) => {
      if (value === 0 || values.includes(value as number)) return value as number;
      raise("expected one of the matrix's values, or 0 for a blank", span);
    }),
  );
}

/** The text of a model, built a declaration at a time. */
class ModelText {
  text = "language ESSENCE' 1.0\n";
  /** The characters made so far, with those of rules that were stated twice. */
  work = 0;
  private readonly names = new Set<string>();
  private readonly stated = new Set<string>();

  /** A new name like `wanted`. Names with an underscore are kept for the model's own use. */
  name(wanted: string): string {
    const stem =
      /^[a-z][a-z\d]*$/i.test(wanted) && !keywords.has(wanted) && !softKeywords.has(wanted) ? wanted : 'grid';
    let name = stem;
    for (let number = 2; this.names.has(name); number++) name = `${stem}${number}`;
    this.names.add(name);
    return name;
  }

  find(matrix: Matrix, several: boolean): void {
    const { name, values } = matrix;
    this.add(
      `letting ${name}_values be domain int(${values.join(', ')})`,
      `$#VAR ${name}`,
      `$#CELL ${name} "${several ? `${name} ` : ''}r{I(1)}c{I(2)}"`,
      `find ${name} : ${shapeOf(matrix)} of ${name}_values`,
    );
  }

  /** Declares the givens of a matrix, and gives their name. */
  givens(matrix: Matrix): string {
    const { name, rows, columns } = matrix;
    const [given, cell] = [`${name}_initial[r_, c_]`, `${name}[r_, c_]`];
    this.add(
      `given ${name}_initial : ${shapeOf(matrix)} of int`,
      `$#SHOW ${name}_initial givens blank=0 on=${name}`,
      `such that forAll r_ : int(1..${rows}) . forAll c_ : int(1..${columns}) . ${given} != 0 -> ${cell} = ${given}`,
    );
    return `${name}_initial`;
  }

  show(matrix: Matrix, value: unknown, role: string): void {
    const name = this.name('drawing');
    this.add(`letting ${name} be ${JSON.stringify(value)}`, `$#SHOW ${name} ${role} on=${matrix.name}`);
  }

  rules(matrix: Matrix, family: Family, several: boolean): void {
    // A file may state the same rules twice, as with `basicMiracle` and `knightsMove`.
    const key = JSON.stringify([matrix.name, family]);
    this.work += key.length + matrix.rows * matrix.columns;
    if (family.count === 0 || this.stated.has(key)) return;
    this.stated.add(key);
    const name = this.name(family.name);
    const fill = (text: string): string => text.replaceAll('@', name).replaceAll('#', matrix.name);
    const domains = [`int(1..${family.count})`, ...(family.perValue ? [`${matrix.name}_values`] : [])];
    const indices = ['k_', 'v_'].slice(0, domains.length);
    const quantifiers = indices.map((index, at) => `forAll ${index} : ${domains[at]} . `).join('');
    this.add(
      ...Object.entries(family.tables ?? {}).map(
        ([table, value]) => `letting ${name}_${table} be ${JSON.stringify(value)}`,
      ),
      `$#CON ${name} "${several ? `in ${matrix.name}, ` : ''}${fill(family.text)}"`,
      `find ${name} : matrix indexed by [${domains.join(', ')}] of bool`,
      `such that ${quantifiers}${name}[${indices.join(', ')}] -> (${fill(family.constraint)})`,
    );
  }

  private add(...lines: string[]): void {
    this.text += `\n${lines.join('\n')}\n`;
  }
}

function shapeOf({ rows, columns }: Matrix): string {
  return `matrix indexed by [int(1..${rows}), int(1..${columns})]`;
}
