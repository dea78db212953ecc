import { locate } from '../../machine/core/history/probe.js';
import { lastInScope } from '../../machine/core/history/scope-search.js';
import { type Outline, type OutlineRow, rowsOf } from '../../machine/core/outline.js';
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
const NOTE_COLUMN = 76;

export async function why(options: Options, printer: Printer): Promise<number> {
  const { name, at, depth } = options;
  const study = await Study.open(options);
  const { timeline } = study;
  const reached = await study.reach(at);
  const config = at === undefined ? await study.ask(() => lastInScope(timeline, reached, name)) : reached;
  const place = locate(timeline.program.language, name, config);
  const { question, roots } = explain(timeline, config, name, place);
  const [last, ...history] = roots;

  // A step that several operands lead to is followed only the first time.
  const followed = new Map<string, Outline>();
  const firstOf = (node: Outline): Outline | undefined => followed.get(`${node.step} ${node.line[0]?.text}`);
  function follow(node: Outline, level: number): boolean {
    if (level >= depth || firstOf(node)) return false;
    followed.set(`${node.step} ${node.line[0]?.text}`, node);
    return true;
  }
  const causes = take(rowsOf(last ? [last] : [], follow), MOST_ROWS);
  const rows = [...causes, ...rowsOf(history, (node) => node.key === 'earlier')];
  const hasMore = ({ node, isFolded }: OutlineRow): boolean => isFolded && !firstOf(node);
  const texts = rows.map((row) => {
    const ending = hasMore(row) ? ' ⋯' : row.isFolded ? ' (as above)' : '';
    return printer.out.set([piece(row.guide, 'faint'), ...row.node.line, piece(ending, 'faint')]);
  });
  const column = Math.min(Math.max(...texts.map(lineWidth)), NOTE_COLUMN);
  const lines = texts.map(
    (text, index): Line => [
      ...text,
      piece(' '.repeat(Math.max(column - lineWidth(text), 0) + 2) + (rows[index]?.node.note ?? ''), 'faint'),
    ],
  );

  const isCut = rows.some(hasMore) || causes.length === MOST_ROWS;
  const advice = isCut
    ? [[], [piece('⋯ has more behind it: raise --depth, or ask again with --at one of the steps.', 'faint')]]
    : [];
  await printer.print([[piece(question, 'strong')], [], ...lines, ...advice]);
  return printer.conclude(timeline.standing(reached));
}
