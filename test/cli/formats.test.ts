import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { BoundedWording } from '../../src/cli/database/writing.js';
import { factsToText } from '../../src/report/text.js';
import { parseAxioms } from '../../src/syntax/functional/reader.js';
import { classTree, scops, scratchFolder, T } from './run.js';

const { file, path } = scratchFolder();
const diamond = file([
  'SubClassOf(:B :A)',
  'SubClassOf(:C :A)',
  'SubClassOf(:D :B)',
  'SubClassOf(:D ObjectIntersectionOf(:C :A))',
  'SubClassOf(:E :D)',
  'EquivalentClasses(:E :F)',
  'SubClassOf(:U ObjectIntersectionOf(:A ObjectComplementOf(:A)))',
  'SubObjectPropertyOf(:r :s)',
  'AnnotationAssertion(rdfs:label :A "an A")',
]);

test('text is a tree with labels, in which shared parts stand once', () => {
  const tree = ['owl:Thing', '  an A', '    B', '      D', '        E ≡ F', '    C', '      D (see above)'];
  const rest = ['', 'Unsatisfiable classes (≡ owl:Nothing)', '  U', ''];
  expect(scops('classify', diamond)).toMatchObject({ code: 0, out: [...tree, ...rest].join('\n') });
});

test('--fail-on-unsatisfiable changes only the exit code', () => {
  expect(scops('classify', diamond, '--fail-on-unsatisfiable')).toMatchObject({
    code: 1,
    out: expect.stringContaining('E ≡ F'),
  });
  expect(scops('classify', 'ontologies/owls.ofn', '--fail-on-unsatisfiable').code).toBe(0);
});

test('--inferred-only leaves out stated edges and equivalences', () => {
  expect(scops('classify', diamond, '--inferred-only').out.split('\n').sort()).toEqual([
    '',
    'D SubClassOf C',
    'owl:Nothing EquivalentTo U',
  ]);
});

test('json has groups with their neighbours', () => {
  const { classes, objectProperties } = JSON.parse(scops('classify', diamond, '--properties', '--format', 'json').out);
  expect(classes.groups).toContainEqual({ members: [`${T}D`], parents: [`${T}B`, `${T}C`], children: [`${T}E`] });
  expect(classes.unsatisfiable).toEqual([`${T}U`]);
  expect(objectProperties.groups).toContainEqual({ members: [`${T}r`], parents: [`${T}s`], children: [] });
});

test.each(['ofn', 'ttl', 'owx', 'owl'])('an answer or a conversion in .%s has the same hierarchy', (ending) => {
  const hierarchyOf = (source) => scops('classify', source, '--properties', '--format', 'ofn').out;
  const expected = hierarchyOf(diamond);
  expect(expected).toContain(`SubClassOf(<${T}D> <${T}C>)`);
  scops('classify', diamond, '--properties', '-o', path(`answer.${ending}`));
  scops('convert', diamond, '-o', path(`copy.${ending}`));
  expect(hierarchyOf(path(`answer.${ending}`))).toBe(expected);
  expect(hierarchyOf(path(`copy.${ending}`))).toBe(expected);
});

test('instances are written as assertions, with their names declared', () => {
  const { out } = scops(
    'instances',
    file('ObjectPropertyAssertion(:r :a :b)'),
    '--class',
    'r some Thing',
    '--format',
    'ofn',
  );
  expect(out.slice(out.indexOf('Ontology(')).split('\n')).toEqual([
    'Ontology(',
    'Declaration(ObjectProperty(:r))',
    'Declaration(NamedIndividual(:a))',
    'ClassAssertion(ObjectSomeValuesFrom(:r owl:Thing) :a)',
    ')',
    '',
  ]);
});

test('an output file that ends in .gz is compressed', () => {
  const large = file(classTree(2000, 5));
  scops('classify', large, '-o', path('large.ofn.gz'));
  expect(gunzipSync(readFileSync(path('large.ofn.gz'))).toString()).toBe(
    scops('classify', large, '--format', 'ofn').out,
  );
});

test('dot dashes the inferred edges', () => {
  const { out } = scops('classify', diamond, '--format', 'dot');
  const id = (label) => out.match(new RegExp(`(n\\d+) \\[label="${label}"`))[1];
  expect(out).toContain(`${id('D')} -> ${id('B')};`);
  expect(out).toContain(`${id('D')} -> ${id('C')} [style=dashed`);
});

test('a label stays text in a terminal and in dot', () => {
  const odd = file(['Declaration(Class(:A))', 'AnnotationAssertion(rdfs:label :A "\u001b[2J\n\\"]; x\\\\")']);
  expect(scops('classify', odd).out).toBe('owl:Thing\n  \\u001b[2J\\n"]; x\\\n');
  expect(scops('classify', odd, '--format', 'dot').out).toContain(String.raw`[label="\\u001b[2J\\n\"]; x\\"];`);
});

test('namesakes are told apart', () => {
  const twins = file(['SubClassOf(:A <http://example.org/other#A>)']);
  expect(scops('classify', twins).out).toBe('owl:Thing\n  A (<http://example.org/other#A>)\n    A (:A)\n');
});

test('individuals are listed by name, each with its types in order, and namesakes told apart', () => {
  const other = '<http://example.org/other#a>';
  const typed = [':c', other, ':a'].flatMap((name) => [`ClassAssertion(:Z ${name})`, `ClassAssertion(:Y ${name})`]);
  const listing = scops('realize', file([...typed, 'Declaration(NamedIndividual(:b))'])).out;
  expect(listing).toBe(`a (${other}): Y, Z\na (:a): Y, Z\nb: owl:Thing\nc: Y, Z\n`);
});

test('an individual that stays in the database is shown by its exact name', () => {
  const wording = new BoundedWording({ documents: [], axioms: parseAxioms('Declaration(Class(<urn:t#A>))') });
  const lines = factsToText([{ individual: 'urn:t#a', types: ['urn:t#A'] }], undefined, wording, (_, text) => text);
  expect([...lines]).toEqual(['<urn:t#a>: A\n']);
});
