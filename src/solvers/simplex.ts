/**
 * Decides whether linear inequalities have a solution in non-negative rationals, by the dual simplex method. Bland's
 * rule makes it end (Bland 1977). Pivots are fraction-free (Edmonds 1967), so the arithmetic is exact.
 */

/** An integer. It is a number if that is exact, since those are many times quicker. */
export type Whole = number | bigint;

/** `Σ coefficients[j] · x[j] ≥ bound` */
export interface Inequality {
  readonly coefficients: readonly Whole[];
  readonly bound: Whole;
}

export interface Point {
  readonly numerators: readonly Whole[];
  readonly denominator: Whole;
}

/**
 * By Farkas's lemma there is no solution just if the inequalities, times some factors of at least zero, add up to one
 * with no positive coefficient and a positive bound.
 */
export interface Farkas {
  readonly factors: readonly Whole[];
}

export function solveLinear(inequalities: readonly Inequality[], width: number): Point | Farkas {
  // Row i says `denominator · basic[i] = Σ row[j] · free[j] + row[width]`. Variables from `width` on are slacks.
  const rows = inequalities.map(({ coefficients, bound }) => [...coefficients, -bound]);
  const basic = rows.map((_, i) => width + i);
  const free = Array.from({ length: width }, (_, j) => j);
  let denominator: Whole = 1;
  for (;;) {
    const leaving = firstOf(basic, (i) => rows[i][width] < 0);
    if (leaving < 0) {
      const numerators = free.map((): Whole => 0);
      basic.forEach((variable, i) => variable < width && (numerators[variable] = rows[i][width]));
      return { numerators, denominator };
    }
    const row = rows[leaving];
    const entering = firstOf(free, (j) => row[j] > 0);
    if (entering < 0) {
      const factors = rows.map((): Whole => 0);
      if (basic[leaving] >= width) factors[basic[leaving] - width] = denominator;
      free.forEach((variable, j) => variable >= width && (factors[variable - width] = -row[j]));
      return { factors };
    }
    const pivot: Whole = row[entering];
    for (const other of rows) {
      const factor = other[entering];
      if (other === row || (factor === 0 && pivot === denominator)) continue;
      for (let j = 0; j <= width; j++)
        if (j !== entering) other[j] = crossed(other[j], pivot, factor, row[j], denominator);
    }
    for (let j = 0; j <= width; j++) row[j] = j === entering ? denominator : -row[j];
    denominator = pivot;
    [basic[leaving], free[entering]] = [free[entering], basic[leaving]];
  }
}

/** `(a·b − c·d) / divisor`, which must be whole. */
function crossed(a: Whole, b: Whole, c: Whole, d: Whole, divisor: Whole): Whole {
  if (typeof a === 'number' && typeof b === 'number' && typeof c === 'number' && typeof d === 'number') {
    const isExact = Math.abs(a * b) + Math.abs(c * d) <= Number.MAX_SAFE_INTEGER;
    if (isExact && typeof divisor === 'number') return (a * b - c * d) / divisor;
  }
  const result = (BigInt(a) * BigInt(b) - BigInt(c) * BigInt(d)) / BigInt(divisor);
  return Number.isSafeInteger(Number(result)) ? Number(result) : result;
}

/** The place of the lowest variable among those whose place passes the test, or -1. */
function firstOf(variables: readonly number[], passes: (place: number) => boolean): number {
  let best = -1;
  for (let place = 0; place < variables.length; place++) {
    if ((best < 0 || variables[place] < variables[best]) && passes(place)) best = place;
  }
  return best;
}
