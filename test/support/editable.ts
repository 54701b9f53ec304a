/** Seeded axioms over one small vocabulary, for tests that put together ontologies of their own shape. */

import fc from 'fast-check';
import { hierarchyLines, repeat, typeLines } from '../inference/asking.js';
import { finish } from './answers.js';

export const RUNS = Number(process.env.SCOPS_RUNS ?? 1);
export const FIRST_SEED = 100_000 * Number(process.env.SCOPS_SEED ?? 1);

export function dice(seed) {
  const draws = fc.sample(fc.noBias(fc.nat(9999)), { seed, numRuns: 1500 });
  const below = (limit) => draws.pop() % limit;
  return { below, pick: (...makers) => makers[below(makers.length)]() };
}

/** Makers of axioms. The level says how far they go beyond EL: to inverses and functions, or to choices and nominals. */
export function makers({ below, pick }, level, individualCount = 8) {
  const name = () => `:C${below(12)}`;
  const individual = () => `:i${below(individualCount)}`;
  const simple = () => (level > 0 && below(3) === 0 ? `ObjectInverseOf(:r${below(3)})` : `:r${below(3)}`);
  const role = () =>
    below(4) === 0
      ? pick(
          () => ':t',
          () => ':c',
        )
      : simple();
  const some = () => `ObjectSomeValuesFrom(${role()} ${below(5) === 0 ? both() : name()})`;
  const both = () => `ObjectIntersectionOf(${name()} ${pick(some, some, name)})`;
  // Few, so that one axiom's definition turns up inside another.
  const known = Array.from({ length: 3 }, both);
  const shared = () => known[below(3)];
  const all = () => `ObjectAllValuesFrom(${role()} ${name()})`;
  const count = () =>
    `Object${pick(
      () => 'Min',
      () => 'Max',
    )}Cardinality(${1 + below(2)} ${simple()} ${name()})`;
  const value = () => `ObjectHasValue(${role()} ${individual()})`;
  const hard = () => pick(count, all, () => `ObjectUnionOf(${name()} ${pick(name, some, all)})`);
  const classAxiom = () =>
    pick(
      () => `SubClassOf(${name()} ${pick(some, some, name, shared)})`,
      () => `SubClassOf(${name()} ${pick(some, name)})`,
      () => `SubClassOf(${pick(both, some, shared)} ${pick(name, some)})`,
      () => `EquivalentClasses(${name()} ${pick(both, both, some, shared)})`,
      () => `SubClassOf(ObjectSomeValuesFrom(${role()} ${shared()}) ${name()})`,
      () =>
        below(4) === 0 ? `DisjointClasses(${name()} ${pick(name, some)})` : `SubClassOf(:New${below(3)} ${some()})`,
      ...(level > 0
        ? [() => `SubClassOf(${name()} ${pick(all, all, () => `ObjectMaxCardinality(1 ${simple()})`)})`]
        : []),
      ...(level > 1
        ? [
            () =>
              `${pick(
                () => 'SubClassOf',
                () => 'EquivalentClasses',
              )}(${name()} ${hard()})`,
          ]
        : []),
    );
  const nominalAxiom = () =>
    pick(
      () => `SubClassOf(${name()} ${value()})`,
      () => `EquivalentClasses(${name()} ObjectIntersectionOf(${name()} ${value()}))`,
      () => `SubClassOf(${name()} ObjectOneOf(${individual()} ${individual()}))`,
      () => `${below(2) === 0 ? 'SameIndividual' : 'DifferentIndividuals'}(${individual()} ${individual()})`,
      () => `ClassAssertion(${hard()} ${individual()})`,
      () => `SubClassOf(DataSomeValuesFrom(:e DataOneOf("1")) ${name()})`,
    );
  const assertion = () =>
    pick(
      () => `ClassAssertion(${name()} ${individual()})`,
      () => `ObjectPropertyAssertion(:r${below(3)} ${individual()} ${individual()})`,
      () =>
        `ObjectPropertyAssertion(${pick(
          () => ':t',
          () => ':r0',
        )} ${individual()} :i${below(individualCount + 4)})`,
      () =>
        `DataPropertyAssertion(${pick(
          () => ':d',
          () => ':e',
        )} ${individual()} "${below(2)}")`,
    );
  return { classAxiom, nominalAxiom, assertion };
}

export const FRAME = `TransitiveObjectProperty(:t) SubObjectPropertyOf(:r0 :r1) SubObjectPropertyOf(:r2 :t)
  SubObjectPropertyOf(ObjectPropertyChain(:c :r0) :c) ObjectPropertyRange(:r2 :C0) DataPropertyDomain(:d :C1)
  Declaration(DataProperty(:e)) ${repeat(12, (n) => `Declaration(Class(:C${n}))`)}`;

export function answers(reasoner) {
  if (!finish(reasoner.isConsistent())) return ['inconsistent'];
  const names = finish(reasoner.realize()).types.map(({ individual }) => individual);
  const hierarchy = finish(reasoner.classify());
  return [
    ...hierarchy.nodes.map(({ members }) => members[0]),
    ...hierarchyLines(hierarchy),
    ...names,
    ...typeLines(reasoner),
  ];
}
