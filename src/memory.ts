import { getHeapStatistics } from 'node:v8';

/** V8 collects before it grows to this share of its limit, unless most of what it holds is live. */
const FULL = 0.8;

/** Goes by the heap's size and not its contents, since large integers leave much of it unusable. */
export function isOutOfMemory(): boolean {
  const { total_heap_size, heap_size_limit } = getHeapStatistics();
  return total_heap_size > heap_size_limit * FULL;
}
