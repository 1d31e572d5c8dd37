// Bounds on a sum, in binary. Propagation finds little here, but the size follows the digits and not the values.
import { ALWAYS, type Clauses, type Unless } from './clauses.js';
import { FALSE, type Literal } from './cnf.js';
import type { Context } from './context.js';
import { least, most, placesWhere, type Binary, type View } from './view.js';

const bitOf = (value: number, bit: number): boolean => Math.floor(value / 2 ** bit) % 2 === 1;

export function postAdder(context: Context, views: readonly View[], low: number, high: number, unless: Unless): void {
  const { clauses } = context;
  const columns: Literal[][] = [];
  let floor = 0;
  let ceiling = 0;
  for (const view of views) {
    const { base, step, bits } = view.binary?.() ?? spell(view);
    // A bit that takes away is written as the opposite bit, added to a lower floor.
    const span = step * (2 ** bits.length - 1);
    floor += base + Math.min(0, span);
    ceiling += most(view);
    for (let shift = 0; 2 ** shift <= Math.abs(step); shift++) {
      if (!bitOf(Math.abs(step), shift)) continue;
      bits.forEach((literal, bit) => {
        while (columns.length <= bit + shift) columns.push([]);
        if (literal !== FALSE) columns[bit + shift].push(literal ^ Number(step < 0));
      });
    }
  }
  context.checkMagnitude(floor);
  context.checkMagnitude(ceiling - floor);
  const digits: Literal[] = [];
  for (let bit = 0; bit < columns.length; bit++) {
    const column = columns[bit];
    let next = 0;
    for (; column.length - next > 1; next += 3) {
      const inputs = column.slice(next, next + 3);
      if (inputs.length === 2) column.push((inputs[2] = FALSE));
      const [digit, carry] = fullAdder(clauses, inputs);
      column.push(digit);
      (columns[bit + 1] ??= []).push(carry);
    }
    digits.push(column[next] ?? FALSE);
  }
  if (low === high) digits.forEach((digit, bit) => clauses.add(unless, bitOf(low - floor, bit) ? digit : digit ^ 1));
  else {
    if (low > floor) postDigits(clauses, digits, low - floor, true, unless);
    if (high < ceiling) postDigits(clauses, digits, high - floor, false, unless);
  }
}

function spell(view: View): Binary {
  const bits: Literal[] = [];
  for (let bit = 0; 2 ** bit <= most(view) - least(view); bit++) {
    bits.push(view.among(placesWhere(view.values, (value) => bitOf(value - least(view), bit))));
  }
  return { base: least(view), step: 1, bits };
}

function fullAdder(clauses: Clauses, inputs: readonly Literal[]): [digit: Literal, carry: Literal] {
  const digit = clauses.fresh();
  const carry = clauses.fresh();
  for (let row = 0; row < 8; row++) {
    const parity = (row ^ (row >> 1) ^ (row >> 2)) & 1;
    const differs = inputs.map((input, k) => input ^ ((row >> k) & 1));
    clauses.add(differs, digit ^ parity ^ 1);
  }
  for (let k = 0; k < 3; k++) {
    const other = inputs[(k + 1) % 3];
    clauses.add(ALWAYS, inputs[k] ^ 1, other ^ 1, carry);
    clauses.add(ALWAYS, inputs[k], other, carry ^ 1);
  }
  return [digit, carry];
}

/** A digit may be on the wrong side of the bound's only if a higher one is on the right side. */
function postDigits(clauses: Clauses, digits: Literal[], bound: number, isLower: boolean, unless: Unless): void {
  const escapes = unless.slice();
  for (let bit = digits.length - 1; bit >= 0; bit--) {
    const literal = isLower ? digits[bit] : digits[bit] ^ 1;
    if (bitOf(bound, bit) === isLower) clauses.add(escapes, literal);
    else escapes.push(literal);
  }
}
