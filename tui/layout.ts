import type { Presenter } from '../machine/core/presenter.js';
import type { Region, Size } from './screen.js';

export type PaneName = 'source' | 'control' | keyof Presenter['panes'];

export const SMALLEST: Size = { width: 60, height: 18 };

const WIDE = 150;

/** A pane or a group, with its share of the room. */
type Plan = readonly [
  share: number,
  what: PaneName | { readonly direction: 'row' | 'column'; readonly parts: readonly Plan[] },
];

const row = (share: number, ...parts: Plan[]): Plan => [share, { direction: 'row', parts }];
const column = (share: number, ...parts: Plan[]): Plan => [share, { direction: 'column', parts }];

/** Panes that the language has no use for leave their room to their neighbours. */
export function arrange({ panes, summary }: Presenter, size: Size): Region<PaneName> {
  const { width, height } = size;
  const control = Math.min(Math.round(height * 0.4), width < WIDE ? 9 : 10);
  const code = (share: number): Plan => column(share, [height - control, 'source'], [control, 'control']);
  const side = column(45, [6, 'continuation'], row(7, [11, 'environment'], [8, 'output']), [7, 'store']);
  let plan = row(1, code(55), side);
  if (width >= WIDE)
    plan = row(
      1,
      code(42),
      column(30, [2, 'continuation'], [1, 'output']),
      column(28, [2, 'environment'], [3, 'store']),
    );
  // Where control is the whole configuration, it needs the whole width.
  if (summary) plan = column(1, row(11, [55, 'source'], side), [9, 'control']);

  const isUsed = ([, what]: Plan): boolean =>
    typeof what === 'string' ? what === 'source' || what === 'control' || what in panes : what.parts.some(isUsed);
  function place([, what]: Plan, room: Size): Region<PaneName> {
    if (typeof what === 'string') return { ...room, leaf: what };
    const parts = what.parts.filter(isUsed);
    const along = what.direction === 'row' ? 'width' : 'height';
    const sharesBefore = (count: number): number => parts.slice(0, count).reduce((sum, [share]) => sum + share, 0);
    const edge = (count: number): number =>
      Math.round((room[along] * sharesBefore(count)) / sharesBefore(parts.length));
    return {
      ...room,
      direction: what.direction,
      parts: parts.map((part, index) => place(part, { ...room, [along]: edge(index + 1) - edge(index) })),
    };
  }
  return place(plan, size);
}
