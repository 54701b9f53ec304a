/** Random ontologies have only narrow disjunctions, and wide ones are searched differently. */

import fc from 'fast-check';
import { reasonerFor, repeat, typeLines } from '../inference/asking.js';
import { runToEnd } from '../../src/owl/task.js';

const WIDTH = 80;

test('an individual is in the one class that is left, wherever the last search stopped', () => {
  const left = fc.uniqueArray(fc.nat(WIDTH - 1), { maxLength: 3 });
  const seen = new Set();
  const agrees = (individuals) => {
    // The denials come one step later than the disjunction, and so one at a time.
    const denials = (open, at) =>
      repeat(WIDTH, (i) => (open.includes(i) ? '' : `SubClassOf(:Not${at} ObjectComplementOf(:C${i}))`));
    const text = `SubClassOf(:Any ObjectUnionOf(${repeat(WIDTH, (i) => `:C${i}`)})) SubClassOf(:Via :Any)
      ${individuals.map((open, at) => `ClassAssertion(:Any :a${at}) ClassAssertion(ObjectUnionOf(:P${at} :Q${at}) :a${at}) SubClassOf(:P${at} :Not${at}) SubClassOf(:Q${at} :Not${at}) ${denials(open, at)}`).join(' ')}`;
    const isConsistent = individuals.every((open) => open.length > 0);
    seen.add(isConsistent);
    for (const more of [[], ['circular-search']]) {
      const reasoner = reasonerFor(text, { disabled: ['type-elimination', ...more] });
      expect(runToEnd(reasoner.isConsistent())).toBe(isConsistent);
      if (!isConsistent) continue;
      expect(typeLines(reasoner).filter((line) => line.includes(':C'))).toEqual(
        individuals.flatMap((open, at) => (open.length === 1 ? `a${at}:C${open[0]}` : [])),
      );
    }
  };
  fc.assert(fc.property(fc.array(left, { minLength: 1, maxLength: 4 }), agrees), { seed: 1, numRuns: 20 });
  expect(seen.size).toBe(2);
});
