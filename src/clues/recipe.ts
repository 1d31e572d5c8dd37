// A model's `$#NEW` and `$#CLUE` lines, checked against its declarations.
import { counted, raise } from '../base/error.js';
import { Faults, withinStack } from '../base/faults.js';
import type { Limits } from '../base/limits.js';
import { didYouMean } from '../base/spelling.js';
import { Checker, fits } from '../essence/check/checker.js';
import type { Model } from '../essence/model.js';
import type { Expression, Name } from '../essence/syntax.js';
import { baseOf, describeType, dimensions, INT, matrixOf, setOf, type Type } from '../essence/types.js';
import { parseLine, type ClueLine, type NewLine } from './lines.js';
import { sizesOf } from './names.js';

/** How a model's puzzles are made. */
export interface Recipe {
  /** By the name of a given, or of a size that a given implies. */
  layout: ReadonlyMap<string, NewLine>;
  clues: ReadonlyMap<string, ClueLine>;
  /** What a good solution has much of. */
  aim?: Expression;
}

const recipes = new WeakMap<Model, Recipe>();

export function recipeOf(model: Model, limits: Limits): Recipe {
  if (!recipes.has(model))
    recipes.set(
      model,
      withinStack(model.source, () => readRecipe(model, limits)),
    );
  return recipes.get(model)!;
}

function readRecipe(model: Model, limits: Limits): Recipe {
  const faults = new Faults();
  // A clue is worked out once the solution is known. The aim is judged while that is still being sought.
  const [solved, unsolved] = [true, false].map((isSolved) => checkerOf(model, isSolved, limits, faults));
  const layout = new Map<string, NewLine>();
  const clues = new Map<string, ClueLine>();
  let aim: Expression | undefined;
  for (const annotation of model.annotations) {
    if (annotation.kind !== 'NEW' && annotation.kind !== 'CLUE') continue;
    const line = parseLine(annotation, limits);
    if (line.form === 'maximising') {
      unsolved.integer(line.value);
      if (replaces(model, line.value, aim, '$#NEW maximising')) aim = line.value;
    } else if (line.form === 'clue') {
      checkClue(line, model, solved, unsolved);
      const { name } = line.name;
      if (replaces(model, line.name, clues.get(name)?.name, `$#CLUE for '${name}'`)) clues.set(name, line);
    } else {
      checkNew(line, model, solved);
      const { name } = line.name;
      if (replaces(model, line.name, layout.get(name)?.name, `$#NEW for '${name}'`)) layout.set(name, line);
    }
  }
  faults.raiseAny();
  return { layout, clues, aim };
}

/** The model's own line stands against an included file's, and otherwise the later one does. */
function replaces(
  model: Model,
  line: Name | Expression,
  earlier: Name | Expression | undefined,
  what: string,
): boolean {
  if (earlier?.source === line.source) raise(`there is already a ${what}; remove one`, line);
  return earlier?.source !== model.source;
}

/** Sees all the model's names but its rules and `$#AUX`s, which have no one value in a solution. */
function checkerOf(model: Model, isSolved: boolean, limits: Limits, faults: Faults): Checker {
  const checker = new Checker(limits, faults);
  for (const { name, kind, span, type, definition } of model.declarations) {
    if (kind === 'find' && model.roles.get(name) !== 'var') {
      checker.scope.excuses.set(name, 'of the finds, only a $#VAR can be used here');
    } else checker.scope.declare({ ...span, name }, type, isSolved || kind !== 'find', definition);
  }
  return checker;
}

function checkNew({ form, name, indices, value, distinct }: NewLine, model: Model, checker: Checker): void {
  const whole = sizesOf(model).has(name.name) ? INT : typeOfGiven(name, model, [...sizesOf(model).keys()]);
  const type = bindIndices(name, indices, whole, checker);
  if (form === '=') expect(value, [type], checker);
  else if (form === 'in') expect(value, [matrixOf(type), setOf(type)], checker);
  else {
    if (dimensions(type) !== 2 || baseOf(type).kind !== 'int') {
      raise(`pieces need a 2-D matrix of integers, but '${name.name}' is ${describeType(type)}`, name);
    }
    expect(value, [matrixOf(INT), setOf(INT), INT], checker);
    const grid = model.declarations.find((each) => each.name === distinct?.name);
    if (distinct && !(grid && model.roles.get(grid.name) === 'var' && dimensions(grid.type) === 2)) {
      raise(`'distinct' needs a $#VAR that is a 2-D matrix, and '${distinct.name}' is none`, distinct);
    }
  }
  checker.scope.leave(0);
}

function checkClue(line: ClueLine, model: Model, solved: Checker, unsolved: Checker): void {
  const { name, indices, value, blank, where } = line;
  const whole = typeOfGiven(name, model);
  if (whole.kind !== 'matrix') raise(`clues need a matrix, but '${name.name}' is ${describeType(whole)}`, name);
  const type = bindIndices(name, indices, whole, solved);
  if (value) expect(value, [type], solved);
  solved.scope.leave(0);
  // A puzzle's clues must be known without solving it.
  if (blank) {
    expect(blank, [type], unsolved);
    unsolved.requireConstant(blank, 'a blank');
  }
  if (!where) return;
  bindIndices(name, indices, whole, unsolved);
  unsolved.boolean(where);
  unsolved.requireConstant(where, "a 'where' condition");
  unsolved.scope.leave(0);
}

function typeOfGiven(name: Name, { declarations }: Model, others: string[] = []): Type {
  const givens = declarations.filter(({ kind }) => kind === 'given');
  const type = givens.find((given) => given.name === name.name)?.type;
  if (type) return type;
  const guess = didYouMean(name.name, [...givens.map((given) => given.name), ...others]);
  raise(`'${name.name}' is not a given of this model${guess}`, name);
}

/** Gives the type of one entry. */
function bindIndices(name: Name, indices: Name[], whole: Type, { scope }: Checker): Type {
  let type = whole;
  for (const index of indices) {
    if (type.kind !== 'matrix') {
      raise(`'${name.name}' has ${counted(dimensions(whole), 'dimension')}, so this index is one too many`, index);
    }
    scope.bind({ ...index, slot: 0 }, type.index, true, 0);
    type = type.of;
  }
  return type;
}

/** The first type is the one that a message asks for. */
function expect(node: Expression, types: Type[], checker: Checker): void {
  const type = checker.check(node);
  if (!types.some((wanted) => fits(type, wanted))) checker.mismatch(node, describeType(types[0]));
}
