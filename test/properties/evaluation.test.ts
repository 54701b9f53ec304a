/** Few classes of a random ontology are lazily unfolded, so these tests define one for each of its class expressions. */
import { Reasoner } from '../../src/inference/reasoner.js';
import { forEachTerm, variablesOf } from '../../src/owl/traverse.js';
import { hierarchyLines, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';
import { CHOSEN_FAMILIES, forAllProblems } from '../support/ontologies.js';

const RESTRICTION = /^(Object|Data)(Some|All|Min|Max|Exact|HasValue)/;

function withDefinitions(problem, count = 8, kinds = RESTRICTION) {
  const expressions = [];
  for (const axiom of [...problem.axioms, ...problem.questions.flat()]) {
    if (variablesOf(axiom).length === 0)
      forEachTerm(axiom, (term) => void (kinds.test(term.kind) && expressions.push(term)));
  }
  const definitions = expressions
    .slice(0, count)
    .flatMap((operand) => [operand, { kind: 'ObjectComplementOf', operand }])
    .map((expression, at) => ({
      kind: 'EquivalentClasses',
      operands: [{ kind: 'Class', iri: `urn:defined#D${at}` }, expression],
    }));
  return { ...problem, axioms: [...problem.axioms, ...definitions] };
}

test.each(CHOSEN_FAMILIES)('defined classes in %s are placed as tests alone would place them', (family) => {
  const answers = (axioms, disabled) => {
    const reasoner = new Reasoner(axioms, { disabled });
    if (!finish(reasoner.isConsistent())) return [];
    return [...hierarchyLines(finish(reasoner.realize()).hierarchy), ...typeLines(reasoner)];
  };
  const agree = ({ axioms }) =>
    expect(answers(axioms, ['guess-threshold'])).toEqual(
      answers(axioms, ['evaluation', 'guesses', 'look-ahead', 'arithmetic']),
    );
  forAllProblems(family, 8, agree, withDefinitions);
});

test.each(CHOSEN_FAMILIES)('many defined classes in %s may share their counterexamples', (family) => {
  const answers = (axioms, disabled) => {
    const reasoner = new Reasoner(axioms, { disabled });
    return finish(reasoner.isConsistent()) ? hierarchyLines(finish(reasoner.classify())) : [];
  };
  const agree = ({ axioms }) => expect(answers(axioms, [])).toEqual(answers(axioms, ['bystanders', 'evaluation']));
  forAllProblems(family, 3, agree, (problem) =>
    withDefinitions(problem, 30, new RegExp(`${RESTRICTION.source}|^Class$`)),
  );
});
