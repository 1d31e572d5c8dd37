// The way from a row to its puzzle: the command that explains it.
import { select } from 'd3-selection';
import type { ReportRow, RunArguments } from '../../src/browser/report.js';

function quote(word: string): string {
  return /^[\p{L}\p{N}_./:=@%+-]+$/u.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`;
}

function commandFor({ id, text }: ReportRow, run: RunArguments | undefined): string {
  const [operands, flags] = [[run?.model ?? [], text ?? id].flat(), [...(run?.flags ?? []), '--open']];
  const words = operands.some((word) => word.startsWith('-')) ? [...flags, '--', ...operands] : [...operands, ...flags];
  return `demystify explain ${words.map(quote).join(' ')}`;
}

/** Gives the function that shows a row's command, in a dialog. */
export function mountCommand(run: RunArguments | undefined): (row: ReportRow) => void {
  const dialog = select(document.body).append('dialog').attr('aria-labelledby', 'chosen');
  const heading = dialog.append('h2').attr('id', 'chosen');
  const advice = dialog.append('p');
  const command = dialog.append('code');
  const buttons = dialog.append('p').attr('class', 'filters');
  const copy = buttons.append('button').attr('aria-live', 'polite');
  copy.on('click', async () => {
    try {
      await navigator.clipboard.writeText(command.text());
      copy.text('Copied');
    } catch {
      getSelection()!.selectAllChildren(command.node()!);
      copy.text('Press Ctrl+C');
    }
  });
  buttons
    .append('button')
    .text('Close')
    .on('click', () => dialog.node()!.close());

  return (row) => {
    const isLost = row.text === undefined && /^(<\w+>|\/dev\/(fd\/\d+|stdin))(:\d+)?$/.test(row.id);
    heading.text(row.id);
    advice.text(
      isLost
        ? 'This puzzle was not read from a file. Give its text to demystify explain.'
        : `To see its steps, run this in the folder where it was rated.${run ? '' : ' Saved ratings do not name their model: put it after “explain”, unless the puzzle names its own kind.'}`,
    );
    command.text(commandFor(row, run)).property('hidden', isLost);
    copy.text('Copy the command').property('hidden', isLost);
    dialog.node()!.showModal();
  };
}
