import { grown, type Ints } from './arrays.js';

/** Rows are numbered from 1, so that 0 ends a list and fresh memory holds empty lists. */
export const END = 0;

const enum Cell {
  Next,
  Key,
  Value,
  Count,
}

/** For each owner, a linked list of (key, value) rows, newest first, all in one flat array. */
export class Lists {
  private size = 1;
  private heads: Ints = new Int32Array(64);
  private cells: Ints = new Int32Array(64 * Cell.Count);

  get isEmpty(): boolean {
    return this.size === 1;
  }

  first(owner: number): number {
    return owner < this.heads.length ? this.heads[owner] : END;
  }

  next(row: number): number {
    return this.cells[row * Cell.Count + Cell.Next];
  }

  key(row: number): number {
    return this.cells[row * Cell.Count + Cell.Key];
  }

  value(row: number): number {
    return this.cells[row * Cell.Count + Cell.Value];
  }

  add(owner: number, value: number, key = 0): void {
    const row = this.size++;
    const at = row * Cell.Count;
    if (at >= this.cells.length) this.cells = grown(this.cells, 0);
    if (owner >= this.heads.length) this.heads = grown(this.heads, owner + 1);
    this.cells[at + Cell.Next] = this.heads[owner];
    this.cells[at + Cell.Key] = key;
    this.cells[at + Cell.Value] = value;
    this.heads[owner] = row;
  }

  /** Unlinks one such row, and tells whether there was one. */
  remove(owner: number, value: number, key = 0): boolean {
    for (let row = this.first(owner), last = END; row !== END; last = row, row = this.next(row)) {
      if (this.value(row) !== value || this.key(row) !== key) continue;
      if (last === END) this.heads[owner] = this.next(row);
      else this.cells[last * Cell.Count + Cell.Next] = this.next(row);
      return true;
    }
    return false;
  }

  clear(owner: number): void {
    if (owner < this.heads.length) this.heads[owner] = END;
  }

  valuesOf(owner: number): number[] {
    const values: number[] = [];
    for (let row = this.first(owner); row !== END; row = this.next(row)) values.push(this.value(row));
    return values;
  }
}
