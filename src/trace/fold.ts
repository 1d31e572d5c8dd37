// Which of a trace's steps a reader meets together, and what is left of each. It reads no text and makes none.
import { groupPieces, type Group } from './fold/group.js';
import { keepNeeded } from './fold/needed.js';
import { toPieces, type Piece } from './fold/piece.js';
import { isRoutineAt } from './fold/routine.js';
import { isProved } from './moves.js';
import type { FoldOptions, Passage } from './passage.js';
import type { Fact, Premise, Trace } from './trace.js';
import { Variables, type FactKey } from './variables.js';

/** A passage before it has words. One with no piece stands for hidden steps at the end, which still change the board. */
export interface Folded
  extends Group, Pick<Passage, 'kind' | 'steps' | 'size' | 'proved' | 'premises' | 'unseen' | 'technique' | 'lesson'> {
  /** The head; or with none, the largest follower. */
  main?: Piece;
}

/** The passage that tells of each step of the trace, and of each cell whose value was left over. */
interface Finders {
  steps: Map<number, number>;
  leftovers: Map<number, number>;
}

export function fold(trace: Trace, { merge = 1, skip = 0, onlyNeeded = false }: FoldOptions = {}): Folded[] {
  const variables = new Variables(trace.variables, trace.auxiliaries);
  const all = trace.steps.flatMap((_, place) => toPieces(variables, trace.steps, place));
  const pieces = onlyNeeded ? keepNeeded(variables, all) : all;

  const shown: Piece[] = [];
  const unseenBefore = new Map<Piece, Fact[]>();
  let unseen: Fact[] = [];
  for (const piece of pieces) {
    if (skip > 0 && piece.kind !== 'givens' && isRoutineAt(skip, piece.step)) {
      for (const fact of piece.step.deductions) unseen.push(fact);
      continue;
    }
    shown.push(piece);
    if (unseen.length > 0) unseenBefore.set(piece, unseen);
    unseen = [];
  }

  const passages: Folded[] = [];
  const finders: Finders = { steps: new Map(), leftovers: new Map() };
  const taught = new Set<string>();
  for (const group of groupPieces(variables, shown, merge)) {
    const members = group.head ? [group.head, ...group.followers] : group.followers;
    const passage = describe(group, members, merge);
    for (const { kind, place, step } of members) {
      if (kind === 'leftover') finders.leftovers.set(variables.cellOf(step.deductions[0]), passages.length);
      else finders.steps.set(place, passages.length);
    }
    if (skip > 0) passage.unseen = members.flatMap((piece) => unseenBefore.get(piece) ?? []);
    passage.premises = link(variables, passage.premises, finders, passages.length);
    const { technique } = passage;
    if (technique !== undefined && !taught.has(technique) && Object.hasOwn(trace.lessons ?? {}, technique)) {
      passage.lesson = trace.lessons![technique];
      taught.add(technique);
    }
    passages.push(passage);
  }
  if (unseen.length > 0)
    passages.push({ followers: [], kind: 'routine', steps: [], size: 0, proved: true, premises: [], unseen });
  return passages;
}

/** Each premise once, pointing at its passage, and none that this passage finds for itself. */
function link(
  variables: Variables,
  premises: readonly Premise[],
  { steps, leftovers }: Finders,
  here: number,
): Premise[] {
  const linked = new Map<FactKey, Premise>();
  for (const premise of premises) {
    const key = variables.keyOf(premise);
    const step =
      (premise.holds ? leftovers.get(variables.cellOf(premise)) : undefined) ?? steps.get(premise.step ?? -1);
    const { index, value, holds } = premise;
    if (step === undefined) linked.set(key, { var: premise.var, index, value, holds });
    else if (step !== here) linked.set(key, { var: premise.var, index, value, holds, step });
  }
  return [...linked.values()];
}

function describe({ head, followers }: Group, members: readonly Piece[], merge: number): Folded {
  const main = head ?? followers.reduce((a, b) => (b.step.rules.length > a.step.rules.length ? b : a));
  const { rules, technique } = main.step;
  const isNamed = head !== undefined || followers.every(({ step }) => step.technique === technique);
  return {
    head,
    followers,
    main,
    kind: head?.kind === 'givens' ? 'givens' : isRoutineAt(merge, main.step) ? 'routine' : 'step',
    steps: [...new Set(members.map(({ place }) => place))].sort((a, b) => a - b),
    size: rules.length,
    proved: isProved(main.step),
    technique: isNamed ? technique : undefined,
    premises: members.flatMap(({ step }) => step.premises),
    unseen: [],
  };
}
