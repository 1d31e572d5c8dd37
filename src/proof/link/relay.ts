// Where no rule gives a fact alone, one may still tell another something of the cells that they share: "at least one of
// these two". Handing such statements on goes forwards, where any other argument would have to suppose something.
import type { Literal } from '../../encode/cnf.js';
import type { Cells } from '../cells.js';
import type { FactStack } from '../fact-stack.js';
import type { StepRule } from '../step-rule.js';
import { distinct, linked, type Inference, type Lead } from '../tree.js';
import type { ClaimTable } from '../working/candidates.js';
import { fansOf } from '../working/rays.js';
import { fewest, needed } from './fewest.js';
import { isLegible } from './legible.js';
import type { Among } from './statement.js';
import { sumsOf } from './sums.js';
import { fits, likenessOf, pairsIn, statementsOn, waysOf, weakenings, widened, type Way } from './ways.js';

/** The most facts in a statement, and in all those that one rule can make or take. */
const MOST_STATED = 8;
const MOST_SHARED = 9;
/** A rule of more parts than this makes or takes statements only on a few facts, as more would need a working. */
const FEW_PARTS = 3;
const FEW_STATED = 4;
/** How many pairs of cells are found to be alike, or unlike. */
const MOST_TIED = 400;

/** A rule, as it stands. */
interface Station {
  rule: number;
  /** Its switch, and then the facts that can matter to it. */
  grounds: Literal[];
  /** The facts that it shares with its neighbours. */
  shared: Literal[];
  ways: Way[];
  /** Those that fit its messages. */
  left: Way[];
  messages: Message[];
}

interface Message {
  statement: Among<Literal>;
  from: Station;
  /** The messages that it may rest on. */
  grounds: readonly Message[];
}

/** A statement of one rule, and the line that finds it. */
export interface Tie {
  rule: number;
  statement: Among<Literal>;
  line(): Inference;
}

/** Whether a way has what a line is to show. */
type Test = (way: Way) => boolean;

export class Relay {
  /** By rule: a fact of each variable that it can tell of, if it is plain enough to take part. */
  private readonly topics: Literal[][];
  /** By rule: the most facts in one of its statements. */
  private readonly widths: number[];
  private readonly known = new Map<string, Way[]>();

  constructor(
    private readonly cells: Cells,
    table: ClaimTable,
    private readonly stepRules: readonly StepRule[],
    private readonly stack: FactStack,
    /** As in a `Station`. */
    private readonly groundsOf: (rule: number) => Literal[],
  ) {
    this.widths = stepRules.map(({ encoded }) =>
      sumsOf(table, encoded).reading.parts.length > FEW_PARTS ? FEW_STATED : MOST_STATED,
    );
    this.topics = stepRules.map(({ scope, solver, encoded }) => {
      if (solver.hasUnnamedAux || !encoded.formulas.every(isLegible)) return [];
      // What is seen along rays is a count too, but not of cells that can be taken one by one.
      if (fansOf(sumsOf(table, encoded).reading).length > 0) return [];
      const isPair = (cell: number): boolean => cells.values(cell).length === 2;
      const values = scope.map((variable) => 2 * variable).filter((value) => cells.of(value) >= 0);
      return [
        ...solver.cells.filter(isPair).map((cell) => cells.values(cell)[1]),
        ...values.filter((value) => !isPair(cells.of(value))),
      ];
    });
  }

  /** What follows from the shortest chains of statements that give anything. */
  find(): Lead[] {
    const { stations, routes } = this.connect();
    for (let senders = stations; senders.length > 0;) {
      const sent = routes.flatMap(({ from, to, group }) =>
        (senders.includes(from) ? statementsOn(this.cells, group, from.left) : [])
          .filter((statement) => to.left.some((way) => !fits(way, statement)))
          .map((statement) => ({ to, message: { statement, from, grounds: [...from.messages] } })),
      );
      for (const { to, message } of sent) {
        to.messages.push(message);
        to.left = to.left.filter((way) => fits(way, message.statement));
      }
      senders = stations.filter((station) => sent.some(({ to }) => to === station));
      const leads = senders.flatMap((station) => this.leadAt(station) ?? []);
      if (leads.length > 0) return leads;
    }
    return [];
  }

