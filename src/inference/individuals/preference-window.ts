/**
 * How many of an individual's candidates one model is to avoid. Preferences at one node conflict, and the clashes grow far
 * faster than their number. Each model costs a pass over the data, though, so the window widens while clashes are rare.
 */

import type { IndividualId } from '../../knowledge-base/ids.js';

const LEAST_WIDTH = 4;
/** In clashes for each preference. */
const RARE = 0.03;
const FREQUENT = 0.25;

export class PreferenceWindow {
  private width: number;

  constructor(isNarrow: boolean) {
    this.width = isNarrow ? LEAST_WIDTH : Infinity;
  }

  /** The first few of each individual. */
  select<Each extends { readonly individual: IndividualId }>(candidates: readonly Each[]): readonly Each[] {
    if (candidates.length <= this.width) return candidates;
    const counts = new Map<IndividualId, number>();
    return candidates.filter(({ individual }) => {
      const count = counts.get(individual) ?? 0;
      counts.set(individual, count + 1);
      return count < this.width;
    });
  }

  /** After a model for which the window held some candidates back. Clashes that proved a candidate do not count. */
  adapt(preferences: number, clashes: number): void {
    if (clashes <= RARE * preferences) this.width *= 2;
    else if (clashes > FREQUENT * preferences) this.width = Math.max(LEAST_WIDTH, this.width / 2);
  }
}
