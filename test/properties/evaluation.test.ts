/** Few classes of a random ontology are lazily unfolded, so these tests define one for each of its class expressions. */
import { Reasoner } from '../../src/inference/reasoner.js';
import { forEachTerm, variablesOf } from '../../src/owl/traverse.js';
import { hierarchyLines, typeLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';
import { CHOSEN_FAMILIES, forAllProblems } from '../support/ontologies.js';

const RESTRICTION = /^(Object|Data)(Some|All|Min|Max|Exact|HasValue)/;

function withDefinitions(problem) {
  const expressions = [];
  for (const axiom of [...problem.axioms, ...problem.questions.flat()]) {
    if (variablesOf(axiom).length === 0)
      forEachTerm(axiom, (term) => void (RESTRICTION.test(term.kind) && expressions.push(term)));
  }
  const definitions = expressions
    .slice(0, 8)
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
