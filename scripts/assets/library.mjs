// Embeds models/library/. The files that many kinds share are always at hand; each subfolder is loaded when needed.
import { modelFiles, writePart } from '../embed.mjs';

export function generate() {
  const files = modelFiles('models/library');
  const shared = files.filter(([file]) => !file.includes('/'));
  const folders = [...new Set(files.flatMap(([file]) => /^[^/]+(?=\/)/.exec(file) ?? []))].map((folder) => {
    const inside = Object.fromEntries(files.filter(([file]) => file.startsWith(`${folder}/`)));
    return `  ${JSON.stringify(folder)}: ${writePart(`library-${folder}`, inside)},\n`;
  });
  return [
    `export const library: ReadonlyMap<string, string> = new Map(${JSON.stringify(shared, null, 2)});\n`,
    `export const folders: Record<string, () => Promise<Record<string, string>>> = {\n${folders.join('')}};\n`,
  ].join('');
}
