/**
 * Finds how many of each column to take so that the sum of each row lies within its bounds: greedily if that will do,
 * and else by branch and bound over the simplex method (Dakin 1965). Columns have no negative entries.
 */

import type { Task } from '../owl/task.js';
import { Declined, type Pace } from './pace.js';
import { type Inequality, solveLinear } from './simplex.js';

export interface Bounds {
  readonly lower: number;
  /** May be infinite. */
  readonly upper: number;
}

/** Why there is not even a fractional solution: factors for the rows' bounds, as in Farkas's lemma. */
export interface Certificate {
  readonly kind: 'certificate';
  readonly ofLower: readonly number[];
  readonly ofUpper: readonly number[];
}

export type IntegerAnswer =
  { readonly kind: 'solution'; readonly counts: readonly number[] } | Certificate | { readonly kind: 'only fractions' };

type Columns = readonly (readonly number[])[];

const MAX_BRANCHES = 20_000;

export function* solveIntegers(rows: readonly Bounds[], columns: Columns, pace: Pace): Task<IntegerAnswer> {
  const plain = plainCertificate(rows, columns);
  if (plain) return plain;
  const counts = greedily(rows, columns);
  if (counts) return { kind: 'solution', counts };
  const unmatched = singleColumnCertificate(rows, columns);
  if (unmatched) return unmatched;
  const sides = rows.flatMap(({ lower, upper }, row) => [
    ...(lower > 0 ? [{ row, sign: 1, bound: lower }] : []),
    ...(upper < Infinity ? [{ row, sign: -1, bound: upper }] : []),
  ]);
  const given = sides.map(({ row, sign, bound }) => ({
    coefficients: columns.map((column) => sign * column[row]),
    bound: sign * bound,
  }));
  const branches: Inequality[][] = [[]];
  for (let count = 0; branches.length > 0; count++) {
    if (count === MAX_BRANCHES) throw new Declined();
    if (pace.isDue()) yield;
    const branch = branches.pop()!;
    const answer = solveLinear([...given, ...branch], columns.length);
    if ('factors' in answer) {
      if (count > 0) continue;
      const factors = answer.factors.map(BigInt);
      const divisor = factors.reduce(greatestCommonDivisor);
      const [ofLower, ofUpper] = [rows.map(() => 0), rows.map(() => 0)];
      sides.forEach(({ row, sign }, i) => ((sign > 0 ? ofLower : ofUpper)[row] = exactly(factors[i] / divisor)));
      return { kind: 'certificate', ofLower, ofUpper };
    }
    const [denominator, ...numerators] = [answer.denominator, ...answer.numerators].map(BigInt);
    const split = numerators.findIndex((numerator) => numerator % denominator !== 0n);
    if (split < 0) return { kind: 'solution', counts: numerators.map((numerator) => exactly(numerator / denominator)) };
    const floor = exactly(numerators[split] / denominator + 1n) - 1;
    for (const [sign, bound] of [
      [-1, -floor],
      [1, floor + 1],
    ]) {
      const looser = branch.filter(({ coefficients }) => coefficients[split] !== sign);
      branches.push([...looser, { coefficients: columns.map((_, j) => (j === split ? sign : 0)), bound }]);
    }
  }
  return { kind: 'only fractions' };
}

/** One that a single row gives. */
function plainCertificate(rows: readonly Bounds[], columns: Columns): Certificate | undefined {
  const certificate = (lower: number, upper: number): Certificate => ({
    kind: 'certificate',
    ofLower: rows.map((_, row) => Number(row === lower)),
    ofUpper: rows.map((_, row) => Number(row === upper)),
  });
  const crossed = rows.findIndex(({ lower, upper }) => lower > upper);
  if (crossed >= 0) return certificate(crossed, crossed);
  const exceeded = rows.findIndex(({ upper }) => upper < 0);
  if (exceeded >= 0) return certificate(-1, exceeded);
  const unserved = rows.findIndex(({ lower }, row) => lower > 0 && columns.every((column) => column[row] === 0));
  return unserved >= 0 ? certificate(unserved, -1) : undefined;
}

/**
 * A row that allows one column only, with a few rows that need it and that no column serves together. Functional
 * roles make this the commonest failure.
 */
function singleColumnCertificate(rows: readonly Bounds[], columns: Columns): Certificate | undefined {
  for (const [limit, { upper }] of rows.entries()) {
    if (upper !== 1) continue;
    const isBound = (row: number): boolean => columns.every((column) => column[row] <= Math.min(column[limit], 1));
    const wants = [...rows.keys()].filter((row) => rows[row].lower > 0 && isBound(row));
    const ofLower = rows.map(() => 0);
    let count = 0;
    for (let left = columns; wants.length > 0; count++) {
      const serving = wants.map((row) => left.reduce((sum, column) => sum + column[row], 0));
      const rarest = wants[serving.indexOf(Math.min(...serving))];
      const rest = left.filter((column) => column[rarest] > 0);
      if (rest.length === left.length) break;
      ofLower[rarest] = 1;
      if (rest.length === 0)
        return { kind: 'certificate', ofLower, ofUpper: rows.map((_, row) => (row === limit ? count : 0)) };
      left = rest;
    }
  }
  return undefined;
}

function greedily(rows: readonly Bounds[], columns: Columns): number[] | undefined {
  const counts = columns.map(() => 0);
  const sums = rows.map(() => 0);
  for (let row = 0; row < rows.length; row++) {
    const missing = rows[row].lower - sums[row];
    if (missing <= 0) continue;
    const chosen = columns.findIndex(
      (column) => column[row] === 1 && column.every((entry, each) => sums[each] + missing * entry <= rows[each].upper),
    );
    if (chosen < 0) return undefined;
    counts[chosen] += missing;
    columns[chosen].forEach((entry, each) => (sums[each] += missing * entry));
  }
  return counts;
}

function greatestCommonDivisor(a: bigint, b: bigint): bigint {
  return b === 0n ? a : greatestCommonDivisor(b, a % b);
}

function exactly(value: bigint): number {
  if (value > Number.MAX_SAFE_INTEGER) throw new Declined();
  return Number(value);
}
