/** Few classes of a random ontology are plain, so these tests hang some below them. */
import { seededRandom } from '../../src/crosscheck/random-data.js';
import { Reasoner } from '../../src/inference/reasoner.js';
import { signatureOf } from '../../src/owl/signature.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { hierarchyLines } from '../inference/asking.js';
import { finish } from '../support/answers.js';
import { CHOSEN_FAMILIES, forAllProblems } from '../support/ontologies.js';

function withLeaves(problem) {
  const random = seededRandom(problem.axioms.length);
  const names = ['owl:Thing', ...[...signatureOf(problem.axioms).classes].map((iri) => `<${iri}>`)];
  const any = () => names[random(names.length)];
  const lines = [0, 1, 2, 3, 4, 5].flatMap((number) => {
    const [leaf, parent, other] = [`:Leaf${number}`, any(), any()];
    names.push(leaf);
    const extra = [`DisjointClasses(${leaf} ${other})`, `SubClassOf(${other} ObjectUnionOf(${leaf} ${any()}))`];
    return [`SubClassOf(${leaf} ${parent})`, extra[random(3)] ?? ''];
  });
  return { ...problem, axioms: [...problem.axioms, ...parseAxioms(lines.join(' '))] };
}

test.each(CHOSEN_FAMILIES)('plain subclasses in %s are placed as a test would place them', (family) => {
  const classify = (axioms, disabled) => {
    const reasoner = new Reasoner(axioms, { disabled });
    return finish(reasoner.isConsistent()) && hierarchyLines(finish(reasoner.classify()));
  };
  const agree = ({ axioms }) => expect(classify(axioms, [])).toEqual(classify(axioms, ['plain-subclasses']));
  forAllProblems(family, 16, agree, withLeaves);
});

test('a subclass is tested if a model of another class has ruled out a subsumer of its parent', () => {
  // A model of owl:Thing shows a Bird outside NoRaven. That is a Raven, so it says nothing of a Hen.
  const text = `SubClassOf(:Crow :Bird) SubClassOf(:Corvid :Crow) SubClassOf(:Big :Corvid) SubClassOf(:Raven :Big)
    SubClassOf(:Hen :Bird) DisjointClasses(:Hen :Raven) EquivalentClasses(:NoRaven ObjectComplementOf(:Raven))`;
  expect(hierarchyLines(finish(new Reasoner(parseAxioms(text)).classify()))).toContain('Hen<NoRaven');
});
