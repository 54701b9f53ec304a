import { InconsistentOntologyError, InputError } from '../../src/owl/errors.js';
import { runToEnd } from '../../src/owl/task.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { entails, hierarchyLines, local, reasonerFor, repeat, typeLines } from './asking.js';

const expression = (text) => parseAxioms(`ClassAssertion(${text} :_)`)[0].expression;

test.each([
  [
    'ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :b)',
    'ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)',
    true,
  ],
  [
    'ObjectPropertyAssertion(:r :a :b) ClassAssertion(:B :c)',
    'ObjectPropertyAssertion(:r :a _:x) ClassAssertion(:B _:x)',
    false,
  ],
  ['ClassAssertion(ObjectSomeValuesFrom(:r :B) :a)', 'ClassAssertion(:B _:x)', true],
  ['HasKey(:A (:r) (:p)) SubClassOf(:B :A)', 'HasKey(:B (:r) (:p :q))', true],
  ['HasKey(:A (:r) (:p))', 'HasKey(:A (:r) ())', false],
  ['DataPropertyRange(:p xsd:string) DataPropertyRange(:q xsd:int)', 'DisjointDataProperties(:p :q)', true],
  ['DataPropertyRange(:p xsd:long) DataPropertyRange(:q xsd:int)', 'DisjointDataProperties(:p :q)', false],
  [
    'DataPropertyRange(:p DataOneOf("1")) DataPropertyDomain(:p DataHasValue(:q "1"))',
    'SubDataPropertyOf(:p :q)',
    true,
  ],
  ['DatatypeDefinition(:d xsd:byte)', 'DatatypeDefinition(:d DataIntersectionOf(xsd:byte xsd:int))', true],
  [
    'TransitiveObjectProperty(:r) SymmetricObjectProperty(:r) SubClassOf(owl:Thing ObjectSomeValuesFrom(:r owl:Thing))',
    'ReflexiveObjectProperty(:r)',
    true,
  ],
  ['ClassAssertion(:A :a)', 'SubClassOf(owl:Thing ObjectSomeValuesFrom(owl:topObjectProperty :A))', true],
  ['ClassAssertion(:A :a) ClassAssertion(:A :b)', 'SubClassOf(ObjectOneOf(Variable(:x)) :A)', true],
  ['ClassAssertion(:A :a) ClassAssertion(:B :b)', 'SubClassOf(ObjectOneOf(Variable(:x)) :A)', false],
])('%s entails %s: %s', (premises, conclusions, expected) => {
  expect(entails(premises, conclusions)).toBe(expected);
});

test.each([
  ['ObjectPropertyAssertion(:r _:x _:y) ObjectPropertyAssertion(:r _:y _:x)', /cycle/],
  ['SubClassOf(:A ObjectMinCardinality(2 :r))', /not a simple property/],
])('the conclusion %s is refused', (conclusions, message) => {
  const ask = () => entails('TransitiveObjectProperty(:r)', conclusions);
  expect(ask).toThrow(InputError);
  expect(ask).toThrow(message);
});

test('an inconsistent ontology has no hierarchy', () => {
  expect(() => runToEnd(reasonerFor('ClassAssertion(owl:Nothing :a)').classify())).toThrow(InconsistentOntologyError);
});

test('the hierarchy groups equivalents, the top and the bottom included', () => {
  const reasoner =
    reasonerFor(`EquivalentClasses(:All ObjectUnionOf(:A ObjectComplementOf(:A))) EquivalentClasses(:B :A)
    SubClassOf(:C :B) SubClassOf(:D :C) SubClassOf(:D :A) SubClassOf(:None ObjectComplementOf(:All))`);
  expect(hierarchyLines(runToEnd(reasoner.classify()))).toEqual(['A=B', 'C<A', 'D<C', 'Nothing=None', 'Thing=All']);
});

test('a property can be the top one in a small enough domain', () => {
  const reasoner = reasonerFor('SubClassOf(owl:Thing ObjectOneOf(:b)) ObjectPropertyAssertion(:t :b :b)');
  expect(hierarchyLines(runToEnd(reasoner.classifyObjectProperties()))).toEqual(['topObjectProperty=t']);
});

test('types that hold by cases over a shared neighbour are proved together', () => {
  const reasoner =
    reasonerFor(`ClassAssertion(ObjectUnionOf(:Wet :Dry) :site) ${repeat(200, (i) => `ObjectPropertyAssertion(:in :nest${i} :site)`)}
    SubClassOf(ObjectSomeValuesFrom(:in :Wet) :Known) SubClassOf(ObjectSomeValuesFrom(:in :Dry) :Known)`);
  expect(typeLines(reasoner)).toHaveLength(200);
  expect(reasoner.statistics().counters['tableau tests']).toBeLessThan(10);
});

test.each([[[]], [['value-classes']]])(
  'kin share their kin, even those known only by cases (without %j)',
  (disabled) => {
    const reasoner = reasonerFor(
      `SymmetricObjectProperty(:kin) TransitiveObjectProperty(:kin) ObjectPropertyAssertion(:kin :a :b)
    ObjectPropertyAssertion(:kin :c :d) ObjectPropertyAssertion(:kin :e :e)
    ClassAssertion(ObjectSomeValuesFrom(:kin ObjectOneOf(:c :d)) :b)`,
      { disabled },
    );
    const pairs = runToEnd(reasoner.propertyValues()).objects.map(
      ({ subject, value }) => local(subject) + local(value),
    );
    expect(pairs).toEqual([...[...'abcd'].flatMap((x) => [...'abcd'].map((y) => x + y)), 'ee']);
  },
);

test('a direct instance is in no named class below the expression', () => {
  const reasoner = reasonerFor('SubClassOf(:B :A) ClassAssertion(:A :a) ClassAssertion(:B :b) ClassAssertion(:C :c)');
  const ask = (direct) => runToEnd(reasoner.instances(expression('ObjectUnionOf(:A :A)'), direct)).map(local);
  expect([ask(false), ask(true)]).toEqual([['a', 'b'], ['a']]);
});

test('a task that is given up leaves the reasoner usable', () => {
  const reasoner = reasonerFor(
    `SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(ObjectUnionOf(:B :C) :D) ${repeat(3000, (i) => `ClassAssertion(:A :a${i})`)}`,
  );
  for (let steps = 1; steps < 14; steps += 3) {
    const task = reasoner.realize();
    for (let step = 0; step < steps; step++) task.next();
  }
  expect(typeLines(reasoner)).toHaveLength(6000);
});
