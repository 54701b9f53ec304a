/** Type elimination alone, where the limits of individuals count unnamed elements. */

import fc from 'fast-check';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { hasModel } from '../support/small-models.js';
import { outcomeOf } from './outcome.js';

/** An unnamed A, and a second nominal, with which a chain of spares can start. */
const DEEP = 'ClassAssertion(ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t :A)) :a) SubClassOf(:B ObjectOneOf(:p))';
const atMost = (n) => `ObjectMaxCardinality(${n} ObjectInverseOf(:s))`;

test('an unnamed element cannot lean on a spare whose own loop fills its limit', () => {
  const text = (n) => `${DEEP} SubClassOf(:A ObjectMinCardinality(${n} :s :Loop)) DisjointClasses(:A :Loop)
    SubClassOf(:Loop ObjectHasSelf(:s)) SubClassOf(:Loop ObjectUnionOf(${atMost(1)} ObjectOneOf(:o)))`;
  expect([1, 2].map((n) => outcomeOf(text(n)))).toEqual(['model', 'no model']);
});

test('nor on one whose only neighbour must be something else', () => {
  const text = (n) => `${DEEP} SubClassOf(:A ObjectMinCardinality(${n} :s :Heir)) DisjointClasses(:A :Heir)
    SubClassOf(:Heir ObjectSomeValuesFrom(ObjectInverseOf(:s) :Heir))
    SubClassOf(:Heir ObjectUnionOf(${atMost(1)} ObjectOneOf(:o)))`;
  expect([1, 2].map((n) => outcomeOf(text(n)))).toEqual(['model', 'no model']);
});

test('on a domain that a limit bounds, it agrees with the search for small models', () => {
  const name = fc.constantFrom(':A', ':B', 'ObjectComplementOf(:A)', 'ObjectComplementOf(:B)', 'owl:Thing');
  const role = fc.constantFrom(':s', 'ObjectInverseOf(:s)');
  const restriction = fc.oneof(
    fc.tuple(role, name).map(([r, c]) => `ObjectSomeValuesFrom(${r} ${c})`),
    fc.tuple(role, name).map(([r, c]) => `ObjectMinCardinality(2 ${r} ${c})`),
    fc.tuple(role, name, fc.nat(2)).map(([r, c, n]) => `ObjectMaxCardinality(${n} ${r} ${c})`),
    role.map((r) => `ObjectMaxCardinality(1 ${r})`),
    fc.constant('ObjectHasSelf(:s)'),
  );
  const axiom = fc.tuple(name, restriction).map(([sub, sup]) => `SubClassOf(${sub} ${sup})`);
  const domain = `SubClassOf(owl:Thing ObjectHasValue(:u :a)) ClassAssertion(ObjectMaxCardinality(3 ObjectInverseOf(:u)) :a)
    ClassAssertion(ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t ObjectSomeValuesFrom(:t :A))) :a)`;
  const seen = new Set();
  const agrees = (axioms) => {
    const text = `${domain} ${axioms.join(' ')}`;
    const expected = [1, 2, 3].some((size) => hasModel(size, parseAxioms(text))) ? 'model' : 'no model';
    seen.add(expected);
    expect([outcomeOf(text), outcomeOf(text, ['full-limits', 'sole-witnesses'])]).toEqual([expected, expected]);
  };
  fc.assert(fc.property(fc.array(axiom, { minLength: 3, maxLength: 7 }), agrees), { seed: 1, numRuns: 60 });
  expect(seen.size).toBe(2);
});
