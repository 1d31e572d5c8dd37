// Small pieces of English grammar.

/** "a, b and c". */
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

/** Joins the texts of rules, saying once what they have in common: "row 1 must contain a 2 and an 8". */
export function conjoin(texts: readonly string[]): string {
  const items = [...new Set(texts.map(clause))];
  const split = (pattern: RegExp): string[][] | undefined => {
    const matches = items.map((item) => pattern.exec(item)?.slice(1));
    return items.length > 1 && matches.every(Boolean) ? (matches as string[][]) : undefined;
  };
  const isShared = (parts: string[][], k: number): boolean => parts.every((part) => part[k] === parts[0][k]);
  const objects = split(/^(.* (?:contain|only)) ((?:an?|one) \d+)$/);
  const stems = [...new Set(objects?.map(([stem]) => stem))];
  if (objects && stems.length < objects.length)
    return clauses(
      stems.map((stem) => `${stem} ${list(objects.flatMap((part) => (part[0] === stem ? [part[1]] : [])))}`),
    );
  const subjects = split(/^(\w+ \d+) (must|can) (.*)$/);
  if (!subjects || !isShared(subjects, 1) || !isShared(subjects, 2)) return clauses(items);
  return `${list(subjects.map((part) => part[0]))} ${subjects[0][1]} each ${subjects[0][2]}`;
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

/** Words that have a capital only because they start a sentence. */
const commonStart =
  /^(An?|The|There|Th[eo]se|This|Each|Every|All|Any|No|Only|Exactly|At|In|If|Both|One|Two|Three|Cells?|Rows?|Col(umn)?s?|Box|Cage|Region|Line|Sum|Value|Number|Tree|Tent|Clue)\b(?= [^A-Z]| [A-Z]\d*\b)/;

/** A model's text, as it stands inside a sentence. */
export function clause(text: string): string {
  if (/^[a-z].*[\w)]$/.test(text)) return text;
  const bare = text.trim().replace(/(?<![.!;,])[.!;,]+$/, '');
  return commonStart.test(bare) ? bare[0].toLowerCase() + bare.slice(1) : bare;
}
