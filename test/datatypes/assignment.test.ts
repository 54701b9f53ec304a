import fc from 'fast-check';
import { canAssign, setOfValues } from '../../src/datatypes/index.js';
import { set, value } from './notation.js';

const integers = (low, high) => set('integer', { minInclusive: `integer ${low}`, maxInclusive: `integer ${high}` });
const allPairs = (size) => Array.from({ length: size }, (_, i) => Array.from({ length: i }, (_, j) => [i, j])).flat();
const ring = (size) => Array.from({ length: size }, (_, i) => [i, (i + 1) % size]);

test('pigeons do not fit into fewer holes, however many', () => {
  const pigeons = (size) => Array(size).fill({ set: integers(1, 60), count: 1 });
  expect([60, 61].map((size) => canAssign(pigeons(size), allPairs(size)))).toEqual([true, false]);
});

test('large counts are settled by arithmetic', () => {
  const variables = (count) => [
    { set: integers(1, 1e9), count: 6e8 },
    { set: integers(5e8 + 1, 12e8), count },
  ];
  expect([6e8, 6e8 + 1].map((count) => canAssign(variables(count), [[0, 1]]))).toEqual([true, false]);
});

test('a ring takes two values only if it is even', () => {
  const booleans = (size) => Array(size).fill({ set: set('boolean'), count: 1 });
  expect([20, 21].map((size) => canAssign(booleans(size), ring(size)))).toEqual([true, false]);
});

test('agrees with trying every assignment', () => {
  const DIGITS = [0, 1, 2, 3, 4];
  const subsets = (items, size) =>
    size === 0
      ? [[]]
      : items.flatMap((item, i) => subsets(items.slice(i + 1), size - 1).map((rest) => [item, ...rest]));
  const extend = (variables, pairs, chosen) =>
    chosen.length === variables.length ||
    subsets(variables[chosen.length].digits, variables[chosen.length].count).some(
      (taken) =>
        pairs.every(([i, j]) => i !== chosen.length || !chosen[j].some((digit) => taken.includes(digit))) &&
        extend(variables, pairs, [...chosen, taken]),
    );
  const variable = fc.record({ digits: fc.subarray(DIGITS, { minLength: 2 }), count: fc.constantFrom(1, 1, 2, 2) });
  const problem = fc.tuple(
    fc.array(variable, { minLength: 6, maxLength: 6 }),
    fc.subarray(allPairs(6), { minLength: 4 }),
  );
  const property = fc.property(problem, ([variables, pairs]) => {
    const asSets = variables.map(({ digits, count }) => ({
      set: setOfValues(digits.map((d) => value(`int ${d}`))),
      count,
    }));
    return canAssign(asSets, pairs) === extend(variables, pairs, []);
  });
  fc.assert(property, { seed: 3, numRuns: 1000 });
});
