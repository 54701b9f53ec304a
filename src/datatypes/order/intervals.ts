import type { Ends, Region } from '../value-set.js';
import type { DataValue } from '../value.js';
import { compare, type Rational } from './rational.js';

/** A cut through the rational line, just below or just above a position. */
export interface Cut {
  readonly position: Rational;
  readonly above: boolean;
}

/** A missing end is unbounded. */
export interface Interval {
  readonly from?: Cut;
  readonly to?: Cut;
}

/** Says which values of a space lie in a non-empty interval of the line. */
export interface Scale {
  count(interval: Interval, limit: number): number;
  values(interval: Interval): Iterable<DataValue>;
}

export function below(position: Rational): Cut {
  return { position, above: false };
}

export function above(position: Rational): Cut {
  return { position, above: true };
}

function compareCuts(left: Cut, right: Cut): number {
  return compare(left.position, right.position) || Number(left.above) - Number(right.above);
}

/** Undefined if the two have no position in common. */
export function overlap(left: Interval, right: Interval): Interval | undefined {
  const from = !left.from || (right.from && compareCuts(left.from, right.from) < 0) ? right.from : left.from;
  const to = !left.to || (right.to && compareCuts(right.to, left.to) < 0) ? right.to : left.to;
  return from && to && compareCuts(from, to) >= 0 ? undefined : { from, to };
}

export function contains({ from, to }: Interval, position: Rational): boolean {
  if (from && compare(position, from.position) < Number(from.above)) return false;
  return !to || compare(position, to.position) < Number(to.above);
}

/** What one of the four ordering facets allows, given the lowest and the highest position that equal its bound. */
export function intervalOfFacet(facet: string, lowest: Rational, highest = lowest): Interval | undefined {
  if (facet === 'minInclusive') return { from: below(lowest) };
  if (facet === 'minExclusive') return { from: above(highest) };
  if (facet === 'maxInclusive') return { to: above(highest) };
  return facet === 'maxExclusive' ? { to: below(lowest) } : undefined;
}

/** The values of an ordered space in some intervals, which are non-empty, disjoint and ascending. */
export class Intervals implements Region {
  constructor(
    private readonly scale: Scale,
    private readonly intervals: readonly Interval[] = [{}],
  ) {}

  intersect(other: Intervals): Intervals {
    const overlaps: Interval[] = [];
    for (let i = 0, j = 0; i < this.intervals.length && j < other.intervals.length;) {
      const left = this.intervals[i];
      const right = other.intervals[j];
      const common = overlap(left, right);
      if (common) overlaps.push(common);
      // The one that ends first meets no more of the other's.
      if (left.to && (!right.to || compareCuts(left.to, right.to) < 0)) i++;
      else j++;
    }
    return new Intervals(this.scale, overlaps);
  }

  complement(): Intervals {
    const gaps: Interval[] = [];
    let from: Cut | undefined;
    for (const interval of this.intervals) {
      const gap = interval.from && overlap({ from }, { to: interval.from });
      if (gap) gaps.push(gap);
      from = interval.to;
    }
    if (from || this.intervals.length === 0) gaps.push({ from });
    return new Intervals(this.scale, gaps);
  }

  has({ position }: DataValue): boolean {
    return this.intervals.some((interval) => contains(interval, position!));
  }

  count(limit: number): number {
    return this.intervals.reduce((count, interval) => count + this.scale.count(interval, limit), 0);
  }

  ends(): Ends {
    return { from: this.intervals[0]?.from?.position, to: this.intervals.at(-1)?.to?.position };
  }

  *values(): Iterable<DataValue> {
    for (const interval of this.intervals) yield* this.scale.values(interval);
  }
}
