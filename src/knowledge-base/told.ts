/**
 * What the rules say outright of a class: its told subsumers, and what those are told to exclude (Tsarkov, Horrocks and
 * Patel-Schneider 2007, on told subsumers and told disjoints). The lists are cut short, so a "no" says nothing.
 */

import { END } from '../collections/lists.js';
import { type Concepts, Kind } from './concepts.js';
import { BOTTOM, type ConceptId, not, TOP } from './ids.js';
import type { Rules } from './rules.js';

/** How many rules are read for one list. */
const MAX_RULES = 128;
/** How many pairs of parts are compared for one inclusion. */
const MAX_STEPS = 400;

/** It lasts as long as no rule is taken back. */
export class Told {
  private readonly subsumers = new Map<ConceptId, ReadonlySet<ConceptId>>();
  private readonly rivals = new Map<ConceptId, readonly ConceptId[]>();
  private steps = 0;

  constructor(
    private readonly concepts: Concepts,
    private readonly rules: Rules,
  ) {}

  /** Concepts that cannot hold together with an atom, the nearest first. */
  rivalsOf(atom: ConceptId): readonly ConceptId[] {
    return this.rivals.get(atom) ?? this.findRivals(atom);
  }

  /** Whether one concept lies below another, by their Boolean structure and what is told of their atoms. */
  includes(sub: ConceptId, sup: ConceptId): boolean {
    this.steps = 0;
    return this.isBelow(sub, sup);
  }

  private isBelow(sub: ConceptId, sup: ConceptId): boolean {
    if (sub === sup || sub === BOTTOM || sup === TOP) return true;
    if (this.steps++ > MAX_STEPS) return false;
    const { concepts } = this;
    const subKind = concepts.kind(sub);
    const supKind = concepts.kind(sup);
    if (subKind === Kind.Or) return concepts.operands(sub).every((each) => this.isBelow(each, sup));
    if (supKind === Kind.And) return concepts.operands(sup).every((each) => this.isBelow(sub, each));
    if (subKind === Kind.Atom && this.subsumersOf(sub).has(sup)) return true;
    if (supKind === Kind.Or) return concepts.operands(sup).some((each) => this.isBelow(sub, each));
    if (subKind === Kind.And) return concepts.operands(sub).some((each) => this.isBelow(each, sup));
    if (supKind !== Kind.NotAtom) return false;
    const held = subKind === Kind.Atom ? this.subsumersOf(sub) : undefined;
    return this.rivalsOf(not(sup)).some((rival) => rival === sub || held?.has(rival));
  }

  /** It is among them itself, and is all there is unless it is an atom. */
  subsumersOf(atom: ConceptId): ReadonlySet<ConceptId> {
    const known = this.subsumers.get(atom);
    if (known) return known;
    const { unary } = this.rules;
    const found = new Set([atom]);
    let allowance = MAX_RULES;
    for (const each of found) {
      if (this.concepts.kind(each) !== Kind.Atom) continue;
      for (let row = unary.first(each); row !== END && allowance-- > 0; row = unary.next(row))
        found.add(unary.value(row));
    }
    this.subsumers.set(atom, found);
    return found;
  }

  private findRivals(atom: ConceptId): readonly ConceptId[] {
    const { rules, concepts } = this;
    const { binary } = rules;
    const found: ConceptId[] = [];
    let allowance = MAX_RULES;
    for (const each of this.subsumersOf(atom)) {
      if (concepts.kind(each) <= Kind.AtMost && !concepts.isOpen(each)) found.push(not(each));
      if (!rules.excludesAny(each)) continue;
      for (let row = binary.first(each); row !== END && allowance-- > 0; row = binary.next(row))
        if (binary.value(row) === BOTTOM) found.push(binary.key(row));
    }
    this.rivals.set(atom, found);
    return found;
  }
}
