/**
 * Chooses between one test with preferences against all of a class's candidates, and a test for each. Preferences that
 * mostly fail, or that conflict with each other, cost more than the tests that they save. So both ways are timed, and
 * the slower one is tried again now and then. The clock decides only how an answer is found.
 */

/** With more candidates than this, even a trial of single tests could take long. */
const FEW_CANDIDATES = 16;
/** In milliseconds: how long preferences go first, and about how much of the past a pace reflects. */
const WINDOW = 100;
/** The share of the time that goes to the slower way. */
const EXPLORATION = 0.05;
/** How much quicker single tests must be, as classes differ and the timings are rough. */
const MARGIN = 1.5;

class Pace {
  total = 0;
  private spent = 0;
  private candidates = 0;

  /** Milliseconds for each candidate, lately. */
  get cost(): number {
    return this.candidates === 0 ? Infinity : this.spent / this.candidates;
  }

  add(milliseconds: number, candidates: number): void {
    const weight = this.spent > WINDOW ? 0.5 : 1;
    this.total += milliseconds;
    this.spent = this.spent * weight + milliseconds;
    this.candidates = this.candidates * weight + candidates;
  }
}

export class TestPlan {
  private readonly bulk = new Pace();
  private readonly single = new Pace();

  usesPreferences(candidates: number): boolean {
    const { bulk, single } = this;
    if (!hasChoice(candidates) || bulk.total < WINDOW) return true;
    return MARGIN * single.cost < bulk.cost
      ? bulk.total < EXPLORATION * single.total
      : single.total >= EXPLORATION * bulk.total;
  }

  record(candidates: number, usedPreferences: boolean, milliseconds: number): void {
    if (hasChoice(candidates)) (usedPreferences ? this.bulk : this.single).add(milliseconds, candidates);
  }
}

function hasChoice(candidates: number): boolean {
  return candidates > 1 && candidates <= FEW_CANDIDATES;
}
