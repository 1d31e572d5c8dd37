import type { Annotation } from '../../essence/annotations.js';
import { colourPattern, colours, pathPattern, type Picture } from '../../trace/board.js';
import { cannotDraw } from './show.js';

/** Adds the paths of a `$#PICTURE` to the picture of its name. */
export function readPicture({ words: [name, ...words] }: Annotation, pictures: Picture[]): void {
  if (!name || name.quoted || !words[0]?.quoted) cannotDraw('it needs a name, then path data in quotes');
  const paths: Picture['paths'] = [];
  for (const { text, quoted } of words) {
    const [key, value = ''] = text.split('=');
    if (quoted) {
      if (!pathPattern.test(text.trim())) cannotDraw('a path must be SVG path data, such as "M10 10 L90 90"');
      paths.push({ d: text.trim() });
    } else if (key === 'fill' || key === 'stroke') {
      if (!colourPattern.test(value))
        cannotDraw(`'${value}' is no colour; use #rrggbb, none, or one of ${colours.join(', ')}`);
      paths.at(-1)![key] = value;
    } else if (key === 'width' && /^\d{1,2}(\.\d+)?$/.test(value)) {
      paths.at(-1)!.width = Number(value);
    } else {
      cannotDraw(`'${text}' is not fill=, stroke=, or a width= below 100`);
    }
  }
  const picture = pictures.find((found) => found.name === name.text);
  if (picture) picture.paths.push(...paths);
  else pictures.push({ name: name.text, paths });
}
