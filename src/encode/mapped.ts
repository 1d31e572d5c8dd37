import type { Clauses } from './clauses.js';
import type { Literal } from './cnf.js';
import { Domain } from './domain.js';
import { ascending, evenStep, placeOf, type Binary, type View } from './view.js';

/** A function of another integer, told in that one's literals. */
export class Mapped implements View {
  readonly values: readonly number[];
  readonly role: number;
  /** For each place, the places of the base that give it. */
  private readonly sources: number[][];
  private readonly rises: boolean;
  private readonly falls: boolean;
  private ordered?: Domain;

  /** `images[k]` is the value where the base has its k-th. */
  constructor(
    private readonly clauses: Clauses,
    private readonly base: View,
    private readonly images: readonly number[],
  ) {
    this.role = base.role;
    this.values = ascending(images);
    this.sources = this.values.map(() => []);
    images.forEach((image, place) => this.sources[placeOf(this.values, image)].push(place));
    this.rises = images.every((image, place) => place === 0 || images[place - 1] <= image);
    this.falls = images.every((image, place) => place === 0 || images[place - 1] >= image);
  }

  is(place: number): Literal {
    const sources = this.sources[place];
    return sources.length === 1 ? this.base.is(sources[0]) : this.base.among(sources);
  }

  among(places: readonly number[]): Literal {
    return this.base.among(places.flatMap((place) => this.sources[place]).sort((a, b) => a - b));
  }

  from(place: number): Literal {
    if (this.rises) return this.base.from(this.sources[place][0]);
    return this.falls ? this.base.below(this.sources[place - 1][0]) : this.order().from(place);
  }

  below(place: number): Literal {
    if (this.rises) return this.base.below(this.sources[place][0]);
    return this.falls ? this.base.from(this.sources[place - 1][0]) : this.order().below(place);
  }

  binary(): Binary | undefined {
    const { base, images } = this;
    const inner = base.binary?.();
    const step = inner && evenStep(images);
    if (!inner || !step) return undefined;
    // The bits count from the base's greatest value where that is itself a falling function.
    return inner.step > 0 ? { ...inner, base: images[0], step } : { ...inner, base: images.at(-1)!, step: -step };
  }

  private order(): Domain {
    const { clauses, values, role } = this;
    return (this.ordered ??= new Domain(
      clauses,
      values,
      values.map((_, place) => this.is(place)),
      role,
    ));
  }
}
