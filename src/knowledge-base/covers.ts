/**
 * A class often refines a restriction that it inherits, and then one successor serves both: that for `∃r.B` is a witness
 * of `∃s.A`, if r lies below s and A is a told subsumer of B. The second is covered, and needs none of its own.
 */

import { Column, IntList } from '../collections/arrays.js';
import { END, Lists } from '../collections/lists.js';
import { type Concepts, Kind } from './concepts.js';
import { type ConceptId, TOP } from './ids.js';
import type { Roles } from './roles.js';
import type { Rules } from './rules.js';

/** How many rules are followed from one filler. */
const MAX_RULES = 256;

/** It lasts as long as no rule is taken back. */
export class Covers {
  /** Each list has its length first. The list at zero is empty. */
  readonly lists = new IntList();
  /** By generator, where its list starts, plus one. */
  private readonly starts = new Column();
  /** By filler, the `∃` along object roles that there were at the start. */
  private readonly byFiller = new Lists();
  private readonly subsumers: ConceptId[] = [];
  private readonly reachedFrom = new Column();

  constructor(
    private readonly concepts: Concepts,
    private readonly roles: Roles,
    private readonly rules: Rules,
  ) {
    this.lists.push(0);
    for (let concept = TOP; concept < concepts.size; concept += 2) {
      if (concepts.kind(concept) === Kind.Some && this.isPlain(concept))
        this.byFiller.add(concepts.filler(concept), concept, concepts.role(concept));
    }
  }

  /** Where `lists` has the generators that this one covers. Two may cover each other. */
  listOf(generator: ConceptId): number {
    return (this.starts.get(generator) || this.find(generator)) - 1;
  }

  private isPlain(generator: ConceptId): boolean {
    const { concepts } = this;
    return (
      !this.roles.isData(concepts.role(generator)) &&
      !concepts.isOpen(generator) &&
      concepts.kind(concepts.filler(generator)) !== Kind.Nominal
    );
  }

  private find(generator: ConceptId): number {
    const { concepts, roles, lists, byFiller, subsumers } = this;
    const start = lists.reserve(1);
    const role = concepts.role(generator);
    for (let i = this.isPlain(generator) ? this.collectSubsumers(generator) : 0; i-- > 0;) {
      for (let row = byFiller.first(subsumers[i]); row !== END; row = byFiller.next(row)) {
        if (byFiller.value(row) !== generator && roles.isSub(role, byFiller.key(row))) lists.push(byFiller.value(row));
      }
    }
    lists.cells[start] = lists.size - start - 1;
    this.starts.set(generator, start + 1);
    return start + 1;
  }

  /** Puts the filler and its told subsumers first in `subsumers`, and tells how many they are. */
  private collectSubsumers(generator: ConceptId): number {
    const { concepts, subsumers, reachedFrom } = this;
    const { unary } = this.rules;
    let count = 0;
    const reach = (concept: ConceptId): void => {
      if (reachedFrom.get(concept) === generator) return;
      reachedFrom.set(concept, generator);
      subsumers[count++] = concept;
    };
    reach(TOP);
    reach(concepts.filler(generator));
    concepts.conjuncts(concepts.filler(generator)).forEach(reach);
    for (let i = 1, allowance = MAX_RULES; i < count; i++) {
      if (concepts.kind(subsumers[i]) !== Kind.Atom) continue;
      for (let row = unary.first(subsumers[i]); row !== END && allowance-- > 0; row = unary.next(row))
        reach(unary.value(row));
    }
    return count;
  }
}
