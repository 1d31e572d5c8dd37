// The style sheet of `generate`'s booklet.
import { minifyCss, policyHash } from '../css.mjs';
import { writePart } from '../embed.mjs';

export async function generate() {
  const style = await minifyCss('templates/booklet.css');
  return `export const loadStyle: () => Promise<string> = ${writePart('booklet-style', style)};
export const styleHash: string = '${policyHash(style)}';
`;
}
