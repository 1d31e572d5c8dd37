// The shape of a line's working. Like schema.ts, this module loads zod.
import { z } from 'zod';
import { reasonForms, type Reason, type Working } from '../proof/working/reason.js';
import type { Fact } from './trace.js';

export function workingSchema(fact: z.ZodType<Fact>): z.ZodType<Working<Fact>> {
  const facts = z.array(fact);
  const whole = z.int().min(0);
  const numbers = z.array(z.number());
  const runs = z.array(z.object({ start: whole, length: z.int().min(1) }));
  const flag = z.literal(true).optional();
  const shared = z.object({ gives: facts.min(1).optional(), supposed: fact.optional() });
  const reason = z.discriminatedUnion('form', [
    shared.extend({ form: z.literal('direct') }),
    shared.extend({ form: z.literal('chain'), through: facts }),
    shared.extend({
      form: z.literal('tally'),
      counted: fact.optional(),
      found: whole,
      open: whole,
      totals: z.array(whole),
      isMatched: flag,
    }),
    shared.extend({
      form: z.literal('bounds'),
      cells: facts,
      side: z.enum(['least', 'most', 'exactly']),
      amounts: numbers,
      total: z.number(),
      weight: z.number().optional(),
      isDistinct: flag,
      other: fact.optional(),
    }),
    shared.extend({ form: z.literal('partners'), tried: facts.min(1), other: fact, needs: facts }),
    shared.extend({
      form: z.literal('combinations'),
      cells: facts,
      operation: z.enum(['sum', 'product', 'choice']),
      total: z.number(),
      sets: z.array(numbers),
      unfit: z.array(numbers),
    }),
    shared.extend({ form: z.literal('ways'), cells: facts.min(1), ways: z.array(facts) }),
    shared.extend({ form: z.literal('placings'), ways: z.array(facts).optional(), always: facts, never: facts }),
    shared.extend({ form: z.literal('narrowing'), cells: facts, left: z.array(facts), crowded: facts }),
    shared.extend({ form: z.literal('place'), counted: fact }),
    shared.extend({ form: z.literal('spans'), cells: facts, starts: numbers, unfit: numbers }),
    shared.extend({ form: z.literal('room'), cells: facts, runs, total: whole }),
    shared.extend({
      form: z.literal('runs'),
      cells: facts,
      lengths: z.array(z.int().min(1)),
      by: z.enum(['overlap', 'reach', 'fit', 'block']),
      runs,
      anchor: whole.optional(),
    }),
    shared.extend({
      form: z.literal('view'),
      tried: facts.min(1),
      side: z.enum(['least', 'most']),
      seen: facts,
      more: whole,
    }),
    shared.extend({
      form: z.literal('rays'),
      rays: z.array(facts.min(1)),
      lengths: z.array(z.array(whole).min(1)),
      total: z.int(),
      by: z.enum(['most', 'least', 'sums', 'single']),
    }),
  ]);
  // A later release may add forms. `formOf` notices one, and its line is then read for its words alone.
  const later = z.object({
    form: z.string().regex(new RegExp(`^(?!(${reasonForms.join('|')})$)`)),
  }) as unknown as z.ZodType<Reason<Fact>>;
  return z
    .object({
      reasons: z.array(z.union([reason, later])).min(1),
      facts: facts.optional(),
      isSequel: flag,
      denied: fact.optional(),
    })
    .meta({ id: 'Working' });
}
