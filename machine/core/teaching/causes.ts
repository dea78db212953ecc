import type { Job } from '../history/job.js';
import { addressIn, locate, returnedAt } from '../history/probe.js';
import { lastInScope } from '../history/scope-search.js';
import type { Timeline } from '../history/timeline.js';
import { type Cause, lastWritten, valueCause, writeOf, writesTo } from '../history/why.js';
import type { Place } from '../language.js';
import type { Outline } from '../outline.js';
import { Refusal } from '../refusal.js';
import type { Configuration } from '../runtime/configuration.js';
import { isReturning } from '../runtime/configuration.js';
import { cellAt } from '../runtime/store.js';
import { once } from '../sequences.js';
import { counted, grouped, type Line, location, piece, shorten } from '../text.js';

const WRITES_AT_A_TIME = 10;
const OPEN_LEVELS = 4;
const MOST_WRITES = 200;

export interface Explanation {
  readonly question: string;
  readonly roots: readonly Outline[];
}

/** Why a place holds what it does: its last write, followed back through the operands, and then the earlier writes. */
export function explain(timeline: Timeline, config: Configuration, label: string, place: Place): Explanation {
  const [cell, ...otherParts] = lastWritten(config, place);
  const writes = writesTo(timeline, cell);
  const last = writes.next().value as Cause | undefined;
  const question = `Why is ${label} what it is at step ${config.step}?${otherParts.length > 0 ? ' Its parts were written together.' : remarkOn(label, place, last?.cell?.label)}`;
  if (last === undefined)
    return { question, roots: [{ key: 'none', line: [piece('Nothing has been written there yet.')] }] };

  let following = writes.next().value as Cause | undefined;
  function earlier(page: number): Outline[] {
    const causes: Cause[] = [];
    for (; following !== undefined && causes.length < WRITES_AT_A_TIME; following = writes.next().value)
      causes.push(following);
    const rows = causes.map((cause) => outlineOf(cause, `write ${cause.step}`, OPEN_LEVELS));
    const more = {
      key: `page ${page}`,
      line: [piece('still earlier writes', 'faint')],
      children: once(() => earlier(page + 1)),
    };
    return following === undefined ? rows : [...rows, more];
  }
  const rows = earlier(1);
  const title = following === undefined ? counted(rows.length, 'earlier write') : 'earlier writes';
  const history = {
    key: 'earlier',
    line: [piece(`${title}, latest first`, 'strong')],
    isOpen: true,
    children: () => rows,
  };
  const parts = otherParts.map((part) => outlineOf(writeOf(timeline, part), `part ${part.address}`, 0));
  return { question, roots: [outlineOf(last, 'last', 0), ...parts, ...(rows.length > 0 ? [history] : [])] };
}

/** For a place as a person writes it. With `looksBack`, a name that is not in scope is taken from where it last was. */
export function* explainPlace(
  timeline: Timeline,
  end: Configuration,
  text: string,
  looksBack: boolean,
): Job<Explanation> {
  const address = addressIn(text);
  const config = looksBack || address !== undefined ? yield* lastInScope(timeline, end, text) : end;
  const returned = returnedAt(timeline.program.language, text, config);
  if (returned !== undefined)
    return {
      ...explainValue(timeline, timeline.at(returned)),
      question: `Why is ${text} what it is at step ${config.step}?`,
    };
  const place = locate(timeline.program.language, text, config);
  if (place.size > 0 && place.address >= config.store.next)
    throw new Refusal(`there is no cell for \`${text}\` at step ${config.step}`);
  const explanation = explain(timeline, config, address === undefined ? text : location(address), place);
  if (address === undefined || cellAt(end.store, address) || !cellAt(config.store, address)) return explanation;
  return {
    ...explanation,
    question: `${location(address)} was collected as garbage at step ${config.step}. Why did it hold what it did?`,
  };
}

export function explainValue(timeline: Timeline, config: Configuration): Explanation {
  const { presenter } = timeline.program.language;
  if (!presenter.hasValues || config.step === 0)
    throw new Refusal('no step has returned a value here; ask about a variable');
  const question = `Why is the value ${presenter.value(config, 40)} at step ${config.step}?`;
  return { question, roots: [outlineOf(valueCause(timeline, config), 'last', 0)] };
}

/** `count` writes, from the one with index `first`. */
export function explainOutput(timeline: Timeline, first: number, count = 1): Explanation {
  const { output } = timeline;
  const textOf = (from: number, to: number): string =>
    shorten(output.text(to, from).replace(/\n$/, ''), 40) || 'a line feed';
  const roots = output.steps.slice(first, first + Math.min(count, MOST_WRITES)).map((step, index): Outline => {
    const cause = valueCause(timeline, timeline.at(step));
    const line = [
      piece(cause.by?.code ?? '', 'code'),
      piece(' wrote ', 'faint'),
      piece(textOf(first + index, first + index + 1), 'literal'),
    ];
    return { ...outlineOf(cause, `output ${index}`, count > 3 ? OPEN_LEVELS : 0), line };
  });
  return { question: `Why was ${textOf(first, first + count)} written?`, roots };
}

/** The operand that the failure blames, or else all that the rule had evaluated. */
export function explainStuck(timeline: Timeline, { step, kont, halt }: Configuration): Explanation {
  const operands = [kont ? kont.since - 1 : step - 1, step - 1]
    .map((each) => timeline.at(each))
    .filter((config) => isReturning(config) && config.kont?.node === kont?.node && isReturning(timeline.at(step - 1)));
  const blamed = operands.filter(({ node }) => halt && node.start >= halt.span.start && node.end <= halt.span.end);
  if (operands.length === 0)
    throw new Refusal('the rule failed on no value that an earlier step returned; d shows how the run got here');
  const roots = (blamed.length > 0 ? blamed : operands).map((each) =>
    outlineOf(valueCause(timeline, each), `operand ${each.step}`, 0),
  );
  return { question: `Why is the run stuck at step ${step}?`, roots };
}

/** For an answer that goes by another name: an alias's own cell, or the part of an array that was written last. */
function remarkOn(label: string, { size }: Place, cell: string | undefined): string {
  if (cell === undefined) return '';
  if (size > 1) return ` ${cell} was written last.`;
  const isAlias = /^[\w']+$/.test(label) && cell.split(' ')[0] !== label;
  return isAlias ? ` It is another name for ${cell}.` : '';
}

/** The last write starts open down to its operands' own writes. */
function outlineOf(cause: Cause, key: string, level: number): Outline {
  const { step, by, cell, root } = cause;
  const children = once(() =>
    cause.operands().map((operand, index) => outlineOf(operand, `${key}.${index}`, level + 1)),
  );
  return {
    key,
    line: lineOf(cause),
    note: by ? `${root ?? by.rule}, line ${by.line}, step ${grouped(step)}` : root,
    step,
    subject: `${step} ${cell ? location(cell.address) : cause.part}`,
    address: cell?.address,
    isOpen: level === 0 || (level < OPEN_LEVELS && cell === undefined),
    children: cause.hasOperands ? children : undefined,
  };
}

function lineOf({ cell, value, by }: Cause): Line {
  const code = piece(by?.code ?? '', 'code');
  if (cell === undefined) return [code, piece(' ⇒ ', 'faint'), piece(value, 'literal')];
  return [
    piece(cell.label, 'strong'),
    piece(' ← ', 'faint'),
    piece(value, 'literal'),
    ...(by ? [piece('  by ', 'faint'), code] : []),
  ];
}
