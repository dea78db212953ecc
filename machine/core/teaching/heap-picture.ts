/**
 * A heap graph drawn in text. The objects stand in a column, and each object that is pointed at gets one lane to
 * the right of it. Pointers that share an object merge in its lane, and a cycle has a lane that runs upwards.
 */
import { type Line, piece, shorten, type Tone } from '../text.js';
import type { HeapGraph, HeapNode } from './heap.js';

interface Row {
  readonly names: string;
  readonly box: string;
  readonly tone: Tone;
  readonly note: string;
  /** The node whose arrows arrive at this row, and the node that this row points to. */
  readonly arrival?: number | undefined;
  readonly target?: number | undefined;
}

interface Lane {
  readonly column: number;
  readonly top: number;
  readonly bottom: number;
  readonly rows: readonly number[];
}

const WIDEST_SLOT = 34;
const WIDEST_NAMES = 18;

/** `shown` gives text as it will appear, so that the boxes line up when symbols are spelt out. */
export function heapPicture({ nodes, isCut }: HeapGraph, shown: (text: string) => string): Line[] {
  if (nodes.length === 0) return [[piece('The store is empty.', 'faint')]];
  const slotsOf = ({ slots }: HeapNode): string[] => {
    const labelWidth = Math.max(...slots.map(({ label }) => label.length));
    return slots.map(({ label, text }) =>
      shown(shorten(labelWidth > 0 ? `${label.padEnd(labelWidth)}  ${text}` : text, WIDEST_SLOT)),
    );
  };
  const titleOf = (node: HeapNode): string => shown(shorten(node.title, WIDEST_SLOT));
  const targets = new Set(nodes.flatMap(({ slots }) => slots.map(({ target }) => target)));
  const isOneLine = (node: HeapNode): boolean =>
    node.slots.length === 1 && node.slots[0]?.label === '' && !targets.has(node.address);
  const oneLine = (node: HeapNode): string => `${titleOf(node)}  ${slotsOf(node)[0]}`;
  const width = Math.max(
    ...nodes.flatMap((node) =>
      (isOneLine(node) ? [oneLine(node)] : [`${titleOf(node)}  `, ...slotsOf(node)]).map(({ length }) => length),
    ),
  );

  const rows = nodes.flatMap((node): Row[] => {
    const tone: Tone = node.isGarbage ? 'faint' : 'plain';
    const first = {
      names: shown(shorten(node.names.join(', '), WIDEST_NAMES)),
      tone,
      note: node.isGarbage ? 'garbage' : '',
    };
    if (isOneLine(node))
      return [{ ...first, box: `[ ${oneLine(node).padEnd(width)} ]`, target: node.slots[0]?.target }];
    const rest = { names: '', tone, note: '' };
    return [
      { ...first, box: `╭ ${`${titleOf(node)} `.padEnd(width + 1, '─')}╮`, arrival: node.address },
      ...slotsOf(node).map((text, index) => ({
        ...rest,
        box: `│ ${text.padEnd(width)} │`,
        target: node.slots[index]?.target,
      })),
      { ...rest, box: `╰${'─'.repeat(width + 2)}╯` },
    ];
  });

  const lanes = lanesOf(rows);
  const namesWidth = Math.max(...rows.map(({ names }) => names.length));
  const lines = rows.map(
    ({ names, box, tone, note, arrival }, index): Line => [
      piece(names.padStart(namesWidth), 'strong'),
      piece(namesWidth === 0 ? '' : names === '' ? '    ' : ' ─▸ ', 'faint'),
      piece(box, tone),
      piece(gutter(lanes, index, arrival !== undefined), 'rule'),
      piece(note && ` ${note}`, 'faint'),
    ],
  );
  return isCut ? [...lines, [piece(`⋯ there is more: only ${nodes.length} objects are drawn`, 'faint')]] : lines;
}

/** Short lanes lie nearest, and lanes that do not overlap share a column. */
function lanesOf(rows: readonly Row[]): Lane[] {
  const spans = rows.flatMap(({ arrival }, index) => {
    const sources = rows.flatMap(({ target }, source) => (arrival !== undefined && target === arrival ? [source] : []));
    const all = [index, ...sources];
    return sources.length === 0 ? [] : [{ rows: all, top: Math.min(...all), bottom: Math.max(...all) }];
  });
  const lanes: Lane[] = [];
  for (const span of spans.sort((a, b) => a.bottom - a.top - (b.bottom - b.top))) {
    const taken = lanes
      .filter(({ top, bottom }) => top <= span.bottom && bottom >= span.top)
      .map(({ column }) => column);
    let column = 0;
    while (taken.includes(column)) column++;
    lanes.push({ ...span, column });
  }
  return lanes;
}

function gutter(lanes: readonly Lane[], row: number, isArrival: boolean): string {
  const own = lanes.find(({ rows }) => rows.includes(row));
  let text = own === undefined ? ' ' : isArrival ? '◀' : '●';
  for (let column = 0; column <= Math.max(-1, ...lanes.map((lane) => lane.column)); column++) {
    const isCrossing = own !== undefined && column <= own.column;
    const lane = lanes.find((each) => each.column === column && each.top <= row && each.bottom >= row);
    const corner = row === own?.top ? '╮' : row === own?.bottom ? '╯' : '┤';
    text += (isCrossing ? '─' : ' ') + (lane === undefined ? (isCrossing ? '─' : ' ') : lane === own ? corner : '│');
  }
  return text;
}
