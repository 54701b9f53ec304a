import fc from 'fast-check';
import { sortUnique } from '../../src/collections/arrays.js';
import { Interner, UNKNOWN } from '../../src/collections/interner.js';
import { END } from '../../src/collections/lists.js';
import { Relation } from '../../src/collections/relation.js';

const small = fc.integer({ min: 0, max: 12 });
const options = { seed: 1, numRuns: 50 };

test('sortUnique agrees with a sorted set', () => {
  const property = fc.property(fc.array(small, { maxLength: 60, size: 'max' }), (values) => {
    expect(sortUnique([...values])).toEqual([...new Set(values)].sort((a, b) => a - b));
  });
  fc.assert(property, options);
});

test('an interner gives equal ids to equal sequences only, however much it grows', () => {
  const property = fc.property(
    fc.array(fc.array(small, { maxLength: 3 }), { maxLength: 300, size: 'max' }),
    (lists) => {
      const interner = new Interner();
      const texts = [...new Set(lists.map(String))];
      expect(lists.map((list) => interner.intern(list))).toEqual(lists.map((list) => texts.indexOf(String(list))));
      expect(interner.intern([99], 1, false)).toBe(UNKNOWN);
    },
  );
  fc.assert(property, options);
});

test('a truncated relation is as if the later rows had never come', () => {
  const rows = fc.array(fc.tuple(small, small), { maxLength: 150, size: 'max' });
  const property = fc.property(rows, rows, (kept, dropped) => {
    const relation = new Relation();
    for (const [owner, key] of [...kept, ...dropped]) relation.add(owner, key, 0);
    relation.truncate(kept.length + 1);
    for (const [owner, key] of dropped) {
      expect(relation.find(owner, key)).toBe(kept.findLastIndex(([o, k]) => o === owner && k === key) + 1);
      expect(relation.first(owner)).toBe(kept.findLastIndex(([o]) => o === owner) + 1);
      expect(relation.findEither(owner, key) !== END).toBe(kept.some(([o, k]) => o === owner && k >> 1 === key >> 1));
    }
  });
  fc.assert(property, options);
});
