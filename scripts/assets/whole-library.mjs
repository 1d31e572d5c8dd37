// Embeds all of models/library/ at once, for the studio's editor.
import { modelFiles } from '../embed.mjs';

export function generate() {
  const files = JSON.stringify(modelFiles('models/library'), null, 2);
  return `export const library: ReadonlyMap<string, string> = new Map(${files});\n`;
}