  /**
   * "These two are alike" need not stay with the cells that two rules share. A rule that ties one of them to a third
   * ties the other to it too, so the statement can go round a ring of rules, where a case for each value would go twice.
   */
  followLikeness(): Lead[] {
    const stations = this.pairStations();
    const tied = new Set<string>();
    const tie = (from: Station, ways: readonly Way[], pairs: Literal[][], via: Message[]): Message[] =>
      pairs.flatMap((facts) => {
        const statement = likenessOf(facts, ways);
        const isNew = statement && tied.size < tied.add(`${distinct(facts)} ${statement.counts}`).size;
        return isNew ? [{ statement, from, grounds: [...via, ...from.messages] }] : [];
      });
    const within = (from: Station): Message[] => tie(from, from.left, pairsIn(from.shared), []);
    for (let sent = stations.flatMap(within); sent.length > 0 && tied.size <= MOST_TIED;) {
      const next: Message[] = [];
      for (const station of stations) {
        const { shared, messages } = station;
        const others = sent.filter(({ from }) => from !== station);
        const heard = messages.length;
        for (const message of others) {
          const { statement } = message;
          if (
            !statement.facts.every((fact) => shared.includes(fact)) ||
            station.left.every((way) => fits(way, statement))
          )
            continue;
          messages.push(message);
          station.left = station.left.filter((way) => fits(way, statement));
        }
        const lead = messages.length > heard ? this.leadAt(station) : undefined;
        if (lead) return [lead];
        if (messages.length > heard) next.push(...within(station));
        for (const message of others) {
          const [far, second] = message.statement.facts.filter((fact) => !shared.includes(fact));
          if (far === undefined || second !== undefined) continue;
          const ways = widened(station.left, [far]).filter((way) => fits(way, message.statement));
          next.push(
            ...tie(
              station,
              ways,
              shared.map((fact) => [far, fact]),
              [message],
            ),
          );
        }
      }
      sent = next;
    }
    return [];
  }

  /** Each two cells that one rule alone makes alike, or unlike. */
  ties(): Tie[] {
    return this.pairStations().flatMap((station) =>
      pairsIn(station.shared).flatMap((facts) => {
        const statement = likenessOf(facts, station.ways);
        const line = (): Inference => this.lineAt(station, [], [], (way) => fits(way, statement!), statement);
        return statement ? [{ rule: station.rule, statement, line }] : [];
      }),
    );
  }

  /** Each rule, with the open cells of two values that it shares with any other. */
  private pairStations(): Station[] {
    const isPair = (fact: Literal): boolean => this.cells.values(this.cells.of(fact)).length === 2;
    const open = this.openTopics().map((facts) => facts.filter(isPair));
    return open.flatMap((facts, rule) => {
      const shared = facts.filter((fact) => open.some((others) => others !== facts && others.includes(fact)));
      return shared.length > 0 && shared.length <= MOST_SHARED ? [this.stationOf(rule, shared)] : [];
    });
  }

  private openTopics(): Literal[][] {
    const { stack, cells } = this;
    return this.topics.map((facts) => facts.filter((fact) => !stack.knows(fact) && !stack.knows(cells.opposite(fact))));
  }

  private stationOf(rule: number, shared: Literal[]): Station {
    const grounds = this.groundsOf(rule);
    const key = `${grounds} ${shared}`;
    if (!this.known.has(key)) this.known.set(key, waysOf(this.stepRules[rule].solver, grounds, shared));
    const ways = this.known.get(key)!;
    return { rule, grounds, shared, ways, left: ways, messages: [] };
  }

