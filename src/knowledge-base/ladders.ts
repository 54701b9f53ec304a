/**
 * Number restrictions that differ only in their number form a ladder, on which each implies the next weaker one. Bounds
 * then clash by a concept and its complement, and only the strongest in a label needs any work. This is the order
 * encoding of a count (Tamura, Taga, Kitagawa and Banbara 2009).
 */

import { Column } from '../collections/arrays.js';
import type { Concepts } from './concepts.js';
import { BOTTOM, type ConceptId, not } from './ids.js';

/** Fewer numbers are compared as quickly without the extra facts. */
const MIN_RUNGS = 3;

export class Ladders {
  /** By role and filler, the `≥` concepts. */
  private readonly families = new Map<string, ConceptId[]>();
  private readonly weakerOnes = new Column();
  private readonly strongerOnes = new Column();
  private filedCount = 0;

  constructor(private readonly concepts: Concepts) {}

  /** The next restriction that this one implies, or TOP. */
  weaker(restriction: ConceptId): ConceptId {
    if (this.filedCount < this.concepts.minima.length) this.fileNewOnes();
    return this.weakerOnes.get(restriction);
  }

  /** The next restriction that implies this one, or BOTTOM. */
  stronger(restriction: ConceptId): ConceptId {
    return this.strongerOnes.get(restriction) || BOTTOM;
  }

  private fileNewOnes(): void {
    const { concepts, families } = this;
    const grown = new Set<ConceptId[]>();
    for (const minimum of concepts.minima.slice(this.filedCount)) {
      if (concepts.isOpen(minimum)) continue;
      const key = `${concepts.role(minimum)} ${concepts.filler(minimum)}`;
      const family = families.get(key) ?? families.set(key, []).get(key)!;
      if (family.push(minimum) >= MIN_RUNGS) grown.add(family);
    }
    this.filedCount = concepts.minima.length;
    for (const family of grown) {
      let lower = concepts.some(concepts.role(family[0]), concepts.filler(family[0]));
      for (const higher of family.sort((a, b) => concepts.cardinality(a) - concepts.cardinality(b))) {
        this.join(higher, lower);
        // The complement of `∃` is no limit, and nothing works on it as one.
        if (concepts.cardinality(lower) > 1) this.join(not(lower), not(higher));
        lower = higher;
      }
    }
  }

  private join(stronger: ConceptId, weaker: ConceptId): void {
    this.weakerOnes.set(stronger, weaker);
    this.strongerOnes.set(weaker, stronger);
  }
}
