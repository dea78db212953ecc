import { getHeapSpaceStatistics, getHeapStatistics } from 'node:v8';

/** V8 collects before it grows to this share of its limit, unless most of what it holds is live. */
const FULL = 0.8;
/** What newer versions of V8 count in the heap's limit for the young generation, where nothing can stay. */
const MOST_YOUNG = 192 * 2 ** 20;

/** It is the old generation that runs out. */
function oldLimit(): number {
  const flags = [process.env.NODE_OPTIONS, ...process.execArgv].join(' ');
  const megabytes = [...flags.matchAll(/--max[-_]old[-_]space[-_]size[= ](\d+)/g)].at(-1)?.[1];
  const whole = getHeapStatistics().heap_size_limit;
  return megabytes ? Number(megabytes) * 2 ** 20 : Math.max(whole - MOST_YOUNG, whole / 2);
}

const MOST_BYTES = oldLimit() * FULL;

/** Goes by the spaces' sizes and not their contents, since large integers leave much of them unusable. */
export function isOutOfMemory(): boolean {
  const sizes = getHeapSpaceStatistics().map((space) =>
    space.space_name === 'new_space' ? space.space_used_size : space.space_size,
  );
  return sizes.reduce((sum, size) => sum + size) > MOST_BYTES;
}
