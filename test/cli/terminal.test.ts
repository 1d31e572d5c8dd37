import { expect, test } from 'vitest';
import { diagnose } from '../../src/base/error.js';
import { formatDiagnostic } from '../../src/cli/terminal.js';

function shown(text: string, fault: string, message = 'wrong') {
  const start = text.indexOf(fault);
  const span = { source: { name: 'a.eprime', text }, start, end: start + fault.length };
  return formatDiagnostic(diagnose('error', message, span))
    .trimEnd()
    .split('\n');
}

test('a diagnostic is its place, its line and a caret', () => {
  expect(shown('one\ntwo three\n', 'three')).toEqual(['a.eprime:2:5: error: wrong', 'two three', '    ^~~~~']);
});

test('one with no place is put down to the program', () => {
  expect(formatDiagnostic({ severity: 'warning', message: 'odd' })).toBe('demystify: warning: odd\n');
});

test('the caret allows for tabs, and for wide and combining characters', () => {
  expect(shown('\t数独 e\u0301 x', 'x')[2]).toBe(`\t${' '.repeat(7)}^`);
});

test('a long line is clipped round the fault', () => {
  const [head, line, caret] = shown(`${'a'.repeat(5000)}X${'b'.repeat(5000)}`, 'X');
  expect(head).toBe('a.eprime:1:5001: error: wrong');
  expect(line).toMatch(/^…a{60}Xb{59}…$/);
  expect(caret.indexOf('^')).toBe(line.indexOf('X'));
});

test('the underline stops at the end of the line', () => {
  expect(shown('ab\ncd', 'b\ncd')[2]).toBe(' ^');
});

test('nothing that a terminal obeys gets through', () => {
  const lines = shown('\x1b[2J\x9b\u202e x', 'x', 'title \x1b]0;owned\x07');
  expect(lines).toEqual(['a.eprime:1:8: error: title �]0;owned�', '�[2J�� x', '       ^']);
});
