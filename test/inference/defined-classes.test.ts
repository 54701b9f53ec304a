/** Many classes that are defined by what they lack, and many individuals to place in them. */

import { runToEnd } from '../../src/owl/task.js';
import { hierarchyLines, reasonerFor, repeat, typeLines } from './asking.js';

function counted(text, ask, disabled = []) {
  const reasoner = reasonerFor(text, { disabled: ['type-elimination', 'timed-tests', ...disabled] });
  return { answer: ask(reasoner).sort(), tests: reasoner.statistics().counters['tableau tests'] };
}

const hierarchy = (reasoner) => hierarchyLines(runToEnd(reasoner.classify()));
const without = (role, filler) => `ObjectComplementOf(ObjectSomeValuesFrom(${role} ${filler}))`;

test('one counterexample serves the complements of many classes', () => {
  const text = `DisjointClasses(${repeat(30, (i) => `:A${i}`)}) SubClassOf(:B :A0) EquivalentClasses(:NotB ObjectComplementOf(:B))
    ${repeat(30, (i) => `EquivalentClasses(:Not${i} ObjectComplementOf(:A${i}))`)}`;
  const [shared, alone] = [[], ['bystanders']].map((disabled) => counted(text, hierarchy, disabled));
  expect(shared.answer).toEqual(alone.answer);
  expect(shared.answer).toEqual(expect.arrayContaining(['Not0<NotB', 'A1<Not0']));
  expect(shared.tests).toBeLessThan(alone.tests / 3);
});

test('a value that is left open does not make two classes hold at once', () => {
  const below = (n) => `DatatypeRestriction(xsd:integer xsd:maxExclusive "${n}"^^xsd:integer)`;
  const text = `FunctionalDataProperty(:age)
    ${repeat(24, (i) => `EquivalentClasses(:Under${(7 * i + 9) % 24} DataAllValuesFrom(:age ${below((7 * i + 9) % 24)}))`)}`;
  expect(counted(text, hierarchy).answer).toEqual(
    repeat(23, (i) => `Under${i}<Under${i + 1}`)
      .split('\n')
      .sort(),
  );
});

test('a successor that is only promised proves a type without a test', () => {
  const text = `FunctionalObjectProperty(:role) SubClassOf(:Nurse :Staff) DisjointClasses(:Nurse :Guest)
    EquivalentClasses(:Allowed ObjectIntersectionOf(ObjectSomeValuesFrom(:role :Staff) ${without(':role', ':Guest')}))
    ${repeat(20, (i) => `ClassAssertion(ObjectSomeValuesFrom(:role ObjectIntersectionOf(:Nurse :Ward${i})) :a${i})`)}
    ClassAssertion(ObjectSomeValuesFrom(:role :Staff) :unsure)`;
  const { answer } = counted(text, typeLines);
  expect(answer.filter((line) => line.endsWith(':Allowed'))).toHaveLength(20);
  expect(answer).toEqual(counted(text, typeLines, ['evaluation']).answer);
});

test('another value of a functional property excludes a class only if the two differ', () => {
  const text = `FunctionalObjectProperty(:born) EquivalentClasses(:Dane ObjectHasValue(:born :dk)) DifferentIndividuals(:dk :se)
    EquivalentClasses(:Foreign ObjectComplementOf(:Dane))
    ObjectPropertyAssertion(:born :a :se) ObjectPropertyAssertion(:born :b :danmark)`;
  expect(counted(text, typeLines).answer.filter((line) => line.endsWith(':Foreign'))).toEqual(['a:Foreign']);
});

describe('twins', () => {
  const cases = `SubClassOf(:P ObjectUnionOf(:L :R)) SubClassOf(:L :Either) SubClassOf(:R :Either) DisjointClasses(:L :R)
    SubClassOf(ObjectIntersectionOf(:L ObjectSomeValuesFrom(:r :M)) :Led) SubClassOf(ObjectSomeValuesFrom(:r :M) :L)
    ${repeat(6, (i) => `ClassAssertion(:P :p${i})`)}`;

  test.each([
    '',
    'ClassAssertion(:M :m) ObjectPropertyAssertion(:r :p1 :m) ObjectPropertyAssertion(:r :p2 :other)',
    'SubClassOf(ObjectIntersectionOf(:L ObjectOneOf(:p3)) owl:Nothing)',
    'ClassAssertion(ObjectComplementOf(:L) :n) ObjectPropertyAssertion(:f :o :n) ObjectPropertyAssertion(:f :o :p4) FunctionalObjectProperty(:f)',
    'SubClassOf(:R ObjectOneOf(:z)) ClassAssertion(:R :y) DifferentIndividuals(:y :p5)',
    'ClassAssertion(ObjectUnionOf(:L ObjectComplementOf(ObjectOneOf(Variable(:x)))) :p0)',
  ])('are told apart by all that is said of them: %s', (more) => {
    const { answer } = counted(`${cases} ${more}`, typeLines);
    expect(answer).toEqual(counted(`${cases} ${more}`, typeLines, ['twins']).answer);
    expect(answer.filter((line) => /^p\d:Either/.test(line))).toHaveLength(6);
  });

  test('share their tests', () => {
    const text = `${cases} ${repeat(40, (i) => `ClassAssertion(:P :q${i})`)}`;
    const [shared, alone] = [[], ['twins']].map((disabled) => counted(text, typeLines, ['bulk-tests', ...disabled]));
    expect(shared.tests).toBeLessThan(alone.tests / 3);
  });
});

test('a closed list of values has a type only if all its members do', () => {
  const text = `EquivalentClasses(:Fruity ObjectAllValuesFrom(:has :Fruit)) ClassAssertion(:Fruit :fig) ClassAssertion(:Fruit :plum)
    ClassAssertion(ObjectAllValuesFrom(:has ObjectOneOf(:fig :plum)) :a) ClassAssertion(ObjectAllValuesFrom(:has ObjectOneOf(:fig :egg)) :b)`;
  expect(counted(text, typeLines).answer.filter((line) => line.endsWith(':Fruity'))).toEqual(['a:Fruity']);
});

test('a model is to avoid only a few types of each individual at a time', () => {
  // A transitive property keeps the definitions from being read off a model, and the limit makes their denials conflict.
  const text = `TransitiveObjectProperty(:in) SubObjectPropertyOf(:next :in) ClassAssertion(ObjectAllValuesFrom(:next :K0) :a)
    ClassAssertion(ObjectMaxCardinality(3 :next) :a) DisjointClasses(${repeat(7, (i) => `:L${i}`)})
    ${repeat(7, (i) => `EquivalentClasses(:No${i} ObjectUnionOf(ObjectAllValuesFrom(:next ObjectComplementOf(:L${i})) ObjectAllValuesFrom(:in :M${i})))`)}
    EquivalentClasses(:Sure ObjectAllValuesFrom(:next ObjectUnionOf(:K0 :K1)))`;
  const [few, all] = [[], ['preference-window']].map((more) => {
    const reasoner = reasonerFor(text, { disabled: ['type-elimination', 'timed-tests', ...more] });
    runToEnd(reasoner.classify());
    const before = reasoner.statistics().counters.clashes;
    return { answer: typeLines(reasoner), clashes: reasoner.statistics().counters.clashes - before };
  });
  expect([few.answer, all.answer]).toEqual([['a:Sure'], ['a:Sure']]);
  expect(few.clashes).toBeLessThan(all.clashes / 2);
});
