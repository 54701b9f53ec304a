import { Reasoner } from '../../src/inference/reasoner.js';
import { update } from '../../src/inference/update/update.js';
import { findRoleViolations } from '../../src/owl/restrictions.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { hierarchyLines, repeat } from '../inference/asking.js';
import { allAnswers, finish } from '../support/answers.js';
import { answers, dice, FIRST_SEED, FRAME, makers, RUNS } from '../support/editable.js';
import { CHOSEN_FAMILIES, forAllProblems, showAxioms } from '../support/ontologies.js';

/** Edits an ontology several times, and returns the share of the edits that `isKept` holds for. */
function keptShare(runs, start, isKept) {
  let [kept, total] = [0, 0];
  for (let seed = FIRST_SEED; seed < FIRST_SEED + runs * RUNS; seed++) {
    const random = dice(seed);
    const { fixed, count, make } = start(makers(random, seed % 3, seed % 5 === 0 ? 20 : 8), seed % 3);
    const frame = parseAxioms(`${FRAME} ${fixed}`);
    let edited = parseAxioms(repeat(count, make));
    const disabled = seed % 2 === 0 ? ['summary-threshold'] : [];
    let reasoner = new Reasoner([...frame, ...edited], { isRevisable: true, disabled });
    answers(reasoner);
    for (let step = 0; step < 6; step++, total++) {
      const removed = edited.filter(() => step % 3 > 0 && random.below(edited.length) < 2);
      const added = step % 3 < 2 ? parseAxioms(repeat(1 + random.below(2), make)) : [];
      edited = [...edited.filter((axiom) => !removed.includes(axiom)), ...added];
      const axioms = [...frame, ...edited];
      reasoner = finish(update(reasoner, { axioms, added, removed }));
      if (isKept(reasoner)) kept++;
      const [actual, expected] = [answers(reasoner), answers(new Reasoner(axioms))];
      if (actual.join() === expected.join()) continue;
      const story = { seed, step, axioms: showAxioms(axioms), added: showAxioms(added), removed: showAxioms(removed) };
      expect({ story, answers: actual }).toEqual({ story: undefined, answers: expected });
    }
  }
  return kept / total;
}

test('class axioms come and go without a new saturation, and the answers are a fresh reasoner’s', () => {
  const start = ({ classAxiom, assertion }) => ({ fixed: assertion(), count: 16, make: classAxiom });
  const hasContexts = (reasoner) => reasoner.statistics().counters['saturation contexts'] > 10;
  expect(keptShare(45, start, hasContexts)).toBeGreaterThan(0.5);
});

test('a class that an edit parts from owl:Thing leaves its group', () => {
  const kept = parseAxioms(`ObjectPropertyRange(:r :A) SubClassOf(ObjectAllValuesFrom(:r :B) :C)`);
  const removed = parseAxioms('SubClassOf(:A :B)');
  const reasoner = new Reasoner([...kept, ...removed], { isRevisable: true });
  expect(hierarchyLines(finish(reasoner.classify()))).toContain('Thing=C');
  const next = finish(update(reasoner, { axioms: kept, added: [], removed }));
  expect(next.statistics().counters['saturation contexts']).toBeGreaterThan(0);
  expect(hierarchyLines(finish(next.classify()))).toEqual([]);
});

test('an edit may name a class whose definition is about data', () => {
  const ages = (low, high) =>
    `DatatypeRestriction(xsd:integer xsd:minInclusive "${low}"^^xsd:integer xsd:maxInclusive "${high}"^^xsd:integer)`;
  const kept = parseAxioms(`Declaration(Class(:Tot))
    EquivalentClasses(:Baby ObjectUnionOf(DataSomeValuesFrom(:age ${ages(0, 0)}) ObjectHasValue(:in :cot)))
    EquivalentClasses(:Free ObjectUnionOf(DataAllValuesFrom(:age ${ages(2, 6)}) :Staff :Guide))`);
  const added = parseAxioms('SubClassOf(:Tot :Free)');
  const reasoner = new Reasoner(kept, { isRevisable: true });
  answers(reasoner);
  const next = finish(update(reasoner, { axioms: [...kept, ...added], added, removed: [] }));
  expect(hierarchyLines(finish(next.classify()))).toContain('Tot<Free');
});

test('assertions come and go without compiling, and the answers are a fresh reasoner’s', () => {
  const start = ({ classAxiom, nominalAxiom, assertion }, level) => ({
    fixed: `${repeat(9, classAxiom)} ${repeat(level, nominalAxiom)}`,
    count: 10,
    make: assertion,
  });
  const hasNoEngine = (reasoner) => reasoner.statistics().counters.concepts === undefined;
  expect(keptShare(45, start, hasNoEngine)).toBeGreaterThan(0.4);
});

test.each(CHOSEN_FAMILIES)('%s: any axiom may come and go, with the switch on or off', (family) => {
  forAllProblems(family, 4, (problem) => {
    const { below } = dice(problem.seed);
    const disabled = below(4) === 0 ? ['incremental'] : [];
    let reasoner = new Reasoner(problem.axioms, { isRevisable: true, disabled });
    for (let step = 0; step < 3; step++) {
      allAnswers(reasoner, problem);
      const axioms = problem.axioms.filter(({ kind }) => kind === 'Declaration' || below(6) > 0);
      if (findRoleViolations(axioms).length > 0) continue;
      const added = axioms.filter((axiom) => !reasoner.axioms.includes(axiom));
      const removed = reasoner.axioms.filter((axiom) => !axioms.includes(axiom));
      reasoner = finish(update(reasoner, { axioms, added, removed }));
      expect(allAnswers(reasoner, problem)).toEqual(allAnswers(new Reasoner(axioms), problem));
    }
  });
});
