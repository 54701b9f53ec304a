/** The solvers against trying every assignment. */

import fc from 'fast-check';
import { runToEnd } from '../../src/owl/task.js';
import { solveIntegers } from '../../src/solvers/integer-program.js';
import { Pace } from '../../src/solvers/pace.js';
import { SatSolver } from '../../src/solvers/sat/solver.js';
import { solveLinear } from '../../src/solvers/simplex.js';

const VARIABLES = 9;
const literal = fc.integer({ min: 2, max: 2 * VARIABLES + 1 });
const constraint = fc.record({
  /** It comes only when this variable is first true, if there is one. */
  after: fc.option(fc.integer({ min: 1, max: VARIABLES })),
  terms: fc.array(fc.record({ literal, weight: fc.integer({ min: -2, max: 4 }) }), { minLength: 2, maxLength: 6 }),
  bound: fc.integer({ min: -1, max: 3 }),
});

const satisfies = (isTrue, { after, terms, bound }) =>
  (after !== null && !isTrue(2 * after)) ||
  terms.reduce((sum, term) => sum + (isTrue(term.literal) ? term.weight : 0), 0) >= bound;

function hasModel(constraints, assumptions) {
  return Array.from(
    { length: 1 << VARIABLES },
    (_, bits) => (each) => (((bits << 1) >> (each >> 1)) & 1) !== (each & 1),
  ).some((isTrue) => assumptions.every(isTrue) && constraints.every((each) => satisfies(isTrue, each)));
}

test('the SAT solver finds a model or a true core, with sums that come during the search', () => {
  const problems = fc.tuple(
    fc.array(constraint, { maxLength: 14, size: 'max' }),
    fc.array(fc.array(literal, { maxLength: 4 }), { minLength: 3 }),
  );
  const outcomes = new Set();
  const agrees = ([constraints, questions]) => {
    const solver = new SatSolver(new Pace());
    const add = (variable) => {
      for (const { after, terms, bound } of constraints)
        if (after === variable) solver.addSum(after ? [2 * after] : [], terms, bound);
    };
    for (let variable = 1; variable <= VARIABLES; variable++) solver.variable(() => add(variable));
    add(null);
    for (const assumptions of questions) {
      const isSatisfiable = runToEnd(solver.solve(assumptions));
      outcomes.add(isSatisfiable);
      const isTrue = (each) => solver.isTrue(each);
      if (isSatisfiable)
        expect(assumptions.every(isTrue) && constraints.every((each) => satisfies(isTrue, each))).toBe(true);
      else
        expect([solver.core.every((each) => assumptions.includes(each)), hasModel(constraints, solver.core)]).toEqual([
          true,
          false,
        ]);
    }
  };
  fc.assert(fc.property(problems, agrees), { seed: 1, numRuns: 300 });
  expect(outcomes.size).toBe(2);
});

test('the SAT solver proves that 9 pigeons need 9 holes, across restarts and forgetting', () => {
  const fits = (holes) => {
    const solver = new SatSolver(new Pace());
    const seats = Array.from({ length: 9 }, () => Array.from({ length: holes }, () => solver.variable()));
    for (const seat of seats) solver.addClause(seat);
    for (let hole = 0; hole < holes; hole++)
      solver.addSum(
        [],
        seats.map((seat) => ({ literal: seat[hole], weight: -1 })),
        -1,
      );
    return runToEnd(solver.solve([]));
  };
  expect([fits(8), fits(9)]).toEqual([false, true]);
});

test('an integer program gives a solution, a true certificate, or rightly finds only fractions', () => {
  const bounds = fc
    .tuple(fc.nat(5), fc.constantFrom(0, 0, 1, Infinity))
    .map(([lower, more]) => ({ lower, upper: lower + more }));
  const triple = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
  const dot = (a, b) => a.reduce((sum, each, i) => sum + (each && each * b[i]), 0);
  const kinds = new Set();
  const agrees = (rows, columns) => {
    const meets = (counts) =>
      rows.every(({ lower, upper }, row) => {
        const sum = dot(
          counts,
          columns.map((column) => column[row]),
        );
        return lower <= sum && sum <= upper;
      });
    const answer = runToEnd(solveIntegers(rows, columns, new Pace()));
    kinds.add(answer.kind);
    if (answer.kind === 'solution') {
      expect(answer.counts.every((count) => Number.isInteger(count) && count >= 0) && meets(answer.counts)).toBe(true);
    } else if (answer.kind === 'certificate') {
      const { ofLower, ofUpper } = answer;
      expect(columns.every((column) => dot(ofLower, column) <= dot(ofUpper, column))).toBe(true);
      expect(
        dot(
          ofLower,
          rows.map(({ lower }) => lower),
        ),
      ).toBeGreaterThan(
        dot(
          ofUpper,
          rows.map(({ upper }) => upper),
        ),
      );
    } else {
      expect(
        Array.from({ length: 6 ** 3 }, (_, n) => [n % 6, Math.floor(n / 6) % 6, Math.floor(n / 36)]).some(meets),
      ).toBe(false);
    }
  };
  fc.assert(fc.property(triple(bounds), triple(triple(fc.nat(2))), agrees), { seed: 1, numRuns: 1000 });
  expect(kinds.size).toBe(3);
});

test('the simplex method stays exact where products outgrow a double', () => {
  const big = 2 ** 40;
  const inequalities = [
    { coefficients: [big + 1, -big], bound: 1 },
    { coefficients: [-big, big + 3], bound: big },
  ];
  const { numerators, denominator } = solveLinear(inequalities, 2);
  for (const { coefficients, bound } of inequalities) {
    const sum = coefficients.reduce((total, each, j) => total + BigInt(each) * BigInt(numerators[j]), 0n);
    expect(sum).toBe(BigInt(bound) * BigInt(denominator));
  }
});
