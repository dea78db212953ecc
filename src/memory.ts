import { getHeapStatistics } from 'node:v8';

/** V8 collects long before this share of its heap is garbage, so reaching it means that live data is close behind. */
const FULL = 0.75;

export function isOutOfMemory(): boolean {
  const { used_heap_size, heap_size_limit } = getHeapStatistics();
  return used_heap_size > heap_size_limit * FULL;
}
