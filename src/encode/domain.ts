import { ALWAYS, type Clauses } from './clauses.js';
import { FALSE, TRUE, type Literal } from './cnf.js';
import { evenStep, placesWhere, type Binary, type View } from './view.js';

/** Up to this many literals, at-most-one is a clause a pair, which needs no further variable. */
export const PAIRWISE = 25;
/** Above this many values, a range is told by its bounds, and a set does not list the values outside it. */
const WIDE = 12;
/** Above this many values, a place is also held as two digits, which take two clauses a value and give its bits. */
const VAST = 1024;

/** An integer with one literal a value. Its bounds and sets get literals of its own, with every clause both ways. */
export class Domain implements View {
  /** `ladder[k]` is true exactly when the place is at least k. */
  private ladder?: Literal[];
  private digits?: Domain[];
  private sets?: Map<string, Literal>;

  constructor(
    private readonly clauses: Clauses,
    readonly values: readonly number[],
    private readonly literals: readonly Literal[],
    readonly role: number,
  ) {}

  is(place: number): Literal {
    return this.literals.length === 1 ? TRUE : this.literals[place];
  }

  from(place: number): Literal {
    const { literals } = this;
    if (place === literals.length - 1) return literals[place];
    return place === 1 ? literals[0] ^ 1 : (this.ladder ?? this.buildLadder())[place];
  }

  below(place: number): Literal {
    return this.from(place) ^ 1;
  }

  among(places: readonly number[]): Literal {
    const size = this.literals.length;
    if (places.length === 0) return FALSE;
    if (places.length === size) return TRUE;
    if (places.length === 1) return this.literals[places[0]];
    const first = places[0];
    const end = places[places.length - 1] + 1;
    const isRange = end - first === places.length;
    if (isRange && first === 0) return this.below(end);
    if (isRange && end === size) return this.from(first);

    const others: number[] = [];
    for (let place = 0, k = 0; place < size; place++) {
      if (places[k] === place) k++;
      else others.push(place);
    }
    // A set and its complement share a variable.
    const prefersOthers = others.length < places.length || (others.length === places.length && first === 0);
    if (prefersOthers) return this.among(others) ^ 1;
    const key = places.join();
    let literal = (this.sets ??= new Map()).get(key);
    if (literal === undefined) this.sets.set(key, (literal = this.defineSet(places, others, isRange)));
    return literal;
  }

  binary(): Binary | undefined {
    const step = this.digits && evenStep(this.values);
    return step ? { base: this.values[0], step, bits: this.digits!.flatMap((digit) => digit.bits()) } : undefined;
  }

  /** Says that it has exactly one value. This comes last, as a ladder says so already. */
  close(): void {
    const { clauses, literals } = this;
    if (literals.length > VAST && !this.ladder) this.buildDigits();
    else if (literals.length > PAIRWISE && !this.ladder) this.buildLadder();
    if (this.ladder || this.digits) return;
    clauses.add(literals);
    for (let i = 0; i < literals.length; i++) {
      for (let j = 0; j < i; j++) clauses.add(ALWAYS, literals[j] ^ 1, literals[i] ^ 1);
    }
  }

  private defineSet(places: readonly number[], others: readonly number[], isRange: boolean): Literal {
    const { clauses, literals } = this;
    const set = clauses.fresh(this.role);
    const inside = places.map((place) => literals[place]);
    clauses.add(inside, set ^ 1);
    for (const literal of inside) clauses.add(ALWAYS, literal ^ 1, set);
    if (literals.length <= WIDE) {
      const outside = others.map((place) => literals[place]);
      clauses.add(outside, set);
      for (const literal of outside) clauses.add(ALWAYS, literal ^ 1, set ^ 1);
    } else if (isRange) {
      const from = this.from(places[0]);
      const below = this.below(places[places.length - 1] + 1);
      clauses.add(ALWAYS, set ^ 1, from);
      clauses.add(ALWAYS, set ^ 1, below);
      clauses.add(ALWAYS, set, from ^ 1, below ^ 1);
    }
    return set;
  }

  private bits(): Literal[] {
    const bits: Literal[] = [];
    for (let bit = 1; bit < this.values.length; bit *= 2) {
      bits.push(this.among(placesWhere(this.values, (_, place) => (place & bit) !== 0)));
    }
    return bits;
  }

  private buildDigits(): void {
    const { clauses, literals, role } = this;
    const radix = 2 ** Math.ceil(Math.log2(literals.length) / 2);
    const [low, high] = (this.digits = [radix, Math.ceil(literals.length / radix)].map((length) => {
      const values = Array.from({ length }, (_, value) => value);
      const digit = new Domain(
        clauses,
        values,
        values.map(() => clauses.fresh(role)),
        role,
      );
      digit.close();
      return digit;
    }));
    literals.forEach((literal, place) => {
      clauses.add(ALWAYS, literal ^ 1, low.is(place % radix));
      clauses.add(ALWAYS, literal ^ 1, high.is(Math.floor(place / radix)));
    });
    for (const block of high.values)
      clauses.add(literals.slice(block * radix, (block + 1) * radix), high.is(block) ^ 1);
  }

  private buildLadder(): Literal[] {
    const { clauses, literals } = this;
    const last = literals.length - 1;
    const ladder = (this.ladder = [TRUE, literals[0] ^ 1]);
    for (let place = 2; place < last; place++) ladder.push(clauses.fresh(this.role));
    ladder.push(literals[last]);
    for (let place = 1; place < last; place++) {
      clauses.add(ALWAYS, ladder[place + 1] ^ 1, ladder[place]);
      clauses.add(ALWAYS, literals[place] ^ 1, ladder[place]);
      clauses.add(ALWAYS, literals[place] ^ 1, ladder[place + 1] ^ 1);
      clauses.add(ALWAYS, literals[place], ladder[place] ^ 1, ladder[place + 1]);
    }
    return ladder;
  }
}
