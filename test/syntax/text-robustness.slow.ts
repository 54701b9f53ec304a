import fc from 'fast-check';
import { ParseError } from '../../src/owl/errors.js';
import { SHORT_TEXT } from '../../src/syntax/bytes/window.js';
import { readFunctional } from '../../src/syntax/functional/reader.js';
import { writeFunctional } from '../../src/syntax/functional/writer.js';
import { readManchester } from '../../src/syntax/manchester/reader.js';
import { axiomToManchester } from '../../src/syntax/manchester/writer.js';
import { Names } from '../../src/syntax/names.js';
import { readObo } from '../../src/syntax/obo/reader.js';
import { readOwlXml } from '../../src/syntax/owlxml/reader.js';
import { writeOwlXml } from '../../src/syntax/owlxml/writer.js';
import { parseTypedAxiom, parseTypedExpression } from '../../src/syntax/typed.js';
import { read, sample } from './text-support/reading.js';

const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
const everything = read(readFunctional, sample('everything.ofn'));
const owlXml = [...writeOwlXml(everything)]
  .join('')
  .replace('<Ontology', '<!DOCTYPE Ontology [<!-- c --><!ENTITY e "x&#65;">]>\n$&')
  .replace('nested', '&e;<![CDATA[<]]>');

const SYNTAXES = [
  ['functional', readFunctional, sample('everything.ofn'), (filler) => `#${filler}\n`],
  ['OWL/XML', readOwlXml, owlXml, (filler) => `<!--${filler}-->`],
  ['Manchester', readManchester, sample('everything.omn'), (filler) => `#${filler}\n`],
  ['OBO', readObo, sample('garden.obo'), (filler) => `!${filler}\n`],
];

const DEBRIS = [...'()<>[]{}"\'\\#&;:,=^@?!/_- \n\r\0é9', '', '', '\ud800', '-->', '->', 'constructor', '__proto__'];

/** The text after a few cuts, stray characters and copies of other parts of it. */
function damaged(text) {
  const position = fc.nat(text.length);
  const copy = fc.tuple(position, fc.nat(60)).map(([from, length]) => text.slice(from, from + length));
  const edit = fc.tuple(
    position,
    fc.constantFrom(0, 0, 1, 3, 20, text.length),
    fc.oneof(fc.constantFrom(...DEBRIS), copy),
  );
  return fc
    .array(edit, { minLength: 1, maxLength: 3 })
    .map((edits) =>
      edits.reduce((result, [at, cut, insert]) => result.slice(0, at) + insert + result.slice(at + cut), text),
    );
}

/** The result, or the syntax error. Any other error fails the test. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    expect(error.place.line).toBeGreaterThan(0);
    return { message: error.message, place: error.place };
  }
}

function* chunksOf(whole, size) {
  for (let from = 0; from < whole.length; from += size) yield whole.slice(from, from + size);
}

describe.each(SYNTAXES)('%s', (_, reader, text, comment) => {
  test('damaged text is read or gives a syntax error, and what is read can be written', () => {
    fc.assert(
      fc.property(fc.noBias(damaged(text)), (input) => {
        const result = outcome(() => read(reader, input));
        if (result.axioms)
          expect(read(readFunctional, writeFunctional(result)).axioms).toHaveLength(result.axioms.length);
      }),
      { seed: 7, numRuns },
    );
  });

  test('it does not matter where chunks are cut', () => {
    const expected = JSON.stringify(read(reader, `${comment('')}${comment('')}${text}`));
    // The first comment makes the text too long to be taken whole. The second moves the cuts through it.
    const first = comment('x'.repeat(SHORT_TEXT - 10));
    for (let length = 0; length < 2100; length += 263) {
      const padded = comment('x'.repeat(length + 2100)) + text;
      const whole = length % 2 === 0 ? padded : new TextEncoder().encode(padded);
      expect(JSON.stringify(read(reader, [first, ...chunksOf(whole, 1 + (length % 11))]))).toBe(expected);
    }
  });

  test('short ASCII texts, which are scanned another way, give the same', () => {
    const ascii = text.replace('Grüße 🦉', '');
    fc.assert(
      fc.property(fc.noBias(damaged(ascii)), (input) => {
        const [plain, accented] = ['e', 'é'].map((letter) =>
          outcome(() => read(reader, `${comment(letter)}\n${input}`)),
        );
        expect(JSON.stringify(plain)).toBe(JSON.stringify(accented));
      }),
      { seed: 8, numRuns: numRuns / 5 },
    );
  });

  test('a token may be longer than any buffer', () => {
    const long = 'é\\\\🦉'.repeat(100_000);
    const input = comment(long) + text.replace(/declared|crock/, long);
    const literals = JSON.stringify(read(reader, chunksOf(input, 999))).match(/🦉/g);
    expect(literals.length).toBeGreaterThanOrEqual(100_000);
  });

  test.each(['\r\n', '\r'])('lines that end in %j are counted alike', (ending) => {
    const lines = (input) => read(reader, input).axioms.map(({ line }) => line);
    expect(lines(chunksOf(text.replaceAll('\n', ending), 5))).toEqual(lines(text));
  });
});

test('damaged questions are read or give a syntax error', () => {
  const names = new Names({ documents: [everything], axioms: everything.axioms });
  const questions = [
    ...everything.axioms.map((axiom) => axiomToManchester(axiom, names)),
    ...sample('everything.ofn').split('\n'),
  ];
  fc.assert(
    fc.property(fc.noBias(fc.constantFrom(...questions).chain(damaged)), (typed) => {
      expect(outcome(() => parseTypedAxiom(typed, names))).not.toEqual([]);
      expect(outcome(() => parseTypedExpression(typed, names))).toBeDefined();
    }),
    { seed: 7, numRuns: 4 * numRuns },
  );
});
