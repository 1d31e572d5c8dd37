// A grid of characters that grows in any direction.

const codes = { plain: '', bold: '1', faint: '2', red: '1;31', green: '1;32', cyan: '1;36' };

export type Run = readonly [text: string, style: keyof typeof codes];

export class Canvas {
  readonly bounds = { left: 0, top: 0, right: 0, bottom: 0 };
  private readonly rows = new Map<number, Map<number, Run>>();

  get width(): number {
    return this.bounds.right - this.bounds.left + 1;
  }

  /** Control and formatting characters are replaced, so that a model's text cannot steer the terminal. */
  write(x: number, y: number, runs: readonly Run[]): void {
    const { bounds, rows } = this;
    if (!rows.has(y)) rows.set(y, new Map());
    for (const [text, style] of runs) {
      for (const letter of text.replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, '\ufffd')) {
        [bounds.left, bounds.right] = [Math.min(bounds.left, x), Math.max(bounds.right, x)];
        [bounds.top, bounds.bottom] = [Math.min(bounds.top, y), Math.max(bounds.bottom, y)];
        rows.get(y)!.set(x++, [letter, style]);
      }
    }
  }

  centre(x: number, y: number, width: number, runs: readonly Run[]): void {
    const length = runs.reduce((sum, [text]) => sum + [...text].length, 0);
    this.write(x + Math.floor((width - length) / 2), y, runs);
  }

  lines(colour: boolean): string[] {
    const { left, top, right, bottom } = this.bounds;
    return Array.from({ length: bottom - top + 1 }, (_, n) => {
      const row = this.rows.get(top + n);
      let [line, current] = ['', ''];
      for (let x = left; x <= right; x++) {
        const [letter, style] = row?.get(x) ?? [' ', 'plain'];
        const code = colour ? codes[style] : '';
        if (code !== current) line += `\x1b[0${code && `;${code}`}m`;
        [line, current] = [line + letter, code];
      }
      return current ? `${line}\x1b[0m` : line.trimEnd();
    });
  }
}
