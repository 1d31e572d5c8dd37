// The difficulty that an order asks for, and how a rating compares with it.
import { raise } from '../base/error.js';
import { didYouMean } from '../base/spelling.js';
import type { Grade } from '../proof/grade.js';
import { NAKED_SINGLE } from '../proof/technique/technique.js';
import type { Measures } from '../rate/rating.js';
import type { Order } from './order.js';

/** `overshot` is too hard in a way that a few more clues may mend: by its score, or by steps past the technique's. */
export type Verdict = 'met' | 'too easy' | 'too hard' | 'overshot';

/** How one attempt goes about an order. */
export interface Plan {
  /** The sizes of step to dig with, ascending. */
  sizes: number[];
  /** A puzzle whose steps have no more rules than this is too easy. */
  floor: number;
  /** No step may have more rules. */
  most: number;
  /** Where few puzzles are hard enough: the sizes of step that should leave as much open as they can. */
  guides: number[];
}

/** The sizes of step that are tried in turn, where an order does not say which it needs. */
const STEP_SIZES = [1, 2, 3, 4, 6, 9, Infinity];
/** Most named techniques take no more rules than this. */
const USUAL = 4;
/** Steps of no more rules than this are common, and quick to find. */
export const SMALL_STEP = 2;
/** A grade that this many attempts have missed is rare enough to climb for. */
const PLAIN_ATTEMPTS = 6;

export class Difficulty {
  private readonly floor: number = 0;
  private readonly most: number;
  private readonly stepSizes: number[];
  private readonly grade?: number;
  private readonly technique?: string;
  private readonly score: { least: number; most: number };

  constructor(
    order: Order,
    private readonly grades: readonly Grade[],
    techniques: readonly string[],
  ) {
    const names = grades.map(({ name }) => name);
    if (order.grade !== undefined) this.grade = names.indexOf(choose('grade', order.grade, names));
    if (order.technique !== undefined) {
      if (plain(order.technique) === plain(NAKED_SINGLE)) {
        raise('a naked single is no step of its own, and most puzzles have many; ask for a grade', undefined, 'usage');
      }
      this.technique = choose(
        'technique',
        order.technique,
        techniques.filter((name) => name !== NAKED_SINGLE),
      );
    }
    const { least = 0, most = Infinity } = order.score ?? {};
    if (typeof least !== 'number' || typeof most !== 'number' || !(least <= most)) {
      raise('a range of score needs two numbers, the smaller first', undefined, 'usage');
    }
    this.score = { least, most };

    // With nothing asked, a puzzle is no harder than the middle grade.
    const isFree = !this.technique && !order.score;
    const place = this.grade ?? (isFree ? (grades.length - 1) >> 1 : grades.length - 1);
    const { size, times } = grades[place];
    this.most = place === grades.length - 1 ? Infinity : size;
    // Where only a few steps may have the grade's size, digging stays below it.
    const safe = Math.max(1, times === Infinity ? this.most : this.most - 1);
    const below = this.grade ? grades[this.grade - 1] : undefined;
    if (below) this.floor = below.times === Infinity ? below.size : below.size - 1;
    this.stepSizes = [...STEP_SIZES.filter((each) => !isFree && each > this.floor && each < safe), safe];
  }

  plan(attempt: number): Plan {
    const { stepSizes, floor, most } = this;
    if (!this.technique) {
      const climbs = floor > SMALL_STEP || this.score.least > 0 || (floor > 0 && attempt >= PLAIN_ATTEMPTS);
      return {
        sizes: stepSizes,
        floor,
        most,
        guides: climbs ? [0, ...STEP_SIZES].filter((size) => size <= (floor || 6)) : [],
      };
    }
    // A technique's size is not known. Large steps are slow to rate and small ones are soon found, so both come seldom.
    const turn = attempt + 1;
    const usual = Math.max(1, stepSizes.filter((size) => size <= USUAL).length);
    const end = usual + Math.log2(turn & -turn);
    const isFromStart = attempt % 4 === 0 || stepSizes.length === 1;
    const sizes = stepSizes.slice(isFromStart ? 0 : usual - 1, end);
    return {
      sizes,
      floor: isFromStart ? floor : Math.max(1, floor),
      most: end < stepSizes.length ? sizes.at(-1)! : most,
      guides: [],
    };
  }

  judge(rating: Measures): Verdict {
    const [grade, score] = this.excess(rating);
    if (this.distance(rating) === 0) return 'met';
    const { technique } = this;
    if (technique && !rating.techniques![technique]) return grade > 0 || score > 0 ? 'too hard' : 'too easy';
    if (score > 0 || (technique && (grade > 0 || !rating.hardestTechniques!.includes(technique)))) return 'overshot';
    return grade > 0 ? 'too hard' : 'too easy';
  }

  /** How far a rating is from the order: 1 for each grade, and as much for a score that is out by a factor of e. */
  distance(rating: Measures): number {
    const { technique } = this;
    const [grade, score] = this.excess(rating);
    const unused =
      !technique || rating.hardestTechniques!.includes(technique) ? 0 : rating.techniques![technique] ? 0.5 : 1;
    return Math.abs(grade) + Math.abs(score) + unused;
  }

  /** Says that the order was not met, and what came nearest. */
  shortfall(nearest: Measures | undefined): string {
    const { technique, score, grades } = this;
    const range = score.most === Infinity ? `at least ${score.least}` : `${score.least} to ${score.most}`;
    const demands = [
      ...(this.grade === undefined ? [] : [`is ${grades[this.grade].name}`]),
      ...(technique ? [`has ${technique} among its hardest steps`] : []),
      ...(score.least > 0 || score.most < Infinity ? [`scores ${range}`] : []),
    ];
    const failure = `found no puzzle that ${demands.join(' and ') || 'has one solution'}`;
    if (!nearest) return demands.length > 0 ? `${failure}, nor any other with one solution` : failure;
    const named = nearest.hardestTechniques!.join(', ');
    const hardest = `hardest step ${nearest.hardest}${named && ` (${named})`}`;
    const used = technique && nearest.techniques![technique] && !named.includes(technique);
    const aside = used ? `; it uses ${technique} in a smaller step` : '';
    return `${failure}; the nearest is ${nearest.grade}, with score ${nearest.score} and ${hardest}${aside}`;
  }

  /** Of the grade and the score: positive where it is too high, and negative where it is too low. */
  private excess({ grade, score = 0 }: Measures): [number, number] {
    const place = this.grades.findIndex(({ name }) => name === grade);
    const nearest = Math.max(this.score.least, Math.min(this.score.most, score));
    return [place - (this.grade ?? place), Math.log((score + 1) / (Math.max(0, nearest) + 1)) || score - nearest];
  }
}

/** Case, spaces and hyphens do not count. */
function plain(name: string): string {
  return String(name)
    .toLowerCase()
    .replace(/[\s_-]/g, '');
}

function choose(what: string, word: string, names: readonly string[]): string {
  const found = names.find((name) => name === word) ?? names.find((name) => plain(name) === plain(word));
  if (found !== undefined) return found;
  const advice = didYouMean(String(word), names) || `; it has ${names.join(', ')}`;
  raise(`this model has no ${what} '${word}'${advice}`, undefined, 'usage');
}
