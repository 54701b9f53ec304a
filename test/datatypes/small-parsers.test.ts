import fc from 'fast-check';
import { evaluateFormula } from '../../src/datatypes/operations/formula.js';
import { compileRegex } from '../../src/datatypes/text/xpath-regex.js';
import { InputError } from '../../src/owl/errors.js';
import { MAX_NESTING } from '../../src/owl/limits.js';

const FUZZ = { seed: 7, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) };
const evaluate = (formula) => evaluateFormula(formula, new Map(Object.entries({ x: 3, größe: 2, e: 10 })));
const textsOf = (pieces) =>
  fc.noBias(fc.array(fc.constantFrom(...pieces), { maxLength: 8 })).map((some) => some.join(''));

/** The result, or the message of a refusal. Any other error fails the test. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return error.message;
  }
}

describe('formulas', () => {
  test.each([
    ['1 + 2 * x - 8 / 2 / 2', 5],
    ['-x^2 + 2^3^2 + 2^-1', 503.5],
    ['2x (größe + 1)', 18],
    ['?x % 2 + .5e1', 6],
    ['log(1000) + ln(1) + sqrt(16) + cos(pi)', 6],
    ['if(x > 2 && !(x == 4), sum(1, 2, e), 0)', 13],
    ['binom(5, 2) + mod(7, 4) + pow(2, 3)', 21],
    ['1 / 0', Infinity],
  ])('%s is %d', (formula, expected) => {
    expect(evaluate(formula)).toBe(expected);
  });

  test.each([
    ['x + y', 'found "y" at character 5'],
    ['rand()', 'found "rand"'],
    ['constructor(1)', 'found "constructor"'],
    ['pow(2)', 'a further argument of pow'],
    ['sqrt(1, 2)', 'expected ")"'],
    ['(1 +', 'found its end'],
    ['('.repeat(10 * MAX_NESTING), 'levels of nesting'],
  ])('formula %# is refused', (formula, message) => {
    expect(() => evaluate(formula)).toThrow(message);
  });

  test('a long one needs no stack', () => {
    expect(evaluate(`0${' + 1'.repeat(50_000)}`)).toBe(50_000);
  });

  test('any text is computed or refused', () => {
    const pieces = [...'()+-*/^%,.!<=&|? \0é🦉x12e', 'sin(', 'sum(', 'if(', 'pi', '__proto__'];
    fc.assert(
      fc.property(textsOf(pieces), (formula) => {
        const result = outcome(() => evaluate(formula));
        expect(typeof result === 'number' || result.includes('cannot be read')).toBe(true);
      }),
      FUZZ,
    );
  });
});

describe('regular expressions', () => {
  const flags = fc.subarray([...'smixq']).map((some) => some.join(''));

  test('any text is compiled or refused, never for a fault in its translation', () => {
    const pieces = [...'()[]{}|^$.*+?-\\&,/ \naK1é🦉', '\\1', '\\w', '\\P{Lu}', '(?:', '{1,2}', '-[', '[^'];
    fc.assert(
      fc.property(textsOf(pieces), flags, (pattern, given) => {
        expect(String(outcome(() => compileRegex(pattern, given)))).not.toContain('too large');
      }),
      FUZZ,
    );
  });

  test('they match as in JavaScript where the two agree', () => {
    const pieces = ['a', 'B', '.', '|', '^', '$', 'a*', 'b+?', '(a|b)', '[^a]', '[a-c]{2}'];
    fc.assert(
      fc.property(textsOf(pieces), fc.constantFrom('', 'i'), textsOf([...'abBcd']), (pattern, given, text) => {
        expect(text.match(compileRegex(pattern, given))).toEqual(text.match(new RegExp(pattern, `g${given}`)));
      }),
      FUZZ,
    );
  });

  test('nesting has a limit', () => {
    expect(() => compileRegex('('.repeat(10 * MAX_NESTING))).toThrow('nest more than');
  });
});
