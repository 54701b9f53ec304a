import fc from 'fast-check';
import { runToEnd } from '../../src/owl/task.js';
import { hierarchyLines, reasonerFor, repeat, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';

// Caches, connections, nogoods and imitation come into play only when many tests meet the same deep subtrees. These
// ontologies are therefore larger than the other random ones, and mostly Horn, so that they stay consistent.
const CLASSES = 14;
const SHORT_CUTS = ['saturation', 'model-cache', 'imitation', 'learning', 'model-reuse', 'bulk-tests'];

function terminology(seed, extension = 'none') {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 700 });
  const below = (limit) => draws.pop() % limit;
  const pick = (...makers) => makers[below(makers.length)]();
  const name = () => `:C${below(CLASSES)}`;
  const individual = () => `:i${below(4)}`;
  const simple = () => (below(4) === 0 ? `ObjectInverseOf(:r${below(3)})` : `:r${below(3)}`);
  const role = () => (below(5) === 0 ? ':t' : simple());
  const some = () => `ObjectSomeValuesFrom(${role()} ${name()})`;
  const all = () => `ObjectAllValuesFrom(${role()} ${name()})`;
  // Guesses give up at a nominal.
  const value = () => (/counts|chains/.test(extension) ? some() : `ObjectHasValue(${role()} ${individual()})`);
  const either = () => `ObjectUnionOf(${name()} ${pick(name, name, some, all, value)})`;
  const count = () =>
    `Object${below(3) === 0 ? 'Min' : 'Max'}Cardinality(${1 + below(2)} ${simple()} ${below(2) === 0 ? name() : ''})`;
  const axiom = () =>
    pick(
      () => `SubClassOf(${name()} ${pick(some, some, some, value)})`,
      () => `SubClassOf(${name()} ${pick(some, some, name, value)})`,
      () => `SubClassOf(${name()} ${pick(all, either, either, count)})`,
      () => `SubClassOf(ObjectIntersectionOf(${name()} ${pick(some, some, value)}) ${pick(name, name, all)})`,
      () => `EquivalentClasses(${name()} ObjectIntersectionOf(${name()} ${pick(some, some, all, count, value)}))`,
      () =>
        pick(
          () => `DisjointClasses(${name()} ${name()})`,
          () => `ClassAssertion(${pick(name, either, all)} ${individual()})`,
          () => `ClassAssertion(ObjectOneOf(${individual()} ${individual()}) ${individual()})`,
          () => `ObjectPropertyAssertion(${role()} ${individual()} ${individual()})`,
          () => `SubObjectPropertyOf(${simple()} ${role()})`,
          () => `ObjectPropertyRange(${role()} ${pick(name, either)})`,
          () => `FunctionalObjectProperty(${simple()})`,
          () => `DisjointClasses(${name()} ${some()})`,
          () => `SubClassOf(${name()} ObjectOneOf(${individual()} ${individual()}))`,
          () => `SubClassOf(${name()} ObjectHasSelf(${simple()}))`,
          () => `SubObjectPropertyOf(ObjectPropertyChain(:t ${simple()}) :t)`,
          () => `DisjointObjectProperties(:r0 ${simple()})`,
        ),
    );
  const both = () => `ObjectPropertyIntersectionOf(${simple()} ${pick(simple, simple, denied, product)})`;
  const denied = () => `ObjectPropertyComplementOf(${simple()})`;
  const product = () => `ObjectPropertyProduct(${name()} ${name()})`;
  const any = () => `ObjectPropertyUnionOf(${simple()} ${simple()})`;
  const toVariable = () => `ObjectHasValue(${role()} Variable(:x))`;
  const path = () => pick(toVariable, () => `ObjectSomeValuesFrom(${role()} ${toVariable()})`);
  const extensions = {
    none: () => '',
    roles: () =>
      pick(
        () => `SubObjectPropertyOf(${both()} ${role()})`,
        () => `SubObjectPropertyOf(${simple()} ${any()})`,
        () => `SubObjectPropertyOf(${product()} :t)`,
        () => `EquivalentClasses(${name()} ObjectSomeValuesFrom(${pick(both, any)} ${name()}))`,
        () => `SubClassOf(${name()} ObjectMaxCardinality(1 ${pick(both, any)}))`,
      ),
    counts: () =>
      repeat(2, () => {
        const bound = `Object${pick(
          () => 'Min',
          () => 'Max',
          () => 'Exact',
        )}Cardinality(${1 + below(4)} :r0 :C${below(3) >> 1})`;
        return pick(
          () => `SubClassOf(${name()} ${bound})`,
          () => `EquivalentClasses(:N${below(99)} ${bound})`,
        );
      }),
    chains: () =>
      pick(
        () => `SubObjectPropertyOf(ObjectPropertyChain(:u ${role()}) :u)`,
        () => `SubObjectPropertyOf(ObjectPropertyChain(${role()} :u) :u)`,
        () => `SubObjectPropertyOf(ObjectPropertyChain(:t :t) :u) SubObjectPropertyOf(:t :u)`,
        () => 'TransitiveObjectProperty(:u)',
      ) +
      pick(
        () => `SubClassOf(${name()} ObjectAllValuesFrom(:u ${name()})) SubObjectPropertyOf(${simple()} :u)`,
        () => `EquivalentClasses(${name()} ObjectSomeValuesFrom(:u ${name()}))`,
      ),
    definitions: () =>
      repeat(3, () => {
        const nested = () => `ObjectAllValuesFrom(${simple()} ${pick(all, count)})`;
        const without = () => `ObjectComplementOf(${pick(some, all, count, nested)})`;
        return `EquivalentClasses(:N${below(999)} ${pick(all, count, nested, without, without)})`;
      }),
    schemas: () => `SubClassOf(ObjectIntersectionOf(${path()} ${path()}) ${pick(name, name, toVariable)})`,
  };
  return `TransitiveObjectProperty(:t)\n${repeat(18 + below(14), axiom)}\n${repeat(3, extensions[extension])}`;
}

