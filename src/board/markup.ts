// SVG as text, so that one drawing serves the page, the print view and a standalone file.
import type { Point } from './shape.js';

const entities: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** Also replaces the characters that XML forbids. */
export function escape(text: string): string {
  return text.replace(/[&<>"\ufffe\uffff]|(?![\t\n])[\p{Cc}\p{Cs}]/gu, (found) => entities[found] ?? '\ufffd');
}

export function round(value: number): number {
  return Math.round(value * 10) / 10;
}

/** Path data through some points. */
export function through(points: readonly Point[]): string {
  return points.map(([x, y], n) => `${n ? 'L' : 'M'}${round(x)} ${round(y)}`).join('');
}

export function polygon(points: readonly Point[]): string {
  return `${through(points)}Z`;
}

export function disc(x: number, y: number, radius: number): string {
  const arc = `a${round(radius)} ${round(radius)} 0 1 0 `;
  return `M${round(x - round(radius))} ${round(y)}${arc}${2 * round(radius)} 0${arc}${-2 * round(radius)} 0Z`;
}

export function path(style: string, d: string, width?: number): string {
  return d && `<path class="${style}" d="${d}"${width ? ` stroke-width="${round(width)}"` : ''}/>`;
}

export function circle(style: string, x: number, y: number, radius: number): string {
  return `<circle class="${style}" cx="${round(x)}" cy="${round(y)}" r="${round(radius)}"/>`;
}

/** A rectangle about a centre. */
export function box(style: string, x: number, y: number, width: number, height: number, corner = 0): string {
  const place = `x="${round(x - width / 2)}" y="${round(y - height / 2)}"`;
  return `<rect class="${style}" ${place} width="${round(width)}" height="${round(height)}" rx="${round(corner)}"/>`;
}

/** An estimate, as no font is at hand: generous for digits and Latin letters, and right for full-width scripts. */
export function textWidth(words: string, size: number): number {
  let ems = 0;
  for (const letter of words) ems += letter >= '\u2e80' ? 1 : /[A-Zmw]/.test(letter) ? 0.74 : 0.57;
  return ems * size;
}

/** The largest size, up to `size`, at which some words fit a width. */
export function fit(words: string, size: number, width: number): number {
  return words.length < 2 ? size : Math.min(size, width / textWidth(words, 1));
}

/** Text centred on a point. The baseline is worked out here, as many SVG readers ignore `dominant-baseline`. */
export function text(style: string, x: number, y: number, size: number, words: string, turn = 0): string {
  const turned = turn ? ` transform="rotate(${turn} ${round(x)} ${round(y)})"` : '';
  const place = `x="${round(x)}" y="${round(y + size * 0.355)}" font-size="${round(size)}"`;
  return words && `<text class="${style}" ${place}${turned}>${escape(words)}</text>`;
}
