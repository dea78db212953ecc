/** How values, addresses and frames are written. A value is only bits, so all of it goes by type. */
import type { Group } from '../../core/fitting.js';
import { fitted } from '../../core/fitting.js';
import { chain, countUpTo, take } from '../../core/sequences.js';
import type { Span } from '../../core/syntax/source.js';
import { excerpt } from '../../core/syntax/source.js';
import { location } from '../../core/text.js';
import { setValue } from './memory.js';
import { type Aggregate, dataOf, isPointer, type Pointer, type PrevFrame, type Scalar, type Value } from './state.js';
import type { Prefixed, Term } from './terms.js';
import { isAggregate, type Slot, sameType, showType, type Type, VOID } from './types.js';

export type Load = (address: number) => Value | undefined;

const MOST_ITEMS = 8;
const MOST_CELLS = 24;
const DEEPEST = 12;

export const slotAt = (slots: readonly Slot[], offset: number): Slot | undefined =>
  slots[countUpTo(slots, offset, (slot) => slot.offset) - 1];

/** The way from a block's slot down to an address, stopping at a part of type `wanted`, or else at a scalar. */
export function descend({ block, address }: Pointer, wanted?: Type): { path: string; type: Type } {
  const slot = slotAt(block.layout.slots, address - dataOf(block)) as Slot;
  let [path, type, offset] = [slot.name, slot.type, address - dataOf(block) - slot.offset];
  const isThere = (): boolean =>
    offset === 0 && wanted !== undefined && wanted.size === type.size && sameType(type, wanted);
  for (let depth = 0; type.size > 0 && !isThere(); depth++) {
    const part =
      type.kind === 'arr'
        ? elementAt(type.element, offset)
        : type.kind === 'rec'
          ? slotAt(type.components, offset)
          : undefined;
    if (part === undefined) break;
    if (depth < DEEPEST) path += type.kind === 'arr' ? `[${part.name}]` : `.${part.name}`;
    [type, offset] = [part.type, offset - part.offset];
  }
  return { path, type };
}

function elementAt(type: Type, offset: number): Slot {
  const index = Math.floor(offset / type.size);
  return { name: String(index), type, offset: index * type.size };
}

/** `list.next` in a variable, `ℓ7.next` in a block from `new`. */
export function pathOf(pointer: Pointer, wanted?: Type): string {
  const { address, layout } = pointer.block;
  return (layout.origin === 'new' ? location(address) : '') + descend(pointer, wanted).path;
}

function showScalar(value: Scalar | undefined, type: Type, load: Load): string {
  if (type.kind === 'void') return 'none';
  if (value === undefined) return 'unset';
  if (isPointer(value)) {
    const header = load(value.block.address);
    const state = header === 'live' ? '' : header === 'ended' ? ' (ended)' : ' (freed)';
    return `→ ${pathOf(value, type.kind === 'ptr' ? type.target : undefined)}${state}`;
  }
  if (type.kind === 'bool') return value === 0 ? 'false' : 'true';
  if (type.kind === 'char') return value === 0 ? 'char 0' : `'${String.fromCharCode(Number(value))}'`;
  return type.kind === 'ptr' ? 'null' : String(value);
}

function showCells(root: Type, cellAt: (offset: number) => Scalar | undefined, load: Load, width?: number): string {
  function groupOf(type: Type, offset: number): string | Group {
    if (type.kind === 'arr') {
      const { length, element } = type;
      return {
        open: '[',
        close: ']',
        count: length,
        item: (index) => ['', groupOf(element, offset + index * element.size)],
      };
    }
    if (type.kind !== 'rec') return showScalar(cellAt(offset), type, load);
    const { components } = type;
    function item(index: number): [string, string | Group] {
      const part = components[index] as Slot;
      return [`${part.name}: `, groupOf(part.type, offset + part.offset)];
    }
    return { open: '(', close: ')', count: components.length, item };
  }
  if (width !== undefined) return fitted(groupOf(root, 0), width);

  let left = MOST_CELLS;
  function show(type: Type, offset: number): string {
    left--;
    if (type.kind !== 'arr' && type.kind !== 'rec') return showScalar(cellAt(offset), type, load);
    const count = type.kind === 'arr' ? type.length : type.components.length;
    const items: string[] = [];
    while (items.length < Math.min(count, MOST_ITEMS) && left > 0) {
      const part =
        type.kind === 'arr'
          ? { name: '', type: type.element, offset: items.length * type.element.size }
          : (type.components[items.length] as Slot);
      items.push((part.name && `${part.name}: `) + show(part.type, offset + part.offset));
    }
    const text = [...items, ...(items.length < count ? ['…'] : [])].join(', ');
    return type.kind === 'arr' ? `[${text}]` : `(${text})`;
  }
  return show(root, 0);
}

