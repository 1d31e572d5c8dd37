// Small pieces of English grammar.

/** "a, b and c". `Intl.ListFormat` would add about 15 ms to every run, and its words vary with the ICU version. */
export function list(items: readonly string[], last = 'and'): string {
  if (items.length < 2) return items[0] ?? '';
  return `${items.slice(0, -1).join(', ')} ${last} ${items[items.length - 1]}`;
}

/** Joins whole clauses, with enough punctuation to show where each ends. */
export function clauses(items: readonly string[]): string {
  if (items.length < 2) return items[0] ?? '';
  const comma = items.length > 2 && items.some((item) => item.includes(',')) ? ';' : ',';
  const plain = items.length === 2 && !items.some((item) => / (and|or) /.test(item));
  return `${items.slice(0, -1).join(`${comma} `)}${plain ? '' : comma} and ${items[items.length - 1]}`;
}

/** "1 rule", "2 rules". */
export function count(amount: number, noun: string): string {
  return `${amount} ${amount === 1 ? noun : plural(noun)}`;
}

const NUMBERS = ['no', 'one', 'two', 'three', 'four', 'five', 'six', 'seven', 'eight', 'nine', 'ten'];

/** Small numbers are words, so that "two 7s" cannot be misread. */
export function number(amount: number): string {
  return NUMBERS[amount] ?? String(amount);
}

/** The regular plural of a noun phrase: "pieces of cake". */
export function plural(noun: string): string {
  const end = noun.search(/ (of|in|on|to|with|for) |$/);
  const head = noun.slice(0, end);
  const many = /(s|x|z|ch|sh)$/.test(head)
    ? `${head}es`
    : /[^aeiou]y$/.test(head)
      ? `${head.slice(0, -1)}ies`
      : `${head}s`;
  return many + noun.slice(end);
}

/** Gives a clause its capital, unless it starts with a name such as `r2c3` or `grid[1]`. */
export function capital(text: string): string {
  return /^[^ ,:]*[\d[_]|^[a-z]+[A-Z]/.test(text) ? text : text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(text: string): string {
  return `${capital(text)}.`;
}
