import type { Line } from '../machine/core/text.js';

/** What one frame shows, as plain data. The components draw it. */
export interface Screen {
  readonly header: readonly Line[];
  readonly body: Region<Panel> | null;
  readonly footer: readonly Line[];
}

export interface Size {
  readonly width: number;
  readonly height: number;
}

export type Region<Leaf> = Size &
  ({ readonly leaf: Leaf } | { readonly direction: 'row' | 'column'; readonly parts: readonly Region<Leaf>[] });

/** What goes inside one border. */
export interface Content {
  readonly title: string;
  readonly lines: readonly Line[];
  /** Shown in the lower border, to say that there is more. */
  readonly note?: string | undefined;
}

export interface Panel extends Content {
  readonly isFocused: boolean;
}

/** The room inside a border. */
export const inside = ({ width, height }: Size): Size => ({ width: width - 2, height: height - 2 });

export function mapRegion<A, B>(region: Region<A>, change: (leaf: A, size: Size) => B): Region<B> {
  const { width, height } = region;
  if ('leaf' in region) return { width, height, leaf: change(region.leaf, region) };
  return { ...region, parts: region.parts.map((part) => mapRegion(part, change)) };
}
