import { verify } from '../../src/index.js';

/** Makes each change of one number or flag of a reason or a link, in turn. Its facts are left alone. */
export function* tamper(holder) {
  for (const [key, value] of Object.entries<object | number | string | boolean>(holder)) {
    if (typeof value === 'object' && !('holds' in value)) yield* tamper(value);
    if (typeof value !== 'number' && key !== 'isOdd') continue;
    holder[key] = typeof value === 'number' ? value + 1 : !value;
    yield key;
    holder[key] = value;
  }
}

export const isValid = (trace) =>
  verify(trace).then(
    ({ valid }) => valid,
    (error) => (/damaged/.test(error.message) ? false : Promise.reject(error)),
  );
