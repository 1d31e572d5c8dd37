// An XML text as elements that know where they are. No entity that a file declares is expanded.
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { raise, type Source, type Span } from '../../base/error.js';
import { exceed, type Limits } from '../../base/limits.js';
import { opening } from '../lines.js';

export interface Element extends Span {
  /** In small letters, as are the names of its attributes. */
  name: string;
  attributes: Record<string, string | undefined>;
  children: Element[];
  /** Its own text, without its children's. */
  text: string;
}

export function parseElements(source: Source, limits: Limits): Element {
  // Nothing may stand before an XML declaration, not even a space.
  const offset = opening(source).start;
  const tooDeep = (): never => exceed(limits, 'nesting', 'this XML is nested too deeply', opening(source));
  const convert = ({ name, attributes, children, start, end }: XmlElement, depth: number): Element => ({
    source,
    start: offset + start,
    end: offset + (depth > limits.nesting ? tooDeep() : end),
    name: name.toLowerCase(),
    attributes: Object.fromEntries(Object.entries(attributes).map(([key, value]) => [key.toLowerCase(), value])),
    children: children.flatMap((child) => (child instanceof XmlElement ? convert(child, depth + 1) : [])),
    text: children
      .map((child) => (child instanceof XmlElement || !('text' in child) ? '' : child.text))
      .join('')
      .trim(),
  });
  try {
    return convert(
      parseXml(source.text.slice(offset), { includeOffsets: true, ignoreUndefinedEntities: true }).root!,
      0,
    );
  } catch (error) {
    if (error instanceof RangeError) tooDeep();
    if (!(error instanceof XmlError)) throw error;
    const start = Math.min(offset + error.pos, source.text.trimEnd().length - 1);
    const cause = error.message
      .replace(/ \(line \d[^]*/, '')
      .replace(/\p{C}/gu, '?')
      .slice(0, 100);
    raise(`this is not valid XML: ${cause.charAt(0).toLowerCase()}${cause.slice(1)}`, {
      source,
      start,
      end: start + 1,
    });
  }
}