function answers(text, disabled, grounding = 'absorb') {
  const reasoner = reasonerFor(text, { disabled, grounding });
  if (!finish(reasoner.isConsistent())) return ['inconsistent'];
  finish(reasoner.realize());
  return [...hierarchyLines(runToEnd(reasoner.classify())), ...typeLines(reasoner)];
}

test('larger terminologies have the same answers without the short cuts between tests', () => {
  const runs = 60 * Number(process.env.SCOPS_RUNS ?? 1);
  const first = 100_000 * Number(process.env.SCOPS_SEED ?? 1);
  for (let seed = first; seed < first + runs; seed++) {
    const text = terminology(seed);
    const expected = answers(text, []);
    for (const disabled of [[SHORT_CUTS[seed % SHORT_CUTS.length]], SHORT_CUTS]) {
      expect({ text, disabled, answers: answers(text, disabled) }).toEqual({ text, disabled, answers: expected });
    }
  }
});

test.each([
  ['roles', 'absorb'],
  ['schemas', 'delayed'],
])('the short cuts are right with %s, under %s', (extension, grounding) => {
  const first = 100_000 * Number(process.env.SCOPS_SEED ?? 1);
  for (let seed = first; seed < first + 6 * Number(process.env.SCOPS_RUNS ?? 1); seed++) {
    const text = terminology(seed, extension);
    const expected = answers(text, [...SHORT_CUTS, 'head-start']);
    expect({ text, answers: answers(text, [], grounding) }).toEqual({ text, answers: expected });
  }
});

test.each(['counts', 'chains', 'definitions'])(
  'what spares the tableau a choice or a test is right with %s',
  (extension) => {
    const first = 100_000 * Number(process.env.SCOPS_SEED ?? 1);
    const plain = [
      'guesses',
      'counted-successors',
      'ladders',
      'look-ahead',
      'merged-states',
      'chain-pruning',
      'evaluation',
    ];
    for (let seed = first; seed < first + 6 * Number(process.env.SCOPS_RUNS ?? 1); seed++) {
      const text = terminology(seed, extension);
      expect({ text, answers: answers(text, ['guess-threshold']) }).toEqual({ text, answers: answers(text, plain) });
    }
  },
);
