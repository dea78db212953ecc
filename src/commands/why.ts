import { locate } from '../../machine/core/history/probe.js';
import { lastInScope } from '../../machine/core/history/why.js';
import { type Outline, rowsOf } from '../../machine/core/outline.js';
import { take } from '../../machine/core/sequences.js';
import { explain } from '../../machine/core/teaching/causes.js';
import { type Line, piece } from '../../machine/core/text.js';
import { lineWidth } from '../../tui/text/typesetter.js';
import type { Printer } from '../printer.js';
import { type FileOptions, Study } from './common.js';

interface Options extends FileOptions {
  readonly name: string;
  readonly at?: number | undefined;
  readonly depth: number;
}

const MOST_ROWS = 200;
const NOTE_COLUMN = 64;

export async function why(options: Options, printer: Printer): Promise<number> {
  const { name, at, depth } = options;
  const study = await Study.open(options);
  const { timeline } = study;
  const reached = await study.reach(at);
  const config = at === undefined ? await study.ask(() => lastInScope(timeline, reached, name)) : reached;
  const [last, ...history] = explain(timeline, config, locate(timeline.program.language, name, config));

  // A step that two operands lead to is followed once.
  const followed = new Set<string>();
  const isNew = ({ step, line }: Outline): boolean => followed.size < followed.add(`${step} ${line[0]?.text}`).size;
  const causes = take(
    rowsOf(last ? [last] : [], (node, level) => level < depth && isNew(node)),
    MOST_ROWS,
  );
  const rows = [...causes, ...rowsOf(history, (node) => node.key === 'earlier')];
  const texts = rows.map(({ node, guide, isFolded }) =>
    printer.out.set([piece(guide, 'faint'), ...node.line, piece(isFolded ? ' ⋯' : '', 'faint')]),
  );
  const column = Math.min(Math.max(...texts.map(lineWidth)), NOTE_COLUMN);
  const lines = texts.map(
    (text, index): Line => [
      ...text,
      piece(' '.repeat(Math.max(column - lineWidth(text), 0) + 2) + (rows[index]?.node.note ?? ''), 'faint'),
    ],
  );

  const isCut = rows.some(({ isFolded }) => isFolded) || causes.length === MOST_ROWS;
  const advice = isCut
    ? [[], [piece('⋯ has more behind it: raise --depth, or ask again with --at one of the steps.', 'faint')]]
    : [];
  await printer.print([
    [piece(`Why is ${name} what it is at step ${config.step}?`, 'strong')],
    [],
    ...lines,
    ...advice,
  ]);
  return printer.conclude(timeline.standing(reached));
}
