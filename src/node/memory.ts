import { LimitError } from '../owl/errors.js';

const MEGABYTE = 2 ** 20;
const CHECK_MILLISECONDS = 20;
/** A check takes half a millisecond, and a small heap cannot grow to the default limit in this time. */
const RARE_CHECK_MILLISECONDS = 100;
/** Below this there is no need to load `node:v8`, which would add a tenth to a short run. */
const SMALL_HEAP = 24 * MEGABYTE;
/** The same, for a heap whose limit nobody has set. */
const SMALL_DEFAULT_HEAP = 96 * MEGABYTE;
/** The part of V8's heap limit that is reserved for new objects. */
const YOUNG_GENERATION = 48 * MEGABYTE;
/** V8 aborts the process when collections keep leaving its heap 80% full, so stop just before. */
const FULL_HEAP = 0.75;
const FULL_MACHINE = 0.9;

/** Returns a cheap check that throws shortly before V8 or the operating system would kill the process. */
export function memoryGuard(isMainThread = false): () => void {
  const flags = `${process.env.NODE_OPTIONS} ${process.execArgv}`;
  const hasDefaultHeap = isMainThread && !/space|heap/.test(flags);
  const smallHeap = hasDefaultHeap ? SMALL_DEFAULT_HEAP : SMALL_HEAP;
  let lastCheck = Date.now();
  let isSmall = true;
  /** Garbage counts as used until it is collected, so a collection is forced at this level to tell the two apart. */
  let collectAt = FULL_HEAP;

  return () => {
    const now = Date.now();
    if (now - lastCheck < (isSmall && hasDefaultHeap ? RARE_CHECK_MILLISECONDS : CHECK_MILLISECONDS)) return;
    lastCheck = now;
    const { heapUsed, rss } = process.memoryUsage();
    isSmall &&= heapUsed < smallHeap && rss < 10 * SMALL_HEAP;
    if (isSmall) return;
    if (rss > FULL_MACHINE * machineMemory()) {
      throw new LimitError('memory', `out of memory: ${Math.round(rss / MEGABYTE)} MB is nearly all that there is`);
    }
    if (heapShare() < collectAt) return;
    collectGarbage();
    const share = heapShare();
    collectAt = Math.max(FULL_HEAP, share + 0.08);
    if (share < FULL_HEAP) return;
    const limit = Math.round(heapLimit() / MEGABYTE);
    throw new LimitError(
      'memory',
      `out of memory: the heap of ${limit} MB is nearly full. ` +
        `Give Node more, as in NODE_OPTIONS=--max-old-space-size=${2 * limit}`,
    );
  };
}

/**
 * Returns a call for the pauses of a long-lived thread, which collects its garbage once that rivals its data. V8 by
 * itself lets a heap grow to many times the data, and seldom hands the pages back.
 */
export function tidier(): () => void {
  const held = (): number => {
    const { total_physical_size, external_memory } = process.getBuiltinModule('node:v8').getHeapStatistics();
    return total_physical_size + external_memory;
  };
  let afterCollection = 0;
  return () => {
    if (held() < 1.25 * afterCollection + 2 * SMALL_HEAP) return;
    collectGarbage();
    afterCollection = held();
  };
}

function machineMemory(): number {
  return Math.min(process.constrainedMemory() || Infinity, process.getBuiltinModule('node:os').totalmem());
}

function heapLimit(): number {
  const whole = process.getBuiltinModule('node:v8').getHeapStatistics().heap_size_limit;
  return Math.max(whole - YOUNG_GENERATION, whole / 4);
}

function heapShare(): number {
  return process.getBuiltinModule('node:v8').getHeapStatistics().used_heap_size / heapLimit();
}

function collectGarbage(): void {
  process.getBuiltinModule('node:v8').setFlagsFromString('--expose-gc');
  process.getBuiltinModule('node:vm').runInNewContext('gc()');
}
