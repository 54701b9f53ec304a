import fc from 'fast-check';
import { ScopsError } from '../../../src/owl/errors.js';
import { expected, load, rdfXml, T, turtle } from '../loading.js';

const PROPERTIES = '<owl:ObjectProperty rdf:ID="r"/><owl:DatatypeProperty rdf:ID="d"/>';
const xml = (body) => load(rdfXml(body + PROPERTIES));

describe('RDF/XML', () => {
  test.each([
    ['<A rdf:ID="1a"/><B rdf:ID="1a"/>', 'ClassAssertion(:A :1a) ClassAssertion(:B :1a)'],
    ['<rdf:Description about="#a" rdf:type="#A"/>', 'ClassAssertion(:A :a)'],
    ['<A xml:base="http://example.org/x/y" rdf:about="../t#a"/>', 'ClassAssertion(:A :a)'],
    [
      '<rdf:Description rdf:ID="a" xml:lang="de" xmlns:t="http://example.org/t#" t:d="x"><d xml:lang="">y</d><d/></rdf:Description>',
      'DataPropertyAssertion(:d :a "x"@de) DataPropertyAssertion(:d :a "y") DataPropertyAssertion(:d :a ""@de)',
    ],
    [
      '<rdf:Description rdf:ID="a"><r rdf:parseType="Resource"><d><![CDATA[<]]>&amp;</d></r></rdf:Description>',
      'ObjectPropertyAssertion(:r :a _:x) DataPropertyAssertion(:d _:x "<&")',
    ],
    [
      '<owl:Class rdf:ID="A"><owl:oneOf rdf:parseType="Collection"><rdf:Description rdf:ID="a"/><B rdf:ID="b"/></owl:oneOf></owl:Class>',
      'EquivalentClasses(:A ObjectOneOf(:a :b)) ClassAssertion(:B :b)',
    ],
    [
      `<rdf:Description rdf:ID="a"><d rdf:parseType="Literal"><b z='"' a="1"><i/>&gt;</b></d></rdf:Description>`,
      `DataPropertyAssertion(:d :a "<b xmlns=\\"${T}\\" a=\\"1\\" z=\\"&quot;\\"><i></i>&gt;</b>"^^rdf:XMLLiteral)`,
    ],
  ])('%s', async (body, axioms) => {
    const { logical, messages } = await xml(body);
    expect(logical).toEqual(expected(axioms));
    expect(messages).toEqual([]);
  });

  test.each([
    ['<A rdf:resource="#a"/>', 'as rdf:about', 1],
    ['<A rdf:ID="a">stray</A>', 'text that is no value', 1],
    ['<A rdf:ID="a" colour="red"/>', 'without a namespace', 1],
    ['<A rdf:ID="a"><r><B rdf:ID="b"/><B rdf:ID="c"/></r></A>', 'several nodes', 5],
    ['<A rdf:ID="a"><d rdf:datatype="#D"><b/></d></A>', 'markup inside', 2],
  ])('warns of %s', async (body, warning, count) => {
    const { logical, messages } = await xml(body);
    expect(logical).toHaveLength(count);
    expect(messages).toEqual([expect.stringContaining(warning)]);
  });

  test('axioms and errors have lines', async () => {
    const { ontology } = await load(
      rdfXml('<owl:Class rdf:ID="A">\n<rdfs:subClassOf rdf:resource="#B"/>\n</owl:Class>'),
    );
    expect(ontology.axioms.map(({ line }) => line)).toEqual([2, 3]);
    await expect(xml('\n  <no:A/>')).rejects.toMatchObject({
      message: expect.stringContaining('"no:"'),
      place: { line: 3, column: 3 },
    });
  });

  test('entities are expanded within a limit, and external ones are not read', async () => {
    const withEntities = (entities) => load(`<!DOCTYPE rdf:RDF [${entities}]>${rdfXml('<A rdf:about="&e0;a"/>')}`);
    const { logical } = await withEntities('<!ENTITY e1 "http://example.org/"><!ENTITY e0 "&e1;t#">');
    expect(logical).toEqual(expected('ClassAssertion(:A :a)'));
    const growing = Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n} "${`&e${n + 1};`.repeat(10)}">`);
    await expect(withEntities(`${growing.join('')}<!ENTITY e12 "x">`)).rejects.toThrow('limit');
    await expect(withEntities('<!ENTITY e0 SYSTEM "other.txt">')).rejects.toThrow('never read');
  });
});

describe('Turtle', () => {
  test('N-Triples and N-Quads are read', async () => {
    const type = '<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>';
    const { all } = await load(`<${T}a> ${type} <${T}A> .\n_:b ${type} <${T}B> <urn:graph> .`);
    expect(all).toEqual(expected('ClassAssertion(:A :a) ClassAssertion(:B _:x)'));
  });

  test('an error has its place, and a text that is cut short is one', async () => {
    await expect(load(turtle(':a a :A .\n:b a no:B .'))).rejects.toMatchObject({
      name: 'ParseError',
      place: { line: 3, column: 6 },
    });
    await expect(load(turtle(':a a :A ;'))).rejects.toThrow('the end of the text');
  });
});

describe('JSON-LD', () => {
  const document = { '@id': 't:A', 'owl:unionOf': { '@list': [{ '@id': 't:B' }, { '@id': 't:C' }] } };
  const context = { t: T, owl: 'http://www.w3.org/2002/07/owl#' };

  test('is read, with its context last', async () => {
    const { all, messages } = await load(JSON.stringify({ ...document, '@context': context }));
    expect(all).toEqual(expected('EquivalentClasses(:A ObjectUnionOf(:B :C))'));
    expect(messages).toEqual([]);
  });

  test('is read with aliases, scoped contexts and graphs, whatever the order of the keys', async () => {
    const aliases = { id: '@id', type: { '@id': '@type' }, A: { '@id': 't:A', '@context': { value: 't:d' } } };
    const value = '€😀'.repeat(20_000);
    const text = JSON.stringify({ '@graph': [{ value, id: 't:a', type: 'A' }], '@context': [context, aliases] });
    expect((await load(text)).all).toEqual(expected(`ClassAssertion(:A :a) DataPropertyAssertion(:d :a "${value}")`));
  });

  test('warns of a key that has no IRI', async () => {
    const { all, warnings } = await load(JSON.stringify({ '@context': context, ...document, subClassOf: 'B' }));
    expect(all).toHaveLength(1);
    expect(warnings).toMatchObject([{ example: expect.stringContaining('subClassOf') }]);
  });

  test.each([
    [JSON.stringify({ '@context': 'context.jsonld', ...document }), 'never fetched'],
    ['{"name": "a package"}', 'holds no RDF'],
    ['{"@id": "urn:a",\n', 'not valid JSON'],
    [`${'{"urn:p":'.repeat(5000)}1${'}'.repeat(5000)}`, 'nested more deeply'],
  ])('refusal %#', async (text, message) => {
    await expect(load(text)).rejects.toThrow(message);
  });
});

describe('fuzzing gives an ontology or an error of ours', () => {
  const survives = (text) =>
    load(text).then(
      () => true,
      (error) => error instanceof ScopsError || Promise.reject(error),
    );

  test('RDF/XML with pieces cut out and moved', async () => {
    const text =
      rdfXml(`${PROPERTIES}<owl:Class rdf:ID="A"><owl:unionOf rdf:parseType="Collection"><B rdf:nodeID="n"/></owl:unionOf>
      <d rdf:parseType="Literal"><b a="1">x</b></d><d rdf:datatype="#D">1</d><r rdf:parseType="Resource"><rdf:li/></r></owl:Class>`);
    const pieces = text.split(/(?=[< ])/);
    const edits = fc.array(fc.tuple(fc.nat(pieces.length - 1), fc.constantFrom('', ...pieces)), { maxLength: 3 });
    const edited = edits.map((changes) => Object.assign([...pieces], Object.fromEntries(changes)).join(''));
    await fc.assert(fc.asyncProperty(edited, survives), { seed: 1, numRuns: 300 });
  });

  test('arbitrary graphs over the vocabulary', async () => {
    const words = (prefix, names) => names.split(' ').map((name) => `${prefix}:${name}`);
    const predicates = [
      ...words('rdf', 'type first rest'),
      ...words('rdfs', 'subClassOf subPropertyOf domain range label'),
      ...words('owl', 'unionOf complementOf oneOf onProperty someValuesFrom hasValue cardinality onClass onDatatype'),
      ...words('owl', 'withRestrictions inverseOf equivalentClass hasKey propertyChainAxiom members disjointUnionOf'),
      ...words('owl', 'annotatedSource annotatedProperty annotatedTarget versionIRI'),
      ...words('swrl', 'body head classPredicate argument1'),
      ':p',
    ];
    const subjects = ['_:a', '_:b', ':A', ':p'];
    const types = [...words('owl', 'Class DatatypeProperty AllDifferent AllDisjointProperties Ontology'), 'swrl:Imp'];
    const objects = [...subjects, ...subjects, ...types, '1', '()', '(_:a :p)', 'xsd:int', 'rdfs:label'];
    const triple = fc.tuple(...[subjects, predicates, objects].map((terms) => fc.constantFrom(...terms)));
    const graph = fc
      .array(triple, { minLength: 8, maxLength: 30 })
      .map((all) => turtle(all.map((terms) => `${terms.join(' ')} .`).join('\n')));
    await fc.assert(fc.asyncProperty(graph, survives), { seed: 1, numRuns: 300 });
  });
});

test('rdf:ID on a property element reifies its triple', async () => {
  const { all, messages } = await xml(
    '<rdf:Description rdf:ID="a"><r rdf:ID="claim" rdf:resource="#b"/></rdf:Description>',
  );
  const statement = `ObjectPropertyAssertion(:r :a :b) ClassAssertion(rdf:Statement :claim) AnnotationAssertion(rdf:subject :claim :a)
    AnnotationAssertion(rdf:predicate :claim :r) AnnotationAssertion(rdf:object :claim :b)`;
  expect([all, messages]).toEqual([expect.arrayContaining(expected(statement)), []]);
});

test('Turtle knows the standard prefixes, unless it declares them otherwise', async () => {
  const { logical, document } = await load(
    `<${T}A> rdfs:subClassOf owl:Thing . @prefix owl: <${T}> . owl:a a owl:Thing .`,
  );
  expect(logical).toEqual(expected('SubClassOf(:A owl:Thing) ClassAssertion(:Thing :a)'));
  expect([...document.prefixes]).toEqual([['owl', T]]);
  await expect(load('<urn:a> a other:B .')).rejects.toMatchObject({ place: { line: 1, column: 11 } });
});

test.each([
  [{ '@value': false, '@type': 'xsd:boolean' }, '"false"^^xsd:boolean'],
  [{ '@value': 0, '@type': 'xsd:int' }, '"0"^^xsd:int'],
  [{ '@value': 2.5, '@type': 'xsd:double' }, '"2.5"^^xsd:double'],
  [{ '@value': 1e-7, '@type': 'xsd:decimal' }, '"0.0000001"^^xsd:decimal'],
  [{ '@value': 1e21, '@type': 'xsd:integer' }, '"1000000000000000000000"^^xsd:integer'],
  [{ '@value': 'x', '@direction': 'rtl' }, '"x"'],
  [{ '@value': 'x', '@language': 'ar', '@direction': 'rtl' }, '"x"@ar'],
])('the JSON-LD value %j is %s', async (value, literal) => {
  const context = { '@vocab': T, xsd: 'http://www.w3.org/2001/XMLSchema#' };
  const { logical } = await load(JSON.stringify({ '@context': context, '@id': `${T}a`, d: value }));
  expect(logical).toEqual(expected(`DataPropertyAssertion(:d :a ${literal})`));
});
