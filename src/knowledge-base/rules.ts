/**
 * The four shapes of rule that absorption leaves (Steigmiller, Glimm and Liebig 2013, §3, with pushes and ranges for
 * its universal restrictions).
 */

import { Column, IntList, type Scratch, sortUnique } from '../collections/arrays.js';
import { END, Lists } from '../collections/lists.js';
import { Relation } from '../collections/relation.js';
import { type Concepts, Kind } from './concepts.js';
import { BOTTOM, type ConceptId, inverse, type RoleId, TOP } from './ids.js';
import type { Roles } from './roles.js';

/** A rule that was added or taken back. It fires in a label with both concepts; for most, the partner is TOP. */
export interface RuleEdit {
  readonly trigger: ConceptId;
  readonly partner: ConceptId;
  /** False if there was no such rule to take back. */
  readonly isDone: boolean;
}

/** The deterministic rules that axioms are absorbed into. Saturation and tableau both run on these tables. */
export class Rules {
  /** `A ⊑ C`: by A, the values C. Those of TOP hold everywhere. */
  readonly unary = new Lists();
  /** `A ⊓ B ⊑ C`: by A, the key B and the value C, and the same by B. */
  readonly binary = new Relation();
  /** `A ⊑ ∀r.C` along single edges: by A, the key r and the value C. */
  readonly pushes = new Lists();
  /** `⊤ ⊑ ∀r.C` along single edges: by r, the values C. */
  readonly ranges = new Lists();

  private readonly partnerCounts = new Column();
  private readonly excluding = new Column();
  private readonly pushedRoles = new Column();
  /** By concept, a bit for each role that it pushes along, modulo 32. */
  private readonly pushMasks = new Column();
  /**
   * Concepts with several pushes are numbered from 1 as they are asked about, so that a table for each role stays small.
   * One with a single push has minus the start of its only list.
   */
  private readonly pusherNumbers = new Column();
  private pusherCount = 0;
  /** By role and pusher, where in `pushLists` its pushes along an edge with that role start. */
  private readonly pushListStarts: (Column | undefined)[] = [];
  /** Each list has its length first, and a single push has its role after it. The list at zero is empty. */
  readonly pushLists = new IntList();
  private readonly rangeClosures: (ConceptId[] | undefined)[] = [];
  private edits: RuleEdit[] | undefined;
  private takesBack = false;

  constructor(
    private readonly concepts: Concepts,
    private readonly roles: Roles,
  ) {
    this.pushLists.push(0);
  }

  /** Lists the rules that some work adds. With `takesBack`, each is taken back instead. Ranges are not covered. */
  edit(takesBack: boolean, work: () => void): RuleEdit[] {
    const edits: RuleEdit[] = (this.edits = []);
    this.takesBack = takesBack;
    work();
    this.edits = undefined;
    this.takesBack = false;
    return edits;
  }

  addUnary(trigger: ConceptId, consequence: ConceptId): void {
    if (this.concepts.kind(consequence) === Kind.And) {
      for (const conjunct of this.concepts.operands(consequence)) this.addUnary(trigger, conjunct);
    } else if (consequence !== TOP && consequence !== trigger) {
      this.enter(this.unary, trigger, consequence, 0);
    }
  }

  addBinary(a: ConceptId, b: ConceptId, consequence: ConceptId): void {
    const isDone = this.enterPartner(a, b, consequence) && this.enterPartner(b, a, consequence);
    this.edits?.push({ trigger: a, partner: b, isDone });
  }

  addPush(trigger: ConceptId, role: RoleId, consequence: ConceptId): void {
    if (this.pusherNumbers.get(trigger) !== 0) this.pusherNumbers.set(trigger, 0);
    this.pushMasks.set(trigger, this.pushMasks.get(trigger) | (1 << role));
    if (!this.carriesPushes(role)) for (const sub of this.roles.subsOf(role)) this.pushedRoles.set(sub, 1);
    for (const conjunct of this.concepts.conjuncts(consequence)) this.enter(this.pushes, trigger, conjunct, role);
  }

  addRange(role: RoleId, consequence: ConceptId): void {
    if (consequence === TOP) return;
    for (const conjunct of this.concepts.conjuncts(consequence)) this.ranges.add(role, conjunct);
  }

  partnerCount(concept: ConceptId): number {
    return this.partnerCounts.get(concept);
  }

  /** Whether a binary rule forbids it together with some other concept. */
  excludesAny(concept: ConceptId): boolean {
    return this.excluding.get(concept) !== 0;
  }

  excludes(a: ConceptId, b: ConceptId): boolean {
    const { binary } = this;
    for (let row = binary.find(a, b); row !== END; row = binary.findNext(row)) {
      if (binary.value(row) === BOTTOM) return true;
    }
    return false;
  }

