import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import * as library from '../../src/index.js';
import { kstep, ROOT } from '../support/command.js';
import { exampleText } from '../support/machine.js';

const { load } = library;

test('the library exports one function, and its bundle holds neither Ink nor React', () => {
  expect(Object.keys(library)).toEqual(['load']);
  expect(readFileSync(join(ROOT, 'dist', 'index.js'), 'utf8')).not.toMatch(/react\.|ink-root|yoga/);
});

test('run gives the report of `run --json`', () => {
  expect(load(exampleText('stuck.k-')).run()).toEqual(JSON.parse(kstep(['run', 'examples/stuck.k-', '--json']).stdout));
  expect(load('while 1 skip', 'imp').run({ maxSteps: 10 })).toMatchObject({ status: 'limit', steps: 10 });
});

test('a faulty program is a result, and a faulty call is an exception', () => {
  const program = load('1 + true', 'prev');
  expect(program.run()).toMatchObject({ status: 'rejected', error: { ...program.error, phase: 'type', column: 5 } });
  expect(() => program.timeline()).toThrow('rejected at 1:5');
  expect(() => load('1', 'c')).toThrow(RangeError);
  expect(() => load('1').timeline().goto(Number.NaN)).toThrow(RangeError);
  expect(load('x').warnings).toEqual([{ phase: 'name', message: '`x` is not bound', line: 1, column: 1 }]);
});

test('a timeline moves both ways, and its states are the lines of the jsonl trace', () => {
  const trace = kstep(['trace', 'examples/input.k-', '--format', 'jsonl', '--input', '5 0'])
    .stdout.trimEnd()
    .split('\n');
  const timeline = load(exampleText('input.k-')).timeline({ input: '5 0' });
  expect([timeline.goto(Infinity), timeline.output, timeline.evaluate('sum * 2')]).toEqual([
    trace.length - 1,
    '5\n',
    '10',
  ]);
  for (const line of trace.toReversed()) {
    expect(timeline.state()).toEqual(JSON.parse(line));
    timeline.back();
  }
  expect([timeline.step, timeline.output, timeline.forward(), timeline.forward(4)]).toEqual([0, '', 1, 5]);
});

test('PREV’s premises keep their released texts, whatever the screen shows', () => {
  const timeline = load('1 + 2', 'prev').timeline();
  const premisesAt = (step) => timeline.goto(step) && timeline.state().premises;
  expect([1, 3, 5].map(premisesAt)).toEqual([['`1` next'], ['□ = 1', '`2` next'], ['1 + 2']]);
});
