/** The seeded properties of queries. `entailment.test.ts` runs a few of each, and `properties.slow.ts` more. */
import { Reasoner } from '../../src/inference/reasoner.js';
import { update } from '../../src/inference/update/update.js';
import { findRoleViolations } from '../../src/owl/restrictions.js';
import { signatureOf } from '../../src/owl/signature.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { finish } from '../support/answers.js';
import { CHOSEN_FAMILIES, disguise, forAllProblems } from '../support/ontologies.js';
import { ask, dice, RUNS, SEED, T, tuples } from './asking.js';
import { byEntailment, linesOf, queryOf, rowsOf, templatesOf } from './brute-force.js';
import { byChase, hornOntology } from './chase.js';

const SWITCHES = ['join-order', 'model-edges', 'told-values', 'hierarchy-pruning', 'head-start'];

function expectSame(text, actual, expected) {
  expect({ [text]: actual }).toEqual({ [text]: expected });
}

function checkAnswers(problem) {
  const [oracle, reasoner] = [0, 1].map(() => new Reasoner(problem.axioms));
  if (!finish(oracle.isConsistent())) return;
  const without = SWITCHES.map((name) => new Reasoner(problem.axioms, { disabled: [name] }));
  const templates = templatesOf(problem);
  const masked = disguise({ ...problem, questions: templates });
  const renamed = new Reasoner(masked.problem.axioms);
  templates.forEach((template, position) => {
    const text = queryOf(template);
    const rows = rowsOf(reasoner, text);
    const lines = linesOf(rows);
    expectSame(text, lines, byEntailment(oracle, template, rows));
    for (const [at, other] of without.entries())
      expectSame(`${text} without ${SWITCHES[at]}`, linesOf(rowsOf(other, text)), lines);
    const other = queryOf(masked.problem.questions[position]).replace(/^[^{]*/, text.split('{')[0]);
    expectSame(other, linesOf(rowsOf(renamed, other), masked.unmask), lines);
    const some = rowsOf(reasoner, `${text} LIMIT 2`);
    expectSame(`${text} LIMIT 2`, some.length, Math.min(2, rows.length));
    expect(lines).toEqual(expect.arrayContaining(linesOf(some)));
  });
}

/** The axioms come and go one at a time, with queries in between. */
function checkUpdates(problem) {
  const { pick } = dice(problem.seed);
  const texts = templatesOf(problem).slice(-6).map(queryOf).concat('SELECT * { ?s ?p ?o }');
  const logical = problem.axioms.filter(({ kind }) => kind !== 'Declaration');
  let reasoner = new Reasoner(problem.axioms, { isRevisable: true });
  for (let step = 0; step < 4 && logical.length > 0; step++) {
    const fresh = new Reasoner(reasoner.axioms);
    if (finish(fresh.isConsistent()))
      for (const text of texts) expectSame(text, linesOf(rowsOf(reasoner, text)), linesOf(rowsOf(fresh, text)));
    const axiom = pick(logical);
    const [added, removed] = reasoner.axioms.includes(axiom) ? [[], [axiom]] : [[axiom], []];
    const axioms = reasoner.axioms.filter((each) => each !== axiom).concat(added);
    if (findRoleViolations(axioms).length > 0) return;
    reasoner = finish(update(reasoner, { axioms, added, removed }));
  }
}

/** Atoms are [class, term] and [role, term, term]. The blank nodes form a tree, with `cycles` more links. */
function conjunctiveQuery({ below, pick }, { classes, roles, individuals }, cycles) {
  const blanks = Array.from({ length: 1 + below(3) + Math.sign(cycles) * below(2) }, (_, n) => `_:b${n}`);
  const link = (a, b) => (below(2) ? [pick(roles), a, b] : [pick(roles), b, a]);
  const atoms = [
    ...blanks.slice(1).map((blank, n) => link(blanks[below(n + 1)], blank)),
    ...Array.from({ length: cycles }, () => link(pick(blanks), pick(blanks))),
    ...Array.from({ length: below(3) }, () => link(pick(blanks), pick(['?x', '?x', '?y', pick(individuals)]))),
    ...Array.from({ length: below(2) + Number(blanks.length === 1) }, () => [pick(classes), pick(blanks)]),
  ];
  const variables = ['?x', '?y'].filter((name) => atoms.flat().includes(name));
  const pattern = atoms.map(([name, from, to]) => (to ? `${from} ${name} ${to}` : `${from} a ${name}`)).join(' . ');
  return { atoms, variables, text: `SELECT ${variables.join(' ') || '*'} { ${pattern} }` };
}

const line = (tuple) => tuple.map((name) => name.slice(1)).join(' ');

/** `entails` rolls the anonymous individuals of a conclusion up by itself. */
function checkTrees({ axioms, seed }) {
  const [oracle, reasoner] = [0, 1].map(() => new Reasoner(axioms));
  const signature = signatureOf(axioms);
  const [classes, roles, individuals] = [signature.classes, signature.objectProperties, signature.individuals].map(
    (iris) => [...iris].filter((iri) => iri.startsWith(T)).map((iri) => iri.replace(T, ':')),
  );
  if (!finish(oracle.isConsistent()) || [classes, roles, individuals].some(({ length }) => length === 0)) return;
  const random = dice(seed);
  for (let count = 0; count < 6; count++) {
    const { atoms, variables, text } = conjunctiveQuery(random, { classes, roles, individuals }, 0);
    const holds = (tuple) => {
      const filled = atoms.map((atom) => atom.map((term) => tuple[variables.indexOf(term)] ?? term));
      const assertions = filled.map((atom) => `${atom[2] ? 'ObjectProperty' : 'Class'}Assertion(${atom.join(' ')})`);
      return finish(oracle.entails(parseAxioms(assertions.join(' '))));
    };
    const expected = tuples(variables.map(() => individuals)).filter(holds);
    expectSame(text, linesOf(rowsOf(reasoner, text, { existential: true })), expected.map(line).sort());
  }
}

/** Returns how many of the queries had an answer. */
function checkCycles(seed) {
  const random = dice(seed);
  const ontology = hornOntology(random);
  const reasoner = new Reasoner(parseAxioms(ontology.text));
  let answered = 0;
  for (let count = 0; count < 8; count++) {
    const { atoms, variables, text } = conjunctiveQuery(random, ontology.names, 1 + random.below(2));
    const actual = ask(reasoner, text, { existential: true });
    // A chase that is cut short may lack an answer, so it gets a second chance.
    const chased = (size) => byChase(ontology.axioms, size, atoms, variables).map(line).sort();
    const expected = chased(60);
    expectSame(`${text} over ${ontology.text}`, actual, expected.length < actual.length ? chased(3000) : expected);
    answered += Math.sign(actual.length);
  }
  return answered;
}

export function describeProperties(runs, families = CHOSEN_FAMILIES) {
  describe.each(families)('on %s ontologies', (family) => {
    test('the answers are the entailed tuples, with each switch off, renamed, and with a limit', () =>
      forAllProblems(family, runs, checkAnswers));
    test('the answers after updates are those of a fresh reasoner', () =>
      forAllProblems(family, runs / 2, checkUpdates));
    test('trees of blank nodes match as the anonymous individuals of a conclusion do', () =>
      forAllProblems(family, runs, checkTrees));
  });

  test('cycles of blank nodes match as in the chase', () => {
    const counts = Array.from({ length: Math.ceil(8 * runs * Math.max(1, RUNS)) }, (_, run) =>
      checkCycles(SEED * 1e6 + run),
    );
    expect(Math.max(...counts)).toBeGreaterThan(0);
  });
}