export const showStored = (address: number, type: Type, load: Load, width?: number): string =>
  showCells(type, (offset) => setValue(load(address + offset)), load, width);

/** What a term has returned. */
export function showResult(value: Value | undefined, { type, isAddress }: Term, load: Load, width?: number): string {
  if (isAddress) return `address of ${pathOf(value as Pointer, type)}`;
  if (!isAggregate(type)) return showScalar(value as Scalar, type, load);
  const { offsets, values } = value as Aggregate;
  const cellAt = (offset: number): Scalar | undefined => {
    const index = countUpTo(offsets, offset) - 1;
    return offsets[index] === offset ? values[index] : undefined;
  };
  return showCells(type, cellAt, load, width);
}

const PREFIXES: Readonly<Record<Exclude<Prefixed['kind'], 'cast' | 'load'>, string>> = {
  not: '!',
  negate: '-',
  plus: '+',
  reference: '$',
  dereference: '@',
  del: 'del ',
};

export function showFrame(frame: PrevFrame, load: Load, width?: number): string {
  const code = (span: Span, usual = 60): string => excerpt(span, width ?? usual);
  const place = (value: Value, term: Term): string =>
    term.isAddress ? pathOf(value as Pointer, term.type) : showResult(value, term, load);
  const rest = (statements: readonly Term[], hole: number): string => {
    const [next, last] = [statements[hole + 1], statements.at(-1)];
    return next && last ? `□; ${code({ ...next, end: last.end })}` : '□';
  };
  switch (frame.kind) {
    case 'operand':
      if (frame.node.kind === 'load') return 'M[□]';
      return `${frame.node.kind === 'cast' ? `[${showType(frame.node.type)}]` : PREFIXES[frame.node.kind]}□`;
    case 'left':
      return `□ ${frame.node.operator} ${code(frame.node.right)}`;
    case 'right':
      return `${showResult(frame.saved, frame.node.left, load)} ${frame.node.operator} □`;
    case 'array':
      return `□[${code(frame.node.index)}]`;
    case 'index':
      return `${place(frame.saved, frame.node.whole)}[□]`;
    case 'record':
      return `□.${frame.node.slot.name}`;
    case 'argument': {
      const { routine, operands } = frame.node;
      const hole = frame.saved?.count ?? 0;
      const done = take(chain(frame.saved), MOST_ITEMS).map(({ value, count }) =>
        showScalar(value, operands[count - 1]?.type ?? VOID, load),
      );
      const waiting = operands.slice(hole + 1, hole + 1 + MOST_ITEMS).map((operand) => code(operand, 30));
      return `${routine.name.text}(${[...done.reverse(), '□', ...waiting].join(', ')})`;
    }
    case 'call':
      return `return from ${code(frame.node)}`;
    case 'compound':
      return `{ ${rest(frame.node.statements, frame.saved)} : ${code(frame.node.result, 30)} }`;
    case 'result':
      return '{ … : □ }';
    case 'sequence':
      return rest(frame.node.statements, frame.saved);
    case 'target':
      return `□ = ${code(frame.node.value)}`;
    case 'assign':
      return `${place(frame.saved, frame.node.target)} = □`;
    case 'if':
      return `if □ ${code({ ...frame.node, start: frame.node.condition.end })}`;
    case 'whileTest':
      return `while □ ${code({ ...frame.node, start: frame.node.condition.end })}`;
    case 'whileBody':
      return `□; ${code(frame.node)}`;
  }
}
