import { Engine } from '../../src/inference/engine.js';
import { Reasoner } from '../../src/inference/reasoner.js';
import { Settings } from '../../src/knowledge-base/settings.js';
import { Warnings } from '../../src/owl/warnings.js';
import { compile } from '../../src/preprocess/compile.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { repeat, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';
import { answers, dice, FIRST_SEED, FRAME, makers, RUNS } from '../support/editable.js';
import { showAxioms } from '../support/ontologies.js';

const seeds = (count) => Array.from({ length: count * RUNS }, (_, n) => FIRST_SEED + n);
const summarising = (axioms) => new Reasoner(axioms, { disabled: ['summary-threshold'] });
const hasSearchedData = (reasoner) => 'tableau tests' in reasoner.statistics().counters;

test('the bounds give the answers that a search of the data does', () => {
  const unsearched = seeds(60).filter((seed) => {
    const { classAxiom, nominalAxiom, assertion } = makers(dice(seed), seed % 3, 24);
    const axioms = parseAxioms(
      `${FRAME} ${repeat(8, classAxiom)} ${repeat(seed % 4, nominalAxiom)} ${repeat(24, assertion)}`,
    );
    const reasoner = summarising(axioms);
    const story = { seed, axioms: showAxioms(axioms) };
    expect([story, answers(reasoner)]).toEqual([story, answers(new Reasoner(axioms, { disabled: ['summary'] }))]);
    return !hasSearchedData(reasoner);
  });
  expect(unsearched.length).toBeGreaterThan(24 * RUNS);
});

test('a tableau that is told assertions one by one has a model for as long as a fresh one does', () => {
  let clashes = 0;
  for (const seed of seeds(20)) {
    const random = dice(seed);
    const { classAxiom, nominalAxiom } = makers(random, 2, 4);
    const axioms = parseAxioms(
      `${FRAME} ${repeat(4, (n) => `Declaration(NamedIndividual(:i${n}))`)} ${repeat(10, classAxiom)}
       ${repeat(3, nominalAxiom)} ${repeat(4, (n) => `SubClassOf(owl:Thing ObjectUnionOf(:C${n} :C${n + 4}))`)}`,
    );
    const { tableau, kb, translator } = new Engine(finish(compile(axioms, new Settings(), new Warnings())), () => {});
    for (let hasModel = true, step = 0; hasModel && step < 12; step++) {
      const [name, other] = [`:C${random.below(12)}`, `:i${random.below(4)}`];
      const expression = [name, `ObjectComplementOf(${name})`, `ObjectHasValue(:r0 ${other})`][random.below(3)];
      const [axiom] = parseAxioms(`ClassAssertion(${expression} :i${random.below(4)})`);
      axioms.push(axiom);
      finish(tableau.add([[kb.individuals.idOf(axiom.individual), translator.concept(axiom.expression)]]));
      hasModel = finish(tableau.findModel());
      expect([seed, step, hasModel]).toEqual([seed, step, finish(new Reasoner([...axioms]).isConsistent())]);
      if (!hasModel) clashes++;
    }
  }
  expect(clashes).toBeGreaterThan(3 * RUNS);
});

test('what follows only by cases is found on the data', () => {
  const reasoner = summarising(
    parseAxioms(`SubClassOf(:A ObjectUnionOf(:B :C)) SubClassOf(:B ObjectAllValuesFrom(:r :D))
      SubClassOf(:C ObjectAllValuesFrom(:r :D)) ClassAssertion(:A :a) ObjectPropertyAssertion(:r :a :b)
      Declaration(NamedIndividual(:c))`),
  );
  expect(typeLines(reasoner)).toEqual(['a:A', 'b:D']);
});

test('a contradiction among the sure labels needs no search', () => {
  const reasoner = summarising(
    parseAxioms(
      'DisjointClasses(:A :B) ObjectPropertyRange(:r :B) ClassAssertion(:A :b) ObjectPropertyAssertion(:r :a :b)',
    ),
  );
  expect([finish(reasoner.isConsistent()), hasSearchedData(reasoner)]).toEqual([false, false]);
});
