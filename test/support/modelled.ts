/**
 * Random ontologies in the shapes that people write: trees with disjoint siblings, closure axioms, many definitions, and
 * individuals that are alike. The shortcuts of classification and realisation need those to come into play. Each seed uses
 * only some of the patterns (Groce et al. 2012, swarm testing).
 */
import { seededRandom } from '../../src/crosscheck/random-data.js';
import { repeat } from '../inference/asking.js';

export function modelled(seed) {
  const below = seededRandom(seed);
  const pick = (...items) => items[below(items.length)];
  const someOf = (items) => [items[0], ...items.slice(1).filter(() => below(2) === 0)];
  const parents = Array.from({ length: 8 + below(24) }, (_, i) => (i < 3 ? -1 : below(i)));
  const childrenOf = (parent) => parents.flatMap((each, i) => (each === parent ? `:K${i}` : []));
  const [definitionCount, individualCount] = [1 + below(pick(6, 40)), 3 + below(10)];

  const kind = () => `:K${below(parents.length)}`;
  const leaf = () => `:K${parents.length - 1 - below(parents.length >> 1)}`;
  const individual = () => `:i${below(individualCount)}`;
  const roles = someOf([':r', ':s', ':f', 'ObjectInverseOf(:r)', 'ObjectInverseOf(:f)']);
  const simpleRole = () => pick(...roles);
  const role = () => (below(6) === 0 ? pick(':t', ':t', 'ObjectInverseOf(:t)') : simpleRole());
  const number = (value = below(12)) => `"${value}"^^xsd:integer`;
  const band = (low = below(9)) =>
    `DatatypeRestriction(xsd:integer xsd:minInclusive ${number(low)} xsd:maxInclusive ${number(low + below(7))})`;
  const fillers = someOf([
    kind,
    () => `ObjectComplementOf(${kind()})`,
    () => `ObjectUnionOf(${kind()} ${kind()})`,
    () => pick(kind(), `ObjectOneOf(${individual()} ${individual()})`),
    () => pick(kind(), `ObjectSomeValuesFrom(${role()} ${kind()})`),
  ]);
  const filler = () => pick(kind, ...fillers)();
  const restrictions = someOf([
    () => `ObjectSomeValuesFrom(${role()} ${filler()})`,
    () => `ObjectAllValuesFrom(${role()} ${filler()})`,
    () => `ObjectComplementOf(${pick(kind(), `ObjectSomeValuesFrom(${role()} ${kind()})`)})`,
    () => `Object${pick('Min', 'Max', 'Exact')}Cardinality(${1 + below(3)} ${simpleRole()} ${pick(kind(), '')})`,
    () => `ObjectHasValue(${role()} ${individual()})`,
    () => `Data${pick('Some', 'Some', 'All')}ValuesFrom(${pick(':p', ':p', ':q')} ${band()})`,
    () => `ObjectUnionOf(${kind()} ${kind()})`,
  ]);
  const restriction = () => pick(...restrictions)();
  const definition = (at) =>
    pick(
      restriction,
      restriction,
      () => `ObjectIntersectionOf(${kind()} ${restriction()})`,
      () => `Object${pick('Intersection', 'Union')}Of(${restriction()} ${restriction()})`,
      () => (at > 0 ? `ObjectIntersectionOf(:D${below(at)} ${restriction()})` : restriction()),
    )();
  const closure = (owner, property, parts) =>
    `${parts.map((part) => `SubClassOf(${owner} ObjectSomeValuesFrom(${property} ${part}))`).join('\n')}
    SubClassOf(${owner} ObjectAllValuesFrom(${property} ObjectUnionOf(${parts.join(' ')})))`;
  const siblings = (write) =>
    repeat(parents.length, (i) => (childrenOf(i).length > 1 && below(3) > 0 ? write(i, childrenOf(i).join(' ')) : ''));
  const assertion = () => {
    const [type, property, value, datum] = [pick(kind, restriction)(), role(), individual(), number()];
    return pick(
      (subject) => `ClassAssertion(${type} ${subject})`,
      (subject) => `ObjectPropertyAssertion(${property} ${subject} ${value})`,
      (subject) => `ObjectPropertyAssertion(${property} ${subject} ${value})`,
      (subject) => `DataPropertyAssertion(:q ${subject} ${datum})`,
    );
  };
  const alike = [assertion(), assertion(), assertion()];

  const patterns = someOf([
    () => repeat(definitionCount, (i) => `EquivalentClasses(:D${i} ${definition(i)})`),
    () => siblings((_, children) => `DisjointClasses(${children})`),
    () => siblings((parent, children) => (below(2) ? `SubClassOf(:K${parent} ObjectUnionOf(${children}))` : '')),
    () => repeat(1 + below(3), () => `DisjointClasses(${leaf()} ${leaf()})`),
    () => repeat(1 + below(8), () => `SubClassOf(${kind()} ${restriction()})`),
    () => repeat(1 + below(8), (i) => `SubClassOf(:P${i} ${pick(kind(), `:D${below(definitionCount)}`)})`),
    () => repeat(1 + below(6), (i) => closure(`:P${i}`, pick(':r', ':s'), [leaf(), leaf()])),
    () => repeat(1 + below(2), () => `SubClassOf(${definition(definitionCount)} ${kind()})`),
    () => repeat(1 + below(3), () => `ObjectProperty${pick('Domain', 'Range')}(${role()} ${kind()})`),
    () => repeat(2 + below(16), () => assertion()(individual())),
    () => repeat(2 + below(16), (i) => `${pick(...alike)(`:a${i}`)}\n${pick(...alike)(`:a${i}`)}`),
    () => `DifferentIndividuals(${repeat(2 + below(individualCount - 1), (i) => `:i${i}`).replaceAll('\n', ' ')})`,
    () => 'FunctionalObjectProperty(:f)',
    () => 'FunctionalDataProperty(:p)',
    () => `TransitiveObjectProperty(:t)\n${pick('', 'SymmetricObjectProperty(:t)', 'SubObjectPropertyOf(:r :t)')}`,
    () => pick('SubObjectPropertyOf(:f :r)', 'InverseObjectProperties(:r :s)', 'SubDataPropertyOf(:p :q)'),
    () =>
      pick(
        'SubObjectPropertyOf(ObjectPropertyChain(:t :s) :t)',
        `EquivalentClasses(${leaf()} ObjectOneOf(${individual()} ${individual()}))`,
        `HasKey(${kind()} ${pick('(:r) ()', '() (:q)')})`,
        `SameIndividual(${individual()} ${individual()})`,
        `DLSafeRule(Body(ClassAtom(${kind()} Variable(:x)) ObjectPropertyAtom(:r Variable(:x) Variable(:y))) Head(ClassAtom(${kind()} Variable(:y))))`,
      ),
  ]);
  const tree = repeat(parents.length, (i) => (parents[i] < 0 ? '' : `SubClassOf(:K${i} :K${parents[i]})`));
  return [tree, ...patterns.map((write) => write())].join('\n');
}
