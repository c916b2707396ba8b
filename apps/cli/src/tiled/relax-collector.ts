import { getHeapStatistics, setFlagsFromString } from 'node:v8';

const SMALL_HEAP = 2 ** 25;

/**
 * V8 counts arrays of cells against a limit that it sets by the heap of objects. If that is small, it collects the
 * whole heap once a tile, and compiles the hot loops again each time. Its own limit on arrays still bounds the memory.
 */
export function relaxCollector(): void {
  if (getHeapStatistics().used_heap_size < SMALL_HEAP) setFlagsFromString('--heap-growing-percent=1000');
}
