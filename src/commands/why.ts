import { locate } from '../../machine/core/history/probe.js';
import { lastInScope } from '../../machine/core/history/scope-search.js';
import { type Outline, type OutlineRow, rowsOf } from '../../machine/core/outline.js';
import type { Configuration } from '../../machine/core/runtime/configuration.js';
import { take } from '../../machine/core/sequences.js';
import type { Explanation } from '../../machine/core/teaching/causes.js';
import { explain, explainOutput } from '../../machine/core/teaching/causes.js';
import { counted, piece } from '../../machine/core/text.js';
import { UsageError } from '../exit.js';
import { outlineLines } from '../formats/outline.js';
import type { Printer } from '../printer.js';
import { type FileOptions, Study } from './common.js';

interface Options extends FileOptions {
  readonly name?: string | undefined;
  readonly output?: number | undefined;
  readonly at?: number | undefined;
  readonly depth: number;
}

const MOST_ROWS = 200;

export async function why(options: Options, printer: Printer): Promise<number> {
  const { name, output, at, depth } = options;
  if ((name === undefined) === (output === undefined))
    throw new UsageError('say what to explain: a name, or else --output N', '`kstep why --help` lists what it takes');
  const study = await Study.open(options);
  const { timeline } = study;
  const reached = await study.reach(at);
  const { question, roots } = await (name === undefined
    ? aboutOutput(study, reached, output as number)
    : aboutName(study, reached, name, at === undefined));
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
  const lines = outlineLines(rows, (row) => (hasMore(row) ? ' ⋯' : row.isFolded ? ' (as above)' : ''), printer.out);
  const isCut = rows.some(hasMore) || causes.length === MOST_ROWS;
  const advice = isCut
    ? [[], [piece('⋯ has more behind it: raise --depth, or ask again with --at one of the steps.', 'faint')]]
    : [];
  await printer.print([[piece(question, 'strong')], [], ...lines, ...advice]);
  return printer.conclude(timeline.standing(reached));
}

async function aboutName(study: Study, end: Configuration, name: string, looksBack: boolean): Promise<Explanation> {
  const { timeline } = study;
  const config = looksBack ? await study.ask(() => lastInScope(timeline, end, name)) : end;
  return explain(timeline, config, name, locate(timeline.program.language, name, config));
}

function aboutOutput({ timeline }: Study, { outputAt, step }: Configuration, number: number): Explanation {
  if (number <= outputAt) return explainOutput(timeline, number - 1);
  throw new UsageError(`there is no write ${number}: the run makes ${counted(outputAt, 'write')} up to step ${step}`);
}
