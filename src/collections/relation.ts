import { grown, type Ints } from './arrays.js';
import { END } from './lists.js';

const enum Cell {
  Owner,
  Key,
  Value,
  NextInBucket,
  NextInList,
  /** Which of its owner's lists the row is in. */
  Sublist,
  Count,
}

/**
 * Rows of (owner, key, value), found by hashing owner and key, or by walking an owner's lists, newest first.
 * Rows leave only from the end, so a row count is all it takes to undo later additions.
 * The keys k and k ^ 1 share a bucket: one probe finds a concept or its complement.
 */
export class Relation {
  /** One past the last row. */
  size = 1;
  private cells: Ints = new Int32Array(32 * Cell.Count);
  private heads: Ints = new Int32Array(64);
  private buckets: Ints = new Int32Array(64);
  private shift = 26;

  constructor(private readonly sublists = 1) {}

  get isEmpty(): boolean {
    return this.size === 1;
  }

  owner(row: number): number {
    return this.cells[row * Cell.Count + Cell.Owner];
  }

  key(row: number): number {
    return this.cells[row * Cell.Count + Cell.Key];
  }

  value(row: number): number {
    return this.cells[row * Cell.Count + Cell.Value];
  }

  setValue(row: number, value: number): void {
    this.cells[row * Cell.Count + Cell.Value] = value;
  }

  first(owner: number, sublist = 0): number {
    const list = owner * this.sublists + sublist;
    return list < this.heads.length ? this.heads[list] : END;
  }

  next(row: number): number {
    return this.cells[row * Cell.Count + Cell.NextInList];
  }

  /** The newest row with this owner and key, or END. */
  find(owner: number, key: number): number {
    return this.search(this.buckets[this.bucketOf(owner, key)], owner, key);
  }

  /** The next older row with the same owner and key. */
  findNext(row: number): number {
    return this.search(this.cells[row * Cell.Count + Cell.NextInBucket], this.owner(row), this.key(row));
  }

  /** A row with this owner whose key is `key` or `key ^ 1`. */
  findEither(owner: number, key: number): number {
    const { cells } = this;
    let row = this.buckets[this.bucketOf(owner, key)];
    while (row !== END) {
      const at = row * Cell.Count;
      if ((cells[at + Cell.Key] | 1) === (key | 1) && cells[at + Cell.Owner] === owner) break;
      row = cells[at + Cell.NextInBucket];
    }
    return row;
  }

  add(owner: number, key: number, value: number, sublist = 0): number {
    const row = this.size;
    const at = row * Cell.Count;
    const list = owner * this.sublists + sublist;
    if (at === this.cells.length) this.cells = grown(this.cells, 0);
    if (row === this.buckets.length) this.rehash(4 * row);
    if (list >= this.heads.length) this.heads = grown(this.heads, list + 1);
    const { cells } = this;
    const bucket = this.bucketOf(owner, key);
    cells[at + Cell.Owner] = owner;
    cells[at + Cell.Key] = key;
    cells[at + Cell.Value] = value;
    cells[at + Cell.NextInBucket] = this.buckets[bucket];
    cells[at + Cell.NextInList] = this.heads[list];
    cells[at + Cell.Sublist] = sublist;
    this.buckets[bucket] = this.heads[list] = row;
    this.size++;
    return row;
  }

  /** Makes room at once, which spares the copies on the way. */
  reserve(owners: number, rows: number): void {
    if (rows * Cell.Count > this.cells.length) this.cells = grown(this.cells, rows * Cell.Count);
    if (owners * this.sublists > this.heads.length) this.heads = grown(this.heads, owners * this.sublists);
    if (rows > this.buckets.length) this.rehash(rows);
  }

  /** Removes the rows from `size` on. */
  truncate(size: number): void {
    const { cells, buckets, heads } = this;
    for (let row = this.size - 1; row >= size; row--) {
      const at = row * Cell.Count;
      const owner = cells[at + Cell.Owner];
      buckets[this.bucketOf(owner, cells[at + Cell.Key])] = cells[at + Cell.NextInBucket];
      heads[owner * this.sublists + cells[at + Cell.Sublist]] = cells[at + Cell.NextInList];
    }
    this.size = size;
  }

  private search(start: number, owner: number, key: number): number {
    const { cells } = this;
    let row = start;
    while (row !== END) {
      const at = row * Cell.Count;
      if (cells[at + Cell.Key] === key && cells[at + Cell.Owner] === owner) break;
      row = cells[at + Cell.NextInBucket];
    }
    return row;
  }

  /** Neighbouring owners with one key get neighbouring buckets, as a large graph is mostly worked through in order. */
  private bucketOf(owner: number, key: number): number {
    const scrambled = Math.imul(key >> 1, 0x9e3779b1);
    return (owner + (Math.imul(scrambled ^ (scrambled >>> 15), 0x2c1b3c6d) >>> this.shift)) & (-1 >>> this.shift);
  }

  private rehash(rows: number): void {
    const { cells } = this;
    this.shift = Math.clz32(rows - 1);
    const buckets = (this.buckets = new Int32Array(2 ** (32 - this.shift)));
    for (let row = 1; row < this.size; row++) {
      const at = row * Cell.Count;
      const bucket = this.bucketOf(cells[at + Cell.Owner], cells[at + Cell.Key]);
      cells[at + Cell.NextInBucket] = buckets[bucket];
      buckets[bucket] = row;
    }
  }
}
