import { expect, test } from 'vitest';
import { decode } from '../../src/files/decode.js';
import { fileWith, kstep } from '../support/command.js';

const CLEAN = 'let x := 6 in (* note *)\nwrite (x * 7);\nnobody\n';
const utf16 = (text) => Buffer.from(text, 'utf16le');
const withComment = (...bytes) =>
  Buffer.concat([Buffer.from('let x := 6 in (* '), Buffer.from(bytes), Buffer.from(CLEAN.slice(21))]);

test.each([
  ['a byte-order mark', 'a.k-', `\uFEFF${CLEAN}`],
  ['UTF-16LE with a mark', 'a.k-', utf16(`\uFEFF${CLEAN}`)],
  ['UTF-16LE without one', 'a.k-', utf16(CLEAN.replace('note', '한글 주석'))],
  ['UTF-16BE with a mark', 'a.k-', utf16(`\uFEFF${CLEAN}`).swap16()],
  ['UTF-16BE without one', 'a.k-', utf16(CLEAN).swap16()],
  ['a CP949 comment', 'a.k-', withComment(0xc7, 0xd1, 0x8c, 0x63)],
  ['a Latin-1 comment', 'a.k-', withComment(0xe9, 0x74, 0xe9)],
  ['any bytes in a comment', 'a.k-', withComment(0x00, 0xff, 0x1b)],
  ['CRLF', 'a.k-', CLEAN.replaceAll('\n', '\r\n')],
  ['CR', 'a.k-', CLEAN.replaceAll('\n', '\r')],
  ['tabs', 'a.k-', CLEAN.replaceAll(' ', '\t')],
  ['no-break spaces', 'a.k-', CLEAN.replaceAll(' ', '\u00A0')],
  ['no-break spaces in Latin-1', 'a.k-', Buffer.from(CLEAN.replaceAll(' ', '\u00A0'), 'latin1')],
  ['no-break spaces before letters in Latin-1', 'a.k-', Buffer.from(CLEAN.replace(' x', '\u00A0x'), 'latin1')],
  ['an upper-case extension', 'A.K-', CLEAN],
  ['.txt', 'a.txt', CLEAN],
  ['no extension', 'a', CLEAN],
  ['spaces and Hangul in the path', '내 숙제/hw 1.k-', CLEAN],
])('a file with %s gives the clean result', (_, name, contents) => {
  const { stdout } = kstep(['run', fileWith(name, contents), '--json']);
  expect(JSON.parse(stdout)).toMatchObject({ status: 'stuck', output: '42\n', error: { line: 3, column: 1 } });
});

test('legacy comments and pasted dashes are decoded as what they are', () => {
  expect(decode(Buffer.from([0x28, 0x2a, 0xc7, 0xd1, 0xb1, 0xdb, 0x2a, 0x29]))).toBe('(*한글*)');
  expect(decode(Buffer.from([0x8c, 0x63, 0xc7, 0xd1]))).toBe('똠한');
  expect(decode(Buffer.from('(*\0*)1'))).toBe('(*\0*)1');
  expect(decode(Buffer.from([0x63, 0x61, 0x66, 0xe9, 0x20, 0x96]))).toBe('café –');
});

test.each([
  ['a mark, CRLF, blank lines, spaces and a plus', '\uFEFF +5 \r\n\r\n\t7\r\n0'],
  ['UTF-16', utf16('\uFEFF5\r\n7\r\n0\r\n')],
])('input with %s reads as clean input does', (_, input) => {
  expect(kstep(['run', 'examples/input.k-'], { input })).toMatchObject({ code: 0, stdout: '12\n' });
});

test.each([
  [
    'a.k-',
    Buffer.from([0x7f, 0x45, 0x4c, 0x46, 2, 1, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3, 0, 0x3e, 0, 1, 0, 0, 0]),
    'is a binary file',
  ],
  ['a.prev', '1\u00A0+ 1', 'is a no-break space'],
  ['a.k-', '１', 'type a plain `1`'],
])('%s holding %j is refused with the cause', (name, contents, cause) => {
  expect(kstep(['run', fileWith(name, contents)])).toMatchObject({ code: 2, stderr: expect.stringContaining(cause) });
});

test('control characters in a source, a name, the input or a saved run are shown, not sent', () => {
  const evil = '\x1b]0;x\x07';
  const saved = {
    format: 'kstep-run',
    version: 1,
    language: 'k-',
    name: evil,
    source: `(* ${evil} *) x`,
    input: [],
    inputEnded: true,
    step: 0,
  };
  const runs = [
    kstep(['run', `${evil}.k-`]),
    kstep(['run', '-'], { input: `(* ${evil} *) 1 +` }),
    kstep(['run', 'examples/input.k-'], { input: evil }),
    kstep(['run', fileWith('a.json', JSON.stringify({ ...saved, breakpoints: [], watches: [], marks: [] }))]),
  ];
  for (const { stderr } of runs) expect([stderr.includes('^[]0;x^G'), stderr.includes('\x1b')]).toEqual([true, false]);
});
