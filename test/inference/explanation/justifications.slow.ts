import { Explainer } from '../../../src/inference/explanation/explainer.js';
import { findRoots } from '../../../src/inference/explanation/roots.js';
import { Reasoner } from '../../../src/inference/reasoner.js';
import { findRoleViolations } from '../../../src/owl/restrictions.js';
import { isLogical } from '../../../src/owl/signature.js';
import { runToEnd } from '../../../src/owl/task.js';
import { substitute } from '../../../src/owl/traverse.js';
import { parseAxioms } from '../../../src/syntax/functional/reader.js';
import { finish } from '../../support/answers.js';
import { CHOSEN_FAMILIES, forAllProblems, shareOf, showAxioms } from '../../support/ontologies.js';

const T = 'http://example.org/t#';
const justify = (text, goal, max = 1) => runToEnd(new Explainer(parseAxioms(text), {}).justify(parseAxioms(goal), max));

test.each(CHOSEN_FAMILIES)('in %s, a justification entails its goal and no proper subset does', (family) => {
  let checked = 0;
  forAllProblems(family, 16, ({ axioms, questions }) => {
    const declarations = axioms.filter((axiom) => !isLogical(axiom));
    for (const goal of [[], ...questions]) {
      if (findRoleViolations([...axioms, ...goal]).length > 0) continue;
      const entails = (part) => {
        const reasoner = new Reasoner([...declarations, ...part]);
        return goal.length > 0 ? finish(reasoner.entails(goal)) : !finish(reasoner.isConsistent());
      };
      if (!entails(axioms)) continue;
      const found = runToEnd(new Explainer(axioms, {}).justify(goal, 3));
      expect(found).not.toHaveLength(0);
      for (const { axioms: justification, bindings } of found) {
        expect(entails(justification)).toBe(true);
        // Entailment is monotonic, so the largest proper subsets speak for all.
        for (const axiom of justification)
          expect(entails(justification.filter((other) => other !== axiom))).toBe(false);
        expect(
          entails(justification.flatMap((axiom) => bindings.get(axiom)?.map((use) => ground(axiom, use)) ?? axiom)),
        ).toBe(true);
        checked++;
      }
    }
  });
  expect(checked).toBeGreaterThan(10 * shareOf(family));
});

function ground(axiom, binding) {
  return substitute(axiom, ({ iri }) =>
    binding.has(iri) ? { kind: 'NamedIndividual', iri: binding.get(iri) } : undefined,
  );
}

test('all justifications are found, shortest first, and no more than asked for', () => {
  const text = 'SubClassOf(:A :B) SubClassOf(:B :D) SubClassOf(:B :C) SubClassOf(:C :D) SubClassOf(:A :D)';
  expect(justify(text, 'SubClassOf(:A :D)', 10).map(({ axioms }) => showAxioms(axioms))).toEqual([
    'SubClassOf(:A :D)',
    'SubClassOf(:A :B) SubClassOf(:B :D)',
    'SubClassOf(:A :B) SubClassOf(:B :C) SubClassOf(:C :D)',
  ]);
  expect(justify(text, 'SubClassOf(:A :D)', 2)).toHaveLength(2);
});

test('a contradiction is found among thousands of assertions', () => {
  const chain = Array.from({ length: 3000 }, (_, n) => `ObjectPropertyAssertion(:r :i${n} :i${n + 1})`);
  const culprits = [
    'ClassAssertion(ObjectAllValuesFrom(:r :A) :i2000)',
    'ClassAssertion(ObjectComplementOf(:A) :i2001)',
  ];
  const [{ axioms }] = justify([culprits[0], ...chain, culprits[1]].join(' '), '');
  expect(axioms.map((axiom) => showAxioms([axiom])).sort()).toEqual([...culprits, chain[2000]].sort());
});

test('a variable keeps its range when the axioms that name the individuals are left out', () => {
  const schema = 'SubClassOf(ObjectOneOf(Variable(:x)) owl:Nothing)';
  const [{ axioms, bindings }] = justify(`ClassAssertion(:A :a) ${schema}`, '');
  expect(showAxioms(axioms)).toBe(schema);
  expect(bindings.get(axioms[0])).toEqual([new Map([[`${T}x`, `${T}a`]])]);
});

test('a rule that is used twice has two bindings', () => {
  const rule = `DLSafeRule(Body(ClassAtom(:A Variable(:x)) ObjectPropertyAtom(:r Variable(:x) Variable(:y)))
    Head(ClassAtom(:A Variable(:y))))`;
  const facts = 'ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b) ObjectPropertyAssertion(:r :b :c)';
  const [{ bindings }] = justify(`${rule} ${facts}`, 'ClassAssertion(:A :c)');
  const uses = [...bindings.values()][0].map((use) => [...use.values()].join().replaceAll(T, ''));
  expect(uses.sort()).toEqual(['a,b', 'b,c']);
});

test('a class that depends on a root only by inference is derived from it', () => {
  const axioms = parseAxioms(`SubClassOf(:A ObjectSomeValuesFrom(:r owl:Thing)) ObjectPropertyRange(:r :Root)
    SubClassOf(:Root :B) DisjointClasses(:Root :B) SubClassOf(:Other owl:Nothing) SubClassOf(:C :A)`);
  const classes = ['A', 'C', 'Other', 'Root'].map((name) => T + name);
  expect(runToEnd(findRoots(new Explainer(axioms, {}), classes, 1))).toMatchObject([
    { iri: `${T}Root`, derived: [`${T}A`, `${T}C`] },
    { iri: `${T}Other`, derived: [] },
  ]);
});
