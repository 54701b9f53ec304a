/** The shortcuts of the services, on ontologies whose shape lets them apply. */
import { seededRandom } from '../../src/crosscheck/random-data.js';
import { Reasoner } from '../../src/inference/reasoner.js';
import { update } from '../../src/inference/update/update.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { finish } from '../support/answers.js';
import { answers, FIRST_SEED, RUNS } from '../support/editable.js';
import { modelled } from '../support/modelled.js';

const SHORTCUTS = ['guesses', 'evaluation', 'twins', 'bystanders', 'plain-subclasses', 'summary', 'proved-lemmas'];
const THRESHOLDS = ['guess-threshold', 'summary-threshold'];

const seeds = (count) => Array.from({ length: Math.ceil(count * RUNS) }, (_, at) => FIRST_SEED + at);

test('the hierarchy and the types are those that tests alone would give', () => {
  for (const seed of seeds(150)) {
    const axioms = parseAxioms(modelled(seed));
    const outcome = (disabled) => ({ seed, answers: answers(new Reasoner(axioms, { disabled })) });
    expect(outcome([[], THRESHOLDS, ['head-start']][seed % 3])).toEqual(outcome(SHORTCUTS));
  }
});

test('an update gives the answers of a fresh reasoner', () => {
  for (const seed of seeds(60)) {
    const below = seededRandom(seed);
    const all = parseAxioms(modelled(seed));
    const isEdited = ({ kind }) => (seed % 2 === 0 ? /Assertion/ : /SubClassOf|Classes/).test(kind) && below(25) === 0;
    let reasoner = new Reasoner(all, { isRevisable: true, disabled: below(2) === 0 ? THRESHOLDS : [] });
    answers(reasoner);
    for (let step = 0; step < 3; step++) {
      const axioms = all.filter((axiom) => !isEdited(axiom));
      const added = axioms.filter((axiom) => !reasoner.axioms.includes(axiom));
      const removed = reasoner.axioms.filter((axiom) => !axioms.includes(axiom));
      reasoner = finish(update(reasoner, { axioms, added, removed }));
      expect({ seed, answers: answers(reasoner) }).toEqual({ seed, answers: answers(new Reasoner(axioms)) });
    }
  }
});