  /** Whether any rule so far pushes something along an edge with this role. */
  carriesPushes(role: RoleId): boolean {
    return this.pushedRoles.get(role) !== 0;
  }

  /** Where `pushLists` has what a concept pushes along an edge with the role. Its rules must be complete. */
  pushListOf(concept: ConceptId, role: RoleId): number {
    if ((this.pushMasks.get(concept) & this.roles.maskOf(role)) === 0) return 0;
    const number = this.pusherNumbers.get(concept) || this.numberPusher(concept);
    if (number < 0) return this.roles.isSub(role, this.pushLists.cells[2 - number]) ? -number : 0;
    return this.pushListStarts[role]?.get(number) || this.listPushes(concept, role);
  }

  /** Appends where the lists of those concepts start that push anything along an edge with the role. */
  collectPushLists({ items, size }: Scratch, role: RoleId, into: Scratch): void {
    const { pushMasks, pusherNumbers } = this;
    const mask = this.roles.maskOf(role);
    const starts = this.pushListStarts[role];
    for (let i = 0; i < size; i++) {
      if ((pushMasks.get(items[i]) & mask) === 0) continue;
      const number = pusherNumbers.get(items[i]);
      const start = (number > 0 && starts?.get(number)) || this.pushListOf(items[i], role);
      if (this.pushLists.cells[start] > 0) into.push(start);
    }
  }

  /** Appends what one concept pushes, and tells whether there were any. */
  collectPushes(concept: ConceptId, role: RoleId, into: Scratch): boolean {
    const start = this.pushListOf(concept, role);
    if (start === 0) return false;
    const { cells } = this.pushLists;
    for (let at = start + 1; at <= start + cells[start]; at++) into.push(cells[at]);
    return cells[start] > 0;
  }

  /** What holds at the end of each edge with this role. To be asked once all ranges are in. */
  rangesOf(role: RoleId): readonly ConceptId[] {
    while (this.rangeClosures.length <= role) this.rangeClosures.push(undefined);
    return this.rangeClosures[role] ?? this.closeRanges(role);
  }

  domainsOf(role: RoleId): readonly ConceptId[] {
    return this.rangesOf(inverse(role));
  }

  private numberPusher(concept: ConceptId): number {
    const { pushes, pushLists } = this;
    const first = pushes.first(concept);
    const isSingle = first !== END && pushes.next(first) === END;
    const number = isSingle ? -pushLists.size : ++this.pusherCount;
    if (isSingle) {
      pushLists.push(1);
      pushLists.push(pushes.value(first));
      pushLists.push(pushes.key(first));
    }
    this.pusherNumbers.set(concept, number);
    return number;
  }

  private listPushes(concept: ConceptId, role: RoleId): number {
    const { pushes, pushLists, pushListStarts, pusherNumbers } = this;
    const start = pushLists.reserve(1);
    for (let row = pushes.first(concept); row !== END; row = pushes.next(row)) {
      if (!this.roles.isSub(role, pushes.key(row))) continue;
      if (pushLists.size === start + 1 || pushLists.cells[pushLists.size - 1] !== pushes.value(row))
        pushLists.push(pushes.value(row));
    }
    pushLists.cells[start] = pushLists.size - start - 1;
    while (pushListStarts.length <= role) pushListStarts.push(undefined);
    (pushListStarts[role] ??= new Column()).set(pusherNumbers.get(concept), start);
    return start;
  }

  private closeRanges(role: RoleId): ConceptId[] {
    const ranges = this.roles.supersOf(role).flatMap((sup) => this.ranges.valuesOf(sup));
    if (this.roles.areDisjoint(role, role)) ranges.push(BOTTOM);
    return (this.rangeClosures[role] = sortUnique(ranges));
  }

  private enter(table: Lists, trigger: ConceptId, consequence: ConceptId, role: RoleId): void {
    let isDone = true;
    if (this.takesBack) isDone = table.remove(trigger, consequence, role);
    else table.add(trigger, consequence, role);
    this.edits?.push({ trigger, partner: TOP, isDone });
  }

  /** A binary rule that is taken back stays, with nothing to say. */
  private enterPartner(concept: ConceptId, partner: ConceptId, consequence: ConceptId): boolean {
    const { binary } = this;
    if (this.takesBack) {
      let row = binary.find(concept, partner);
      while (row !== END && binary.value(row) !== consequence) row = binary.findNext(row);
      if (row !== END) binary.setValue(row, TOP);
      return row !== END;
    }
    binary.add(concept, partner, consequence);
    this.partnerCounts.set(concept, this.partnerCounts.get(concept) + 1);
    if (consequence === BOTTOM) this.excluding.set(concept, 1);
    return true;
  }
}