  /** The rules that share two or more open facts with another, and each such group, both ways. */
  private connect(): {
    stations: Station[];
    routes: { from: Station; to: Station; group: Literal[] }[];
  } {
    const open = this.openTopics();
    const shared = open.map(() => new Set<Literal>());
    const pairs = open.flatMap((facts, a) =>
      open.slice(0, a).map((others, b) => ({ a, b, group: this.groupOf(facts, others) })),
    );
    const kept = pairs
      .filter(({ a, b, group }) => group.length > 1 && group.length <= Math.min(this.widths[a], this.widths[b]))
      .sort((one, other) => one.group.length - other.group.length)
      .filter(({ a, b, group }) => {
        if ([a, b].some((rule) => new Set([...shared[rule], ...group]).size > MOST_SHARED)) return false;
        for (const rule of [a, b]) for (const fact of group) shared[rule].add(fact);
        return true;
      });
    const byRule = shared.map((facts, rule) => (facts.size > 0 ? this.stationOf(rule, [...facts]) : undefined));
    return {
      stations: byRule.filter((station) => station !== undefined),
      routes: kept.flatMap(({ a, b, group }) => [
        { from: byRule[a]!, to: byRule[b]!, group },
        { from: byRule[b]!, to: byRule[a]!, group },
      ]),
    };
  }

  /** The facts that two rules both speak of; and that value in any other cell of both, which can hold only one. */
  private groupOf(facts: readonly Literal[], others: readonly Literal[]): Literal[] {
    const { cells } = this;
    const both = facts.filter((fact) => others.includes(fact));
    if (both.length === 0 || cells.values(cells.of(both[0])).length === 2) return both;
    const isAlike = (fact: Literal, theirs: readonly Literal[]): boolean =>
      both.every((one) => cells.placeOf(one) === cells.placeOf(fact)) &&
      theirs.some((one) => cells.of(one) === cells.of(fact));
    return distinct([
      ...both,
      ...facts.filter((fact) => isAlike(fact, others)),
      ...others.filter((fact) => isAlike(fact, facts)),
    ]);
  }

  private leadAt(station: Station): Lead | undefined {
    const { left, messages } = station;
    const found = [...(left[0] ?? [])].filter(
      (fact) => !this.stack.knows(this.cells.canonical(fact)) && left.every((way) => way.has(fact)),
    );
    if (left.length > 0 && found.length === 0) return undefined;
    return {
      found: left.length > 0 ? found : null,
      justify: (gives) =>
        this.lineAt(station, messages, gives, (way) => gives.length > 0 && gives.every((fact) => way.has(fact))),
    };
  }

  /** The line in which a rule shows something, after the lines of the few messages that it needs. */
  private lineAt(
    station: Station,
    messages: readonly Message[],
    gives: Literal[],
    shows: Test,
    finds?: Among<Literal>,
  ): Inference {
    const far = (finds?.facts ?? []).filter(
      (fact) => !station.shared.some((one) => this.cells.of(one) === this.cells.of(fact)),
    );
    const all = widened(station.ways, far);
    const suffices = (statements: readonly Among<Literal>[], ways = all): boolean =>
      ways.every((way) => shows(way) || !statements.every((statement) => fits(way, statement)));
    const heard = fewest(messages, (some) => suffices(some.map(({ statement }) => statement)));
    const takes = heard.map(({ statement }) => statement);
    takes.forEach((statement, at) => {
      takes[at] = weakenings(statement).find((weaker) => suffices(takes.with(at, weaker))) ?? statement;
    });

    const { solver } = this.stepRules[station.rule];
    const spoken = [...takes, ...(finds ? [finds] : [])].flatMap(({ facts }) => facts);
    const tried = suffices(takes, waysOf(solver, station.grounds, spoken)) ? spoken : [...station.shared, ...far];
    const [on, ...known] = station.grounds;
    const uses = needed(known, (some) => suffices(takes, waysOf(solver, [on, ...some], tried)));
    const earlier = heard.map((message, at) =>
      this.lineAt(message.from, message.grounds, [], (way) => fits(way, takes[at]), takes[at]),
    );
    return linked([station.rule], { uses, takes, finds }, gives, earlier);
  }
}
