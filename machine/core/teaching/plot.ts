import type { Job } from '../history/job.js';
import type { Timeline } from '../history/timeline.js';
import type { Place } from '../language.js';
import { Refusal } from '../refusal.js';
import { isInteger } from '../runtime/integer.js';
import { valueAt } from '../runtime/store.js';
import { grouped, type Line, piece } from '../text.js';
import { OVERVIEW_STEPS } from './call-tree.js';

/** The values of one cell over a run, in equal stretches of steps. */
export interface History {
  readonly steps: number;
  /** Null where the cell holds no number. */
  readonly ranges: readonly (readonly [least: number, most: number] | null)[];
  /** The run was too long to replay, so only its checkpoints were looked at. */
  readonly isSampled: boolean;
}

const STRETCHES = 1000;
const MOST_REPLAYED = 10_000_000;

export function* historyOf(timeline: Timeline, { address, size }: Place): Job<History> {
  if (size !== 1) throw new Refusal('a plot needs one number, so name an element or a component');
  yield* timeline.seek(OVERVIEW_STEPS);
  const steps = timeline.frontier.step;
  const count = Math.min(steps + 1, STRETCHES);
  const ranges = new Array<[number, number] | null>(count).fill(null);
  function note(step: number, value: unknown): false {
    if (!isInteger(value)) return false;
    const n = Math.max(-Number.MAX_VALUE / 2, Math.min(Number(value), Number.MAX_VALUE / 2));
    const index = Math.floor((step * count) / (steps + 1));
    const range = ranges[index];
    if (!range || n < range[0] || n > range[1])
      ranges[index] = [Math.min(range?.[0] ?? n, n), Math.max(range?.[1] ?? n, n)];
    return false;
  }

  const isSampled = steps > MOST_REPLAYED;
  if (isSampled) {
    for (let index = 1; index <= count; index++) {
      const step = Math.floor((index * steps) / count);
      note(step, valueAt(timeline.keptBefore(step).store, address));
    }
  } else {
    const first = timeline.at(0);
    note(0, valueAt(first.store, address));
    yield* timeline.forward(first, (machine) => note(machine.step, machine.load(address)), steps);
  }
  if (ranges.every((range) => range === null))
    throw new Refusal(
      isSampled ? 'that cell holds no number at any of the steps sampled' : 'that cell never holds a number',
    );
  return { steps, ranges, isSampled };
}

export function extremesOf({ ranges }: History): [least: number, most: number] {
  const values = ranges.flatMap((range) => range ?? []);
  return [Math.min(...values), Math.max(...values)];
}

export const axisLabel = (n: number): string => (Math.abs(n) < 1e15 ? grouped(Math.round(n)) : n.toExponential(2));

/** Each column spans the values that the cell held in its steps. */
export function plotLines(
  history: History,
  cursor: number,
  { width, height }: { width: number; height: number },
): Line[] {
  const { steps, ranges, isSampled } = history;
  const [least, most] = extremesOf(history);
  const rows = Math.max(Math.min(height - 3, most - least + 1), 1);
  const labels = Array.from({ length: rows }, (_, row) =>
    row % 2 === 0 || row === rows - 1 || rows < 8
      ? axisLabel(most - ((most - least) * row) / Math.max(rows - 1, 1))
      : '',
  );
  const margin = Math.max(...labels.map(({ length }) => length));
  const columns = width - margin - 2;
  const rowOf = (n: number): number => Math.round(((most - n) / (most - least || 1)) * (rows - 1));
  const spans = Array.from({ length: columns }, (_, column) => {
    const first = Math.floor((column * ranges.length) / columns);
    const values = ranges
      .slice(first, Math.max(first + 1, Math.floor(((column + 1) * ranges.length) / columns)))
      .flatMap((range) => range ?? []);
    return values.length === 0 ? undefined : ([rowOf(Math.max(...values)), rowOf(Math.min(...values))] as const);
  });
  const here = Math.min(Math.floor(((Math.min(cursor, steps) + 0.5) * columns) / (steps + 1)), columns - 1);

  const chart = labels.map((label, row): Line => {
    const cells = spans.map((span, column) => {
      const isOn = span !== undefined && span[0] <= row && row <= span[1];
      if (column === here) return isOn ? piece('●', 'changed') : piece('│', 'faint');
      return piece(isOn ? '█' : ' ', 'rule');
    });
    return [piece(`${label.padStart(margin)} ${label ? '┤' : '│'}`, 'faint'), ...cells];
  });
  const end = `${isSampled ? 'sampled, to ' : ''}step ${grouped(steps)}`;
  return [
    ...chart,
    [
      piece(`${' '.repeat(margin)} └${'─'.repeat(here)}`, 'faint'),
      piece('▲', 'changed'),
      piece('─'.repeat(columns - here - 1), 'faint'),
    ],
    [piece(`${' '.repeat(margin + 2)}0${end.padStart(columns - 1)}`, 'faint')],
  ];
}
