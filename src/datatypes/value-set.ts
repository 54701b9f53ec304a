import type { Rational } from './order/rational.js';
import type { DataValue, Space } from './value.js';

/** A symbolic subset of one space. It is only ever combined with regions of the same space. */
export interface Region {
  intersect(other: Region): Region;
  complement(): Region;
  has(value: DataValue): boolean;
  /** The size, or any number from the limit on if the size is that large. */
  count(limit: number): number;
  /** Only for a finite region. */
  values(): Iterable<DataValue>;
  /** In an ordered space, the positions of its two ends. A missing end is unbounded. */
  ends?(): Ends;
}

export interface Ends {
  readonly from?: Rational;
  readonly to?: Rational;
}

/**
 * An immutable subset of the data domain: a region for each space, with finitely many exceptions. Enumerations are
 * all exceptions, so no region has to express "this one value" or "all but it".
 */
export class ValueSet {
  private constructor(
    private readonly regions: ReadonlyMap<Space, Region>,
    /** Whether it holds the spaces without a region. One of them, for the values of no known datatype, is infinite. */
    private readonly holdsOtherSpaces: boolean,
    /** The values for which the regions give the wrong answer, by key. */
    private readonly exceptions: ReadonlyMap<string, DataValue>,
  ) {}

  static ofRegions(regions: Iterable<readonly [Space, Region]>): ValueSet {
    return new ValueSet(new Map(regions), false, new Map());
  }

  static ofValues(values: readonly DataValue[]): ValueSet {
    const exceptions = new Map<string, DataValue>();
    for (const value of values) exceptions.set(value.key, value);
    return new ValueSet(NO_REGIONS, false, exceptions);
  }

  has(value: DataValue): boolean {
    return this.regionsHave(value) !== (this.exceptions.size > 0 && this.exceptions.has(value.key));
  }

  complement(): ValueSet {
    const regions = new Map<Space, Region>();
    for (const [space, region] of this.regions) regions.set(space, region.complement());
    return new ValueSet(regions, !this.holdsOtherSpaces, this.exceptions);
  }

  intersect(other: ValueSet): ValueSet {
    if (this === other) return this;
    if (other.enumeratedSize() < this.enumeratedSize()) return other.intersect(this);
    if (this.enumeratedSize() < Infinity) {
      const kept = [...this.exceptions.values()].filter((value) => other.has(value));
      return kept.length === this.exceptions.size ? this : ValueSet.ofValues(kept);
    }
    const regions = this.holdsOtherSpaces ? new Map(other.regions) : new Map<Space, Region>();
    for (const [space, region] of this.regions) {
      const counterpart = other.regions.get(space);
      if (counterpart) regions.set(space, region.intersect(counterpart));
      else if (other.holdsOtherSpaces) regions.set(space, region);
    }
    const holdsOtherSpaces = this.holdsOtherSpaces && other.holdsOtherSpaces;
    if (this.exceptions.size + other.exceptions.size === 0)
      return new ValueSet(regions, holdsOtherSpaces, this.exceptions);
    const exceptions = new Map<string, DataValue>();
    for (const value of [...this.exceptions.values(), ...other.exceptions.values()]) {
      const inRegions = this.regionsHave(value) && other.regionsHave(value);
      if (inRegions !== (this.has(value) && other.has(value))) exceptions.set(value.key, value);
    }
    return new ValueSet(regions, holdsOtherSpaces, exceptions);
  }

  union(other: ValueSet): ValueSet {
    return this.complement().intersect(other.complement()).complement();
  }

  isEmpty(): boolean {
    return this.countUpTo(1) === 0;
  }

  /** The smaller of its size and the limit. */
  countUpTo(limit: number): number {
    if (this.holdsOtherSpaces) return limit;
    if (this.regions.size === 0) return Math.min(this.exceptions.size, limit);
    let count = 0;
    for (const value of this.exceptions.values()) count += this.regionsHave(value) ? -1 : 1;
    for (const region of this.regions.values()) if (count < limit) count += region.count(limit - count);
    return Math.min(count, limit);
  }

  /** Only for a finite set. */
  *values(): Iterable<DataValue> {
    for (const value of this.exceptions.values()) if (!this.regionsHave(value)) yield value;
    for (const region of this.regions.values()) {
      for (const value of region.values()) if (!this.exceptions.has(value.key)) yield value;
    }
  }

  /** Its values in an ordered space lie between these positions. Undefined if it has none there. */
  endsIn(space: Space): Ends | undefined {
    if (this.exceptions.size > 0) return {};
    const region = this.regions.get(space);
    return region || this.holdsOtherSpaces ? (region?.ends?.() ?? {}) : undefined;
  }

  private regionsHave(value: DataValue): boolean {
    return this.regions.get(value.space)?.has(value) ?? this.holdsOtherSpaces;
  }

  /** The size of a set that is nothing but a list of values; infinity for any other. */
  private enumeratedSize(): number {
    return this.regions.size === 0 && !this.holdsOtherSpaces ? this.exceptions.size : Infinity;
  }
}

const NO_REGIONS: ReadonlyMap<Space, Region> = new Map();
