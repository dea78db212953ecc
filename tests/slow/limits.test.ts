import { expect, test } from 'vitest';
import { fileWith, kstep } from '../support/command.js';

const run = (id, text, ...args) =>
  kstep([args.shift() ?? 'run', fileWith(`a.${id}`, text), ...args], { nodeOptions: ['--max-old-space-size=2048'] });
const nested = (inner) => `${'('.repeat(200_000)}${inner}${')'.repeat(200_000)}`;
const LETS = `${Array.from({ length: 5000 }, (_, index) => `let x${index} := ${index > 0 ? `x${index - 1} + x0` : 1} in\n`).join('')}write x4999`;

test.each([
  ['endless recursion', 'k-', 'let proc f(n) = 1 + f(n + 1) in f(0)', 3, 'calls are nested deeper than the limit'],
  ['endless allocation', 'k-', 'let l := 0 in while true do l := {a := l, b := l, c := l, d := l}', 3, 'live cells'],
  ['repeated squaring', 'k-', 'let x := 2 in while true do x := x * x', 3, 'limit of 1,000,000 bits'],
  ['repeated squaring', 'imp', 'x := 2; while 1 x := x * x', 3, 'limit of 1,000,000 bits'],
  ['a huge literal', 'expr', '9'.repeat(400_000), 2, 'limit of 1,000,000 bits'],
  ...['k-', 'expr', 'prev'].map((id) => ['deep parentheses', id, nested('1'), 2, 'nested deeper than the limit']),
  ['deep parentheses', 'imp', nested('skip'), 2, 'nested deeper than the limit'],
  ['a huge array', 'prev', '{ none : 0 where var a:arr[1000000000000] int }', 2, 'larger than the limit'],
  ['a huge copy', 'prev', '{ a = a : 0 where var a:arr[1000000000] int }', 3, 'copies more than the limit'],
  ['a huge file', 'k-', ' '.repeat(10_000_001), 2, 'larger than the limit of 10,000,000 bytes'],
  ['too many tokens', 'k-', '1+'.repeat(1_000_001), 2, 'limit of 2,000,000 tokens'],
])('%s in %s is refused', (_, id, text, code, message) => {
  expect(run(id, text)).toMatchObject({ code, stderr: expect.stringContaining(message) });
});

test('what no single limit catches is stopped before the heap runs out', () => {
  const text =
    'let x := 2 in let l := 0 in while l < 16 do (x := x * x; l := l + 1); while true do l := {a := x := x + 1, next := l}';
  const { code, stderr } = kstep(['run', '-'], { input: text, nodeOptions: ['--max-old-space-size=512'] });
  expect([code, stderr]).toEqual([3, expect.stringContaining('limit of the memory available')]);
});

test.each([
  ['100,000 statements', 'k-', `let x := 0 in ${'x := x + 1;\n'.repeat(100_000)}write x`, '100000\n'],
  ['100,000 statements', 'imp', `${'x := x + 1;\n'.repeat(100_000)}skip`, 'x = 100000\n'],
  [
    '100,000 statements',
    'prev',
    `{ ${'x = x + 1;'.repeat(100_000)} printint(x) : 0 where var x:int; fun printint(i:int):void }`,
    '100000',
  ],
  ['100,000 operands', 'expr', `0${' + 1'.repeat(100_000)}`, '100000\n'],
  ['5,000 nested lets', 'k-', LETS, '5000\n'],
  [
    'a million nested calls',
    'k-',
    'let proc f(n) = if n = 0 then 0 else 1 + f(n - 1) in write f(1000000)',
    '1000000\n',
  ],
])('%s in %s run', (_, id, text, stdout) => {
  expect(run(id, text)).toEqual({ code: 0, stdout, stderr: '' });
});

test('a million lines of output all arrive', () => {
  const { stdout } = run('k-', 'let i := 0 in while i < 1000000 do write i := i + 1');
  expect([stdout.split('\n').length, stdout.endsWith('999999\n1000000\n')]).toEqual([1_000_001, true]);
});

test.each([
  'check --parens',
  'derive',
  'derive --format latex --size 1000',
  'why x4999',
  'heap',
  'quiz --print',
  'trace --from 34990',
])('%s copes with 5,000 nested lets', (command) => {
  expect(run('k-', LETS, ...command.split(' '))).toMatchObject({ code: 0, stderr: '' });
});
