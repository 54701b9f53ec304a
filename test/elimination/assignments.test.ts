/** Problems of putting different individuals into named places. */

import fc from 'fast-check';
import { isConsistent, repeat } from '../inference/asking.js';
import { outcomeOf } from './outcome.js';

const names = (prefix, count) => repeat(count, (i) => `:${prefix}${i}`);
const atMost = (n, filler = '') => `ObjectMaxCardinality(${n} ObjectInverseOf(:in) ${filler})`;

test('members of an enumeration are counted like asserted instances', () => {
  const text = (
    most,
  ) => `EquivalentClasses(:Shift ObjectOneOf(${names('s', 21)})) DifferentIndividuals(${names('s', 21)})
    EquivalentClasses(:Nurse ObjectOneOf(${names('n', 12)})) SubClassOf(:Nurse ${atMost(most, ':Shift')})
    SubClassOf(:Shift ObjectMinCardinality(3 :in :Nurse))`;
  expect(outcomeOf(text(5))).toBe('no model');
  expect(isConsistent(text(6))).toBe(true);
});

test('places with limits of their own hold the sum of those', () => {
  const text = (guests) => `${repeat(10, (i) => `ClassAssertion(${atMost(2 + (i % 3))} :h${i})`)}
    SubClassOf(:Guest ObjectUnionOf(${repeat(10, (i) => `ObjectHasValue(:in :h${i})`)}))
    DifferentIndividuals(${names('g', guests)}) ${repeat(guests, (i) => `ClassAssertion(:Guest :g${i})`)}`;
  expect(outcomeOf(text(30))).toBe('no model');
  expect(isConsistent(text(29))).toBe(true);
});

test('sixteen with lists of their own do not fit into fifteen places', () => {
  const list = (i) => repeat(15, (j) => ((i + j) % 5 === 0 ? '' : `:h${j}`));
  const text = `InverseFunctionalObjectProperty(:in) DifferentIndividuals(${names('g', 16)})
    ${repeat(16, (i) => `ClassAssertion(ObjectSomeValuesFrom(:in ObjectOneOf(${list(i)})) :g${i})`)}`;
  expect(outcomeOf(text)).toBe('no model');
});

test('a grid whose cells are not said to differ is filled in', () => {
  const cells = Array.from({ length: 36 }, (_, at) => [Math.floor(at / 6), at % 6]);
  const seen = ([i, j]) => cells.filter(([k, l]) => (k === i && l < j) || (l === j && k < i));
  const text = `SubClassOf(:Cell ObjectSomeValuesFrom(:value ObjectOneOf(${names('d', 6)})))
    ${repeat(6, (d) => `SubClassOf(ObjectHasValue(:value :d${d}) ObjectAllValuesFrom(:sees ObjectComplementOf(ObjectHasValue(:value :d${d}))))`)}
    ${cells.map(([i, j]) => `ClassAssertion(:Cell :c${i}${j})`).join(' ')}
    ${cells.flatMap((cell) => seen(cell).map(([k, l]) => `ObjectPropertyAssertion(:sees :c${cell.join('')} :c${k}${l})`)).join(' ')}`;
  expect(outcomeOf(text)).toBe('model');
  expect(outcomeOf(`${text} SameIndividual(:c00 :c11) SameIndividual(:c22 :c33 :c44)`)).toBe('model');
  expect(outcomeOf(`${text} SameIndividual(:c00 :c01)`)).toBe('no model');
});

test('random ones get the answer of the tableau, with the census and without', () => {
  const kind = fc.constantFrom(':Man', ':Woman');
  const guest = fc.tuple(kind, fc.subarray([0, 1, 2], { minLength: 1 }), fc.constantFrom(1, 1, 1, 2), fc.boolean());
  const place = fc.tuple(fc.nat(2), fc.constantFrom('', '', ':Man', ':Woman'));
  const need = ([, list, count, isUnion]) =>
    isUnion
      ? `ObjectUnionOf(owl:Nothing ${list.map((j) => `ObjectHasValue(:in :h${j})`).join(' ')})`
      : `ObjectMinCardinality(${count} :in ObjectOneOf(${list.map((j) => `:h${j}`).join(' ')}))`;
  const seen = new Set();
  const agrees = (guests, places, distinct) => {
    const text = `DifferentIndividuals(${names('g', Math.min(distinct, guests.length))}) ${repeat(16, (i) => `ClassAssertion(:Man :x${i})`)}
      ${guests.map((each, i) => `ClassAssertion(${each[0]} :g${i}) ClassAssertion(${need(each)} :g${i})`).join(' ')}
      ${places.map(([most, filler], j) => `ClassAssertion(${atMost(most, filler)} :h${j})`).join(' ')}`;
    const expected = isConsistent(text, { disabled: ['type-elimination'] }) ? 'model' : 'no model';
    seen.add(expected);
    expect([outcomeOf(text), outcomeOf(text, ['census', 'names-apart'])]).toEqual([expected, expected]);
  };
  const guests = fc.array(guest, { minLength: 2, maxLength: 5 });
  const places = fc.array(place, { minLength: 3, maxLength: 3 });
  fc.assert(fc.property(guests, places, fc.integer({ min: 2, max: 5 }), agrees), {
    seed: 1,
    numRuns: 60,
  });
  expect(seen.size).toBe(2);
});
