/** Where a value came from. Each cell knows the step that last wrote it, so every link is one short replay. */
import type { Place, Result } from '../language.js';
import { type Configuration, subjectOf } from '../runtime/configuration.js';
import { type Cell, cellAt, cellsWithin } from '../runtime/store.js';
import { labelOf } from '../view.js';
import type { Timeline } from './timeline.js';

/** A step that wrote a cell or returned a value. */
export interface Cause {
  readonly step: number;
  /** The cell that was written. Absent for a value. */
  readonly cell?: { readonly address: number; readonly label: string };
  /** Which cell of an array or a record is being followed through a value. */
  readonly part?: number | undefined;
  readonly value: string;
  /** The expression that did it, with its line and its rule. Absent for what was there from the start. */
  readonly by?: { readonly code: string; readonly line: number; readonly rule: string };
  /** Set where the trail ends. */
  readonly root?: 'literal' | 'input' | 'initial state' | undefined;
  readonly hasOperands: boolean;
  /** What it was made from. */
  operands(): Cause[];
}

const MOST_OPERANDS = 16;
const MOST_SCANNED = 1_000_000;

/** The cells of a place that the latest write to it set: several, if an array or a record was copied. */
export function lastWritten(config: Configuration, { address, size }: Place): Cell[] {
  let cells: Cell[] = [];
  let scanned = 0;
  for (const cell of cellsWithin(config.store, address, size)) {
    const latest = cells[0]?.stamp ?? -1;
    if (cell.stamp > latest) cells = [cell];
    else if (cell.stamp === latest && cells.length < MOST_OPERANDS) cells.push(cell);
    if (++scanned === MOST_SCANNED) break;
  }
  return cells;
}

/** The writes to a cell, latest first. */
export function* writesTo(timeline: Timeline, latest: Cell | undefined): Generator<Cause> {
  for (let cell = latest; cell !== undefined; ) {
    yield writeOf(timeline, cell);
    cell = cell.stamp === 0 ? undefined : cellAt(timeline.at(cell.stamp - 1).store, cell.address);
  }
}

/** The value being returned at `config`. */
export function valueCause(timeline: Timeline, config: Configuration, part?: number): Cause {
  return causeOf(timeline, config, { part }, timeline.program.language.presenter.value(config));
}

export function writeOf(timeline: Timeline, cell: Cell): Cause {
  const { language } = timeline.program;
  const after = timeline.uncollected(cell.stamp);
  const value = language.presenter.cell(after, cell).at(-1)?.text ?? '';
  const written = { address: cell.address, label: labelOf(language, after, cell) };
  if (cell.stamp === 0)
    return { step: 0, cell: written, value, root: 'initial state', hasOperands: false, operands: () => [] };
  return { ...causeOf(timeline, after, { cell: cell.address }, value), cell: written };
}

function causeOf(timeline: Timeline, after: Configuration, result: Result, value: string): Cause {
  const { language } = timeline.program;
  const before = timeline.at(after.step - 1);
  const subject = subjectOf(before);
  const code = language.presenter.phrase(subject, 44);
  const origins = language.origins(before, result).slice(0, MOST_OPERANDS);
  const isLiteral =
    origins.length === 0 && !('cell' in result) && code.replace(/[() ]/g, '') === value.replace(/ /g, '');
  return {
    step: after.step,
    part: 'cell' in result ? undefined : result.part,
    value,
    by: { code, line: subject.line, rule: after.transition?.rules[0] ?? '' },
    root: after.inputAt > before.inputAt ? 'input' : isLiteral ? 'literal' : undefined,
    hasOperands: origins.length > 0,
    operands: () =>
      origins.flatMap((origin) => {
        if ('cell' in origin) {
          const cell = cellAt(before.store, origin.cell);
          return cell ? [writeOf(timeline, cell)] : [];
        }
        return [valueCause(timeline, timeline.at(origin.step), origin.part)];
      }),
  };
}
