import { TestPlan } from '../../src/inference/classes/test-plan.js';

/** The share of 1,000 classes that get preferences, if a class takes so many milliseconds with and without them. */
function shareWithPreferences(candidates, bulk, single) {
  const plan = new TestPlan();
  let count = 0;
  for (let i = 0; i < 1000; i++) {
    const usesPreferences = plan.usesPreferences(candidates);
    plan.record(candidates, usesPreferences, usesPreferences ? bulk : single);
    if (usesPreferences) count++;
  }
  return count / 1000;
}

test('the quicker way gets most classes, and the other is still tried', () => {
  expect(shareWithPreferences(9, 5, 1)).toBeLessThan(0.1);
  expect(shareWithPreferences(9, 1, 5)).toBeGreaterThan(0.9);
  expect(shareWithPreferences(9, 1, 5)).toBeLessThan(1);
});

test('a class with many candidates always gets preferences', () => {
  expect(shareWithPreferences(100, 5, 1)).toBe(1);
});
