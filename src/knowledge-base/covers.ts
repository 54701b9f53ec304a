/**
 * A class often refines a restriction that it inherits, and then one successor serves both: that for `∃r.B` is a witness
 * of `∃s.A`, if r lies below s and A is a told subsumer of B. The second is covered, and needs none of its own.
 */

import { Column, IntList } from '../collections/arrays.js';
import { END, Lists } from '../collections/lists.js';
import { type Concepts, Kind } from './concepts.js';
import { type ConceptId, TOP } from './ids.js';
import type { Roles } from './roles.js';
import type { Told } from './told.js';

/** It lasts as long as no rule is taken back. */
export class Covers {
  /** Each list has its length first. The list at zero is empty. */
  readonly lists = new IntList();
  /** By generator, where its list starts, plus one. */
  private readonly starts = new Column();
  /** By filler, the `∃` along object roles that there were at the start. */
  private readonly byFiller = new Lists();

  constructor(
    private readonly concepts: Concepts,
    private readonly roles: Roles,
    private readonly told: Told,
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
    const { concepts, roles, lists, byFiller, told } = this;
    const start = lists.reserve(1);
    const role = concepts.role(generator);
    const filler = concepts.filler(generator);
    const above = concepts.conjuncts(filler).flatMap((conjunct) => [...told.subsumersOf(conjunct)]);
    for (const subsumer of this.isPlain(generator) ? new Set([TOP, filler, ...above]) : []) {
      for (let row = byFiller.first(subsumer); row !== END; row = byFiller.next(row)) {
        if (byFiller.value(row) !== generator && roles.isSub(role, byFiller.key(row))) lists.push(byFiller.value(row));
      }
    }
    lists.cells[start] = lists.size - start - 1;
    this.starts.set(generator, start + 1);
    return start + 1;
  }
}
