// `$#UNIQUE`: rules that hold only if the puzzle has one solution. A model is read without them, so they cost nothing.
import type { Warn } from '../base/error.js';
import type { Faults } from '../base/faults.js';
import { didYouMean } from '../base/spelling.js';
import type { Annotation } from './annotations.js';
import type { Roles } from './roles.js';
import { children, type Expression, type Statement } from './syntax.js';

/** The parts of a model that mention a `$#CON`. */
interface Parts extends Roles {
  annotations: readonly Annotation[];
  declarations: readonly { name: string }[];
  statements: readonly Statement[];
}

/** The `$#CON`s that are marked. */
export function uniqueCons(annotations: readonly Annotation[]): Set<string> {
  return new Set(annotations.flatMap(({ kind, words }) => (kind === 'UNIQUE' ? words.map(({ text }) => text) : [])));
}

/** The model less its marked `$#CON`s, their constraints and their annotations; the whole is kept as `assumingUnique`. */
export function setUniqueAside<Model extends Parts>(model: Model, faults: Faults, warn: Warn): Model {
  const cons = uniqueCons(model.annotations);
  const known = [...model.roles].flatMap(([name, role]) => (role === 'con' ? [name] : []));
  for (const { kind, words, span } of model.annotations) {
    if (kind !== 'UNIQUE') continue;
    if (words.length === 0) warn('$#UNIQUE needs the name of a $#CON, and is ignored', span);
    // Were this only a warning, a misspelt rule would be on for every puzzle.
    for (const { text, span } of words.filter((word) => !known.includes(word.text))) {
      faults.add(`$#UNIQUE needs a $#CON, and '${text}' is none${didYouMean(text, known)}`, span);
    }
  }
  if (cons.size === 0) return model;

  const mentions = (node: Expression): boolean =>
    node.kind === 'name' ? node.slot === undefined && cons.has(node.name) : children(node).some(mentions);
  const isSwitch = (node: Expression): boolean =>
    node.kind === 'index' ? isSwitch(node.target) : node.kind === 'name' && mentions(node);
  /** Whether it is true once the marked rules are off. */
  const isGuarded = (node: Expression): boolean => {
    if (node.kind === 'quantifier') return node.operator === 'forAll' && isGuarded(node.body);
    if (node.kind !== 'operation') return false;
    if (node.operator === '/\\') return node.operands.every(isGuarded);
    return node.operator === '->' && (partsOf(node.operands[0]).some(isSwitch) || isGuarded(node.operands[1]));
  };
  const refuse = (node: Expression): void =>
    faults.add("a $#UNIQUE rule may stand only in constraints of its own, as 'forAll … . rule[…] -> …'", node);

  const statements = model.statements.flatMap((statement): Statement[] => {
    if (statement.kind === 'find') {
      const names = statement.names.filter(({ name }) => !cons.has(name));
      return names.length > 0 ? [{ ...statement, names }] : [];
    }
    if (statement.kind !== 'constraint' && statement.kind !== 'letting') return [statement];
    if (!mentions(statement.value)) return [statement];
    if (statement.kind === 'letting') {
      refuse(statement.value);
      return [];
    }
    return partsOf(statement.value).flatMap((value) => {
      if (!mentions(value)) return [{ ...statement, value }];
      if (!isGuarded(value)) refuse(value);
      return [];
    });
  });
  faults.raiseAny();
  const isAbout = ({ kind, words }: Annotation): boolean =>
    /^(UNIQUE|CON|WEIGHT|TECHNIQUE)$/.test(kind) &&
    words.some(({ text, quoted }) => !quoted && text.split(/[|+]/).some((name) => cons.has(name)));
  return {
    ...model,
    annotations: model.annotations.filter((line) => !isAbout(line)),
    declarations: model.declarations.filter(({ name }) => !cons.has(name)),
    roles: new Map([...model.roles].filter(([name]) => !cons.has(name))),
    statements,
    assumingUnique: model,
  };
}

function partsOf(node: Expression): Expression[] {
  return node.kind === 'operation' && node.operator === '/\\' ? node.operands.flatMap(partsOf) : [node];
}
