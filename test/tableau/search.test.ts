import { LimitError } from '../../src/owl/errors.js';
import { runToEnd } from '../../src/owl/task.js';
import { entails, hierarchyLines, isConsistent, reasonerFor, repeat, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';

/** The tableau's own counters, which a race with type elimination would make depend on the clock. */
function counted(text, ask, disabled = []) {
  const reasoner = reasonerFor(text, { disabled: ['type-elimination', ...disabled] });
  return { answer: ask(reasoner), ...reasoner.statistics().counters, schemas: reasoner.statistics().schemas };
}

const consistency = (reasoner) => runToEnd(reasoner.isConsistent());
const hierarchy = (reasoner) => hierarchyLines(runToEnd(reasoner.classify()));

test('a test does not flip the choices of the kept model one by one', () => {
  const names = repeat(24, (i) => `:a${i}`);
  const text = `EquivalentClasses(:Few ObjectOneOf(${names})) EquivalentClasses(owl:Thing ObjectUnionOf(:B :C))
    SubClassOf(:B :D) SubClassOf(:C :D) SubClassOf(ObjectIntersectionOf(:D :Few) :E)`;
  const { answer, clashes } = counted(text, hierarchy, ['learning']);
  expect(answer).toContain('Few<E');
  expect(clashes).toBeLessThan(1000);
});

test('a clash that is learned at one node is cut short at the others', () => {
  const text = `SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B ObjectUnionOf(:D :E)) DisjointClasses(:A :D) DisjointClasses(:A :E)
    ${repeat(50, (i) => `ClassAssertion(ObjectSomeValuesFrom(:r ObjectIntersectionOf(:A :F${i})) :a)`)}`;
  const { answer, clashes } = counted(text, consistency, ['look-ahead']);
  expect(answer).toBe(true);
  expect(clashes).toBeLessThan(60);
  expect(counted(text, consistency, ['look-ahead', 'learning']).clashes).toBe(100);
});

test('a class that the label excludes is not chosen', () => {
  const text = `DisjointClasses(:Fish :Fruit) ${repeat(9, (i) => `SubClassOf(:F${i} :Fruit)`)}
    ClassAssertion(ObjectIntersectionOf(:Fish ObjectUnionOf(${repeat(9, (i) => `:F${i}`)})) :a)`;
  expect(counted(text, consistency)).toMatchObject({ answer: false, choices: 0 });
  expect(counted(text, consistency, ['look-ahead'])).toMatchObject({ answer: false, choices: 8 });
});

test('classes for each count are ordered without building a successor', () => {
  const defined = (kind) =>
    repeat(30, (i) => `EquivalentClasses(:${kind}${i + 1} Object${kind}Cardinality(${i + 1} :r :P))`);
  const { answer, ...counters } = counted(['Min', 'Max', 'Exact'].map(defined).join(' '), hierarchy);
  expect(answer).toEqual(expect.arrayContaining(['Min8<Min7', 'Max7<Max8', 'Exact7<Max7', 'Exact7<Min7']));
  expect(counters).toMatchObject({ 'nodes made': 0, merges: 0 });
});

test('guesses settle the classes above an easy disjunction, and hide no subsumer that rests on cases', () => {
  const text = `SubClassOf(:Part ObjectUnionOf(:Left :Right)) SubClassOf(:Cased ObjectSomeValuesFrom(:s :Part))
    SubClassOf(ObjectSomeValuesFrom(:s :Left) :Sided) SubClassOf(ObjectSomeValuesFrom(:s :Right) :Sided)
    SubClassOf(ObjectSomeValuesFrom(:s :Left) :Leftish) SubClassOf(ObjectSomeValuesFrom(:s :Right) :Rightish)
    ${repeat(250, (i) => `SubClassOf(:W${i} ObjectSomeValuesFrom(:r ObjectIntersectionOf(:Part :K${i})))`)}`;
  const guessed = counted(text, hierarchy);
  expect(guessed.answer.filter((line) => line.startsWith('Cased'))).toEqual(['Cased<Sided']);
  expect(guessed.answer).toEqual(counted(text, hierarchy, ['guesses']).answer);
  expect(guessed['tableau tests']).toBeLessThan(10);
});

test('a qualified limit counts only the successors that have its qualifier', () => {
  const text = (other) => `SubClassOf(:Car ObjectIntersectionOf(ObjectMaxCardinality(1 :has :Engine)
    ObjectSomeValuesFrom(:has :Diesel) ObjectSomeValuesFrom(:has ${other}))) SubClassOf(:Diesel :Engine) SubClassOf(:Turbo :Engine)
    EquivalentClasses(:Fast ObjectSomeValuesFrom(:has ObjectIntersectionOf(:Diesel ${other})))`;
  const apart = counted(text(':Wheel'), hierarchy);
  expect(apart.answer).not.toContain('Car<Fast');
  expect(apart['tableau tests']).toBe(0);
  expect(counted(text(':Turbo'), hierarchy).answer).toContain('Car<Fast');
});

test('defined classes are decided from the model, and a functional value proves a universal one', () => {
  const text = `FunctionalDataProperty(:v) DataPropertyAssertion(:v :one "5"^^xsd:integer) DataPropertyAssertion(:w :many "5"^^xsd:integer)
    ${['v', 'w'].map((p) => `EquivalentClasses(:Low_${p} DataAllValuesFrom(:${p} DatatypeRestriction(xsd:integer xsd:maxInclusive "9"^^xsd:integer)))`).join(' ')}
    EquivalentClasses(:High DataAllValuesFrom(:v DatatypeRestriction(xsd:integer xsd:minInclusive "6"^^xsd:integer)))`;
  expect(typeLines(reasonerFor(text)).filter((line) => !line.endsWith('Thing'))).toEqual(['one:Low_v']);
});

test('a closed team has no more members than its enumeration', () => {
  const members = repeat(25, (i) => `:m${i}`);
  const team = (least) => `ClassAssertion(ObjectIntersectionOf(ObjectAllValuesFrom(:has ObjectOneOf(${members}))
    ObjectMinCardinality(${least} :has)) :team)`;
  expect(counted(team(26), consistency)).toMatchObject({ answer: false, choices: 0 });
  expect(counted(team(25), consistency).answer).toBe(true);
});

test('a long enumeration holds of its members, and of no individual that differs from them', () => {
  const codes = repeat(300, (i) => `:c${i}`);
  const text = `EquivalentClasses(:Code ObjectOneOf(${codes})) DifferentIndividuals(:other ${codes})`;
  expect(entails(text, 'ClassAssertion(:Code :c299)')).toBe(true);
  expect(isConsistent(`${text} ClassAssertion(:Code :other)`)).toBe(false);
});

test('large cardinalities are counted, not built', () => {
  const restricted = (most) =>
    `ClassAssertion(ObjectIntersectionOf(ObjectMinCardinality(900000000 :r :A) ObjectMaxCardinality(${most} :r)) :a)`;
  expect(counted(restricted(900_000_000), consistency)).toMatchObject({ answer: true, 'nodes made': 0 });
  expect(counted(restricted(899_999_999), consistency)).toMatchObject({ answer: false, 'nodes made': 0 });
});

test('successors that cannot merge are counted without trying', () => {
  const text = `DisjointClasses(:A :B) ClassAssertion(ObjectIntersectionOf(
    ObjectMinCardinality(60 :r :A) ObjectMinCardinality(40 :r :B) ObjectMaxCardinality(99 :r)) :a)`;
  expect(counted(text, consistency)).toMatchObject({ answer: false, choices: 0 });
});

test('too many successors to build is a limit, not an answer', () => {
  const text = 'ClassAssertion(ObjectMinCardinality(900000000 :r ObjectHasValue(:s :a)) :a)';
  expect(() => isConsistent(text, { disabled: ['type-elimination'] })).toThrow(LimitError);
  expect(isConsistent(text)).toBe(true);
});

test('an individual that a question only denies still exists', () => {
  expect(entails('SubClassOf(owl:Thing ObjectOneOf(:a))', 'SameIndividual(:new :a) SameIndividual(:a :newer)')).toBe(
    true,
  );
});

test('representatives carry the same bindings in fewer facts', () => {
  const member = (i) =>
    `ObjectPropertyAssertion(:member :club :p${i}) ObjectPropertyAssertion(:likes :p${i} :${i % 3 ? `p${(i * 7) % 80}` : 'nobody'})`;
  const text = `${repeat(60, member)} TransitiveObjectProperty(:member) ObjectPropertyAssertion(:member :league :club)
    SubClassOf(ObjectIntersectionOf(ObjectHasValue(:likes Variable(:x))
      ObjectSomeValuesFrom(ObjectInverseOf(:member) ObjectHasValue(:member Variable(:x)))) :Loyal)
    SubClassOf(ObjectIntersectionOf(
      ObjectSomeValuesFrom(ObjectInverseOf(:member) ObjectSomeValuesFrom(:member ObjectHasValue(:likes Variable(:x))))
      ObjectSomeValuesFrom(ObjectInverseOf(:member) ObjectHasValue(:member Variable(:x)))) ObjectHasValue(:hearsOf Variable(:x)))
    SubClassOf(ObjectHasValue(:hearsOf :p7) :Informed) SubClassOf(ObjectHasValue(:hearsOf :p70) :Misinformed)`;
  const [together, apart] = [[], ['representatives']].map((disabled) => counted(text, typeLines, disabled));
  expect(together.answer).toEqual(apart.answer);
  expect(together.answer).toEqual(expect.arrayContaining(['p1:Loyal', 'p0:Informed']));
  expect(together.answer).not.toEqual(expect.arrayContaining([expect.stringMatching(/^p(0|10):Loyal|Misinformed/)]));
  expect(together.schemas[0].bindings * 4).toBeLessThan(apart.schemas[0].bindings);
});

test('backward chaining starts no binding that has nowhere to go', () => {
  const text = `${repeat(30, (i) => `ObjectPropertyAssertion(:r :a${i} :b${i})`)}
    SubClassOf(ObjectIntersectionOf(ObjectHasValue(:r Variable(:x)) ObjectHasValue(:s Variable(:x))) :A)`;
  expect(counted(text, consistency).schemas[0].bindings).toBe(0);
  expect(counted(text, consistency, ['backward-chaining']).schemas[0].bindings).toBeGreaterThan(30);
});

test('a subtree that ends in an individual is built once for all the classes above it', () => {
  const text = `SubClassOf(:A100 ObjectHasValue(:r :a)) ObjectPropertyRange(:r :Thing)
    ${repeat(100, (i) => `SubClassOf(:A${i} ObjectSomeValuesFrom(:r :A${i + 1}))`)}`;
  const classify = (reasoner) => hierarchyLines(runToEnd(reasoner.classify()));
  expect(counted(text, classify)['nodes made']).toBeLessThan(200);
  expect(counted(text, classify, ['model-cache'])['nodes made']).toBeGreaterThan(4000);
});

test('individuals whose subtrees are connected to each other come to rest', () => {
  const side = (own, other) => `ClassAssertion(ObjectUnionOf(:X :Y) :${own})
    ClassAssertion(ObjectSomeValuesFrom(:r ObjectHasValue(:s :${other})) :${own})`;
  expect(finish(reasonerFor(side('a', 'b') + side('b', 'a')).realize()).types).toHaveLength(2);
});

test('a node with bindings imitates its blocker too', () => {
  const text = `SubClassOf(owl:Thing ObjectIntersectionOf(${repeat(3, (i) => `ObjectSomeValuesFrom(:r :A${i})`)}))
    ${repeat(3, (i) => `SubClassOf(:A${i} ObjectUnionOf(:B${i} :C${i})) SubClassOf(ObjectSomeValuesFrom(:r :B${i}) :D${i})`)}
    SubClassOf(owl:Thing ObjectHasValue(:s :a))
    SubClassOf(ObjectSomeValuesFrom(:r ObjectHasValue(:s Variable(:x))) ObjectHasValue(:t Variable(:x)))`;
  const [imitating, growing] = [[], ['imitation']].map((disabled) => counted(text, consistency, disabled));
  expect([imitating.answer, growing.answer]).toEqual([true, true]);
  expect(imitating['nodes made']).toBeLessThan(growing['nodes made']);
});

test.each([
  [
    'ObjectMinCardinality(10 :r :A) ObjectMinCardinality(10 :r :B) ObjectMaxCardinality(4 :r ObjectIntersectionOf(:A :B))',
    ':r',
    16,
  ],
  ['ObjectMinCardinality(30 :r) ObjectMaxCardinality(14 :r :A)', ':r ObjectComplementOf(:A)', 16],
])('successors that are alike are not permuted: %s', (restrictions, counted, enough) => {
  const holds = (most) =>
    finish(
      reasonerFor(
        `ClassAssertion(ObjectIntersectionOf(${restrictions} ObjectMaxCardinality(${most} ${counted})) :a)`,
      ).isConsistent(),
    );
  expect([holds(enough - 1), holds(enough)]).toEqual([false, true]);
});

test('a closure axiom proves what a dish is free from, and no more', () => {
  // With few candidates, the first model would try them all.
  const unrelated = repeat(20, (i) => `EquivalentClasses(:Only${i} ObjectAllValuesFrom(:has :K${i}))`);
  const text = `DisjointClasses(:Meat :Plant) SubClassOf(:Ham :Meat) SubClassOf(:Bean :Plant) SubClassOf(:Nut :Plant)
    ${unrelated} ${['Meat', 'Ham', 'Nut'].map((kind) => `EquivalentClasses(:No${kind} ObjectAllValuesFrom(:has ObjectComplementOf(:${kind})))`).join(' ')}
    SubClassOf(:Stew ObjectAllValuesFrom(:has ObjectUnionOf(:Bean :Nut)))`;
  const { answer } = counted(text, hierarchy);
  expect(answer.filter((line) => /^(No|Stew)/.test(line))).toEqual(['NoMeat<NoHam', 'Stew<NoMeat']);
  // Without preferences, only a refutation clashes.
  expect(counted(text, hierarchy, ['bulk-tests'])).toMatchObject({ answer, clashes: 0 });
  expect(counted(text, hierarchy, ['bulk-tests', 'evaluation'])).toMatchObject({ answer, clashes: 2 });
});

test('equal individuals share their types, also where an unnamed one joins them', () => {
  const text = `ClassAssertion(ObjectUnionOf(:B :C) _:x) SubClassOf(ObjectUnionOf(:B :C) :D) FunctionalObjectProperty(:f)
    ObjectPropertyAssertion(:f :h _:x) ObjectPropertyAssertion(:f :h :a) SameIndividual(:b :a) ClassAssertion(:A :b)
    ClassAssertion(ObjectOneOf(:a :e) :c)`;
  expect(typeLines(reasonerFor(text)).filter((line) => !line.endsWith('Thing'))).toEqual(['a:A', 'a:D', 'b:A', 'b:D']);
});

test('a cluster of equal individuals that outlives an older one keeps its edges, limits and differences', () => {
  const text = `${repeat(31, (i) => `Declaration(NamedIndividual(:a${i}))`)} ${repeat(30, (i) => `SameIndividual(:a${29 - i} :a${30 - i})`)}
    ObjectPropertyAssertion(:f :a0 :x) ObjectPropertyAssertion(:f :a30 :y) ClassAssertion(ObjectMaxCardinality(1 :f) :a1)
    ClassAssertion(:A :x) ClassAssertion(ObjectUnionOf(:B :C) :a2) SubClassOf(ObjectUnionOf(:B :C) :D)`;
  const types = typeLines(reasonerFor(text));
  expect(types).toEqual(expect.arrayContaining(['y:A', 'a0:D', 'a30:D']));
  expect(types).toEqual(typeLines(reasonerFor(text, { disabled: ['union-by-size'] })));
  expect(isConsistent(`${text} DifferentIndividuals(:a0 :a30)`)).toBe(false);
  const work = (disabled) => counted(text, consistency, disabled)['rule applications'];
  expect(work([])).toBeLessThan(work(['union-by-size']));
});

test('one successor serves a restriction and the inherited one that it refines', () => {
  const text = `SubClassOf(:Red :Colour) ClassAssertion(ObjectIntersectionOf(ObjectSomeValuesFrom(:has :Red)
    ObjectExactCardinality(1 :has :Colour)) :a)`;
  expect(counted(text, consistency)).toMatchObject({ answer: true, 'nodes made': 0 });
  expect(counted(text, consistency, ['covers'])).toMatchObject({ answer: true, merges: 1 });
  // Each of these covers the other, and one must still be built.
  const mutual = `EquivalentClasses(:A :B) SubClassOf(:A ObjectUnionOf(:C :D)) DisjointClasses(:A :C) DisjointClasses(:A :D)
    ClassAssertion(ObjectIntersectionOf(ObjectSomeValuesFrom(:r :A) ObjectSomeValuesFrom(:r :B)) :a)`;
  expect(counted(mutual, consistency, ['saturation']).answer).toBe(false);
});

test('the model for one union rules out subsumers of the others', () => {
  const union = (i) => `ObjectUnionOf(:Common :C${i})`;
  const text = repeat(40, (i) => `EquivalentClasses(:U${i} ${union(i)})`);
  const [shared, alone] = [[], ['bystanders']].map((disabled) => counted(text, hierarchy, disabled));
  expect(shared.answer).toEqual(alone.answer);
  expect(shared.answer.filter((line) => line.startsWith('U'))).toEqual([]);
  expect(shared['tableau tests']).toBeLessThan(alone['tableau tests']);
});

test('a key needs one binding for each value, however many names are merged', () => {
  const text = `HasKey(:R () (:id)) ${repeat(50, (i) => `ClassAssertion(:R :a${i}) DataPropertyAssertion(:id :a${i} "1")`)}`;
  expect(counted(text, consistency)).toMatchObject({ merges: 49, schemas: [{ bindings: 100, joins: 0 }] });
});

test('saturation gives more chances to stop where contexts are heavy', () => {
  const pauses = (successors) => {
    const text = `${repeat(successors, (i) => `SubClassOf(:Top ObjectSomeValuesFrom(:r${i} :B))`)}
      ${repeat(400, (i) => `SubClassOf(:A${i} :Top)`)}`;
    return [...reasonerFor(text).classify()].length;
  };
  expect(pauses(500)).toBeGreaterThan(pauses(5) + 3);
});
