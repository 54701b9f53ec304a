/**
 * Numbers the sets of concepts that labels push along a role. Such a set, with a generator, is all that a successor's
 * core depends on.
 */

import { Column, mix, Scratch } from '../collections/arrays.js';
import { Interner } from '../collections/interner.js';
import { END } from '../collections/lists.js';
import { Relation } from '../collections/relation.js';
import type { ConceptId, Id, RoleId } from '../knowledge-base/ids.js';
import type { Rules } from '../knowledge-base/rules.js';

/** All that a label pushes along some role. */
export type PushSet = Id<'push set'>;

export const NO_PUSHES: PushSet = 0;

/** Numbers the sets of concepts that labels push. */
export class PushSets {
  private readonly sets = new Interner();
  /** By size and by a hash that ignores order. */
  private readonly byHash = new Relation();
  private readonly members: ConceptId[][] = [];
  private readonly found = new Scratch();
  private readonly lists = new Scratch();
  private readonly seen = new Column();
  private stamp = 0;
  private hash = 0;

  constructor(private readonly rules: Rules) {
    this.sets.intern([]);
  }

  /** What the pushers push along the role, together with an earlier set. */
  of(pushers: Scratch, role: RoleId, earlier: PushSet = NO_PUSHES): PushSet {
    const { found, lists, seen, sets, rules } = this;
    // The states of an automaton push much the same, and most sets are known, so sorting comes last if at all.
    const stamp = ++this.stamp;
    const known = sets.lengthOf(earlier);
    lists.size = found.size = this.hash = 0;
    rules.collectPushLists(pushers, role, lists);
    if (lists.size === 0) return earlier;
    for (let i = 0; i < known; i++) this.note(sets.at(earlier, i));
    const { cells } = rules.pushLists;
    for (let i = 0; i < lists.size; i++) {
      const start = lists.items[i];
      for (let at = start + cells[start]; at > start; at--) if (seen.get(cells[at]) !== stamp) this.note(cells[at]);
    }
    const { size } = found;
    const { hash } = this;
    if (size <= known) return earlier;
    for (let row = this.byHash.find(size, hash); row !== END; row = this.byHash.findNext(row)) {
      const set = this.byHash.value(row);
      let shared = 0;
      while (shared < size && seen.get(sets.at(set, shared)) === stamp) shared++;
      if (shared === size) return set;
    }
    found.sortUnique();
    const set = sets.intern(found.items, size);
    this.members.length = set + 1;
    this.byHash.add(size, hash, set);
    return set;
  }

  isSubset(a: PushSet, b: PushSet): boolean {
    const { sets } = this;
    if (a === b) return true;
    let matched = 0;
    for (let i = 0; i < sets.lengthOf(b) && matched < sets.lengthOf(a); i++)
      if (sets.at(b, i) === sets.at(a, matched)) matched++;
    return matched === sets.lengthOf(a);
  }

  membersOf(set: PushSet): readonly ConceptId[] {
    return (this.members[set] ??= Array.from({ length: this.sets.lengthOf(set) }, (_, i) => this.sets.at(set, i)));
  }

  appendTo(core: Scratch, set: PushSet): void {
    for (let i = 0, length = this.sets.lengthOf(set); i < length; i++) core.push(this.sets.at(set, i));
  }

  private note(concept: ConceptId): void {
    this.seen.set(concept, this.stamp);
    this.found.push(concept);
    this.hash = (this.hash + mix(1, concept)) | 0;
  }
}

/** What one label pushes, worked out once for each role, as many of its generators share theirs. */
export class LabelPushes {
  readonly pushers = new Scratch();
  private readonly setByRole = new Column();
  private readonly stampByRole = new Column();
  private stamp = 1;

  constructor(
    private readonly sets: PushSets,
    private readonly rules: Rules,
  ) {}

  /** To be called when `pushers` has changed. */
  refresh(): void {
    this.stamp++;
  }

  along(role: RoleId): PushSet {
    if (!this.rules.carriesPushes(role)) return NO_PUSHES;
    if (this.stampByRole.get(role) !== this.stamp) {
      this.stampByRole.set(role, this.stamp);
      this.setByRole.set(role, this.sets.of(this.pushers, role));
    }
    return this.setByRole.get(role);
  }
}
