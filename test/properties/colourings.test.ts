/** Random ontologies have no classes that can be swapped, so these are made to, and some are then made to differ a little. */
import fc from 'fast-check';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { reasonerFor, repeat, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';
import { hasModel } from '../support/small-models.js';

const NODES = 5;
const node = fc.nat(NODES - 1).map((i) => `:n${i}`);
const colour = fc.nat(2).map((i) => `:C${i}`);
const flaw = fc.oneof(
  fc.tuple(colour, node).map(([c, n]) => `ClassAssertion(${c} ${n})`),
  fc.tuple(colour, node).map(([c, n]) => `ClassAssertion(ObjectComplementOf(${c}) ${n})`),
  fc.tuple(colour, colour).map(([c, d]) => `SubClassOf(${c} ${d})`),
  fc.tuple(colour, colour).map(([c, d]) => `SubClassOf(${c} ObjectAllValuesFrom(:e ObjectComplementOf(${d})))`),
  fc.tuple(colour, colour).map(([c, d]) => `DisjointClasses(${c} ${d})`),
  fc.tuple(colour, node).map(([c, n]) => `ClassAssertion(ObjectMaxCardinality(1 :e ${c}) ${n})`),
  fc.constant('SubClassOf(owl:Thing ObjectMaxCardinality(2 :e))'),
);
const colouring = fc
  .tuple(fc.array(fc.tuple(node, node), { minLength: 4, maxLength: 14 }), fc.array(flaw, { maxLength: 2 }))
  .map(
    ([edges, flaws]) => `SubClassOf(owl:Thing ObjectUnionOf(:C0 :C1 :C2)) SymmetricObjectProperty(:e)
      ${repeat(3, (i) => `SubClassOf(:C${i} ObjectAllValuesFrom(:e ObjectComplementOf(:C${i})))`)}
      ${edges.flatMap(([a, b]) => (a === b ? [] : `ObjectPropertyAssertion(:e ${a} ${b})`)).join(' ')} ${flaws.join(' ')}`,
  );

test('an order among colours changes neither consistency nor any type', () => {
  const verdicts = new Set();
  const agrees = (text) => {
    const reasoner = reasonerFor(text, { disabled: ['head-start'] });
    const isConsistent = finish(reasoner.isConsistent());
    verdicts.add(isConsistent);
    // No axiom asks for an unnamed element.
    expect(isConsistent).toBe(hasModel(NODES, parseAxioms(text)));
    if (isConsistent)
      expect(typeLines(reasoner)).toEqual(typeLines(reasonerFor(text, { disabled: ['type-elimination'] })));
  };
  fc.assert(fc.property(colouring, agrees), { seed: 7, numRuns: 80 * Number(process.env.SCOPS_RUNS ?? 1) });
  expect(verdicts.size).toBe(2);
});

test('a clique of fifteen has no fourteen colours', () => {
  const text = `SubClassOf(owl:Thing ObjectUnionOf(${repeat(14, (i) => `:C${i}`)})) DisjointClasses(${repeat(14, (i) => `:C${i}`)})
    ${repeat(14, (i) => `SubClassOf(:C${i} ObjectAllValuesFrom(:e ObjectComplementOf(:C${i})))`)}
    ${repeat(15, (a) => repeat(a, (b) => `ObjectPropertyAssertion(:e :n${a} :n${b})`))}`;
  expect(finish(reasonerFor(text).isConsistent())).toBe(false);
});
