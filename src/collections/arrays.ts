export type Ints = Int32Array<ArrayBuffer>;

/** In a large array, pages that are never written cost nothing, while each copy has to fault in all that it fills. */
const QUADRUPLED = { from: 1 << 14, to: 1 << 25 };

/** A zero-padded copy with room for at least `minimum` cells. Growing by a factor keeps appends at constant cost. */
export function grown(array: Ints, minimum: number): Ints {
  const isMapped = array.length >= QUADRUPLED.from && array.length < QUADRUPLED.to;
  const copy = new Int32Array(Math.max(minimum, array.length * (isMapped ? 4 : 2)));
  copy.set(array);
  return copy;
}

/** Folds one more integer into a hash. */
export function mix(hash: number, value: number): number {
  const product = Math.imul(hash ^ value, 0x9e3779b1);
  return product ^ (product >>> 15);
}

let sorting: Ints = new Int32Array(0);

/** Sorts the first `length` values in place, drops repeats, and tells how many are left. */
function compact(values: number[], length: number): number {
  let sorted = length > 32 ? 1 : length;
  while (sorted < length && values[sorted - 1] <= values[sorted]) sorted++;
  if (length - sorted > 8) {
    if (sorting.length < length) sorting = new Int32Array(2 * length);
    for (let i = 0; i < length; i++) sorting[i] = values[i];
    sorting.subarray(0, length).sort();
    for (let i = 0; i < length; i++) values[i] = sorting[i];
  }
  // Most lists are tiny, where insertion beats a comparator call.
  let size = 0;
  for (let i = 0; i < length; i++) {
    const value = values[i];
    let place = size;
    while (place > 0 && values[place - 1] > value) place--;
    if (place > 0 && values[place - 1] === value) continue;
    for (let j = size++; j > place; j--) values[j] = values[j - 1];
    values[place] = value;
  }
  return size;
}

/** Sorts in place and drops repeats. */
export function sortUnique(values: number[]): number[] {
  const size = compact(values, values.length);
  if (size < values.length) values.length = size;
  return values;
}

/** A list that is emptied and refilled in hot code. Emptying a plain array would give up its storage each time. */
export class Scratch {
  readonly items: number[] = [0];
  size = 0;

  push(value: number): void {
    this.items[this.size++] = value;
  }

  sortUnique(): void {
    this.size = compact(this.items, this.size);
  }

  toArray(): number[] {
    return this.items.slice(0, this.size);
  }
}

/** An integer for every id, zero until it is set. */
export class Column {
  private cells: Ints = new Int32Array(64);

  get(id: number): number {
    return id < this.cells.length ? this.cells[id] : 0;
  }

  set(id: number, value: number): void {
    if (id >= this.cells.length) this.cells = grown(this.cells, id + 1);
    this.cells[id] = value;
  }
}

/** A growing list of integers outside the garbage-collected heap. */
export class IntList {
  cells: Ints = new Int32Array(64);
  size = 0;

  push(value: number): void {
    if (this.size === this.cells.length) this.cells = grown(this.cells, 0);
    this.cells[this.size++] = value;
  }

  /** Appends room for `count` cells and tells where it starts. */
  reserve(count: number): number {
    const start = this.size;
    this.size += count;
    if (this.size > this.cells.length) this.cells = grown(this.cells, this.size);
    return start;
  }
}
