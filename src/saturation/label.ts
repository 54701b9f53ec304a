/**
 * The label of the one context being worked on, and the rules that stay within it. Membership is a stamp by concept, so
 * it needs no hashing and nothing is cleared between contexts.
 *
 * Each rule adds only what follows from the label: unary and binary rules, pushes around loops, and the last disjunct
 * left.
 */

import { grown, type Ints, Scratch } from '../collections/arrays.js';
import { END } from '../collections/lists.js';
import { Action, Shelf } from '../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, inverse, not, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Context } from './contexts.js';

/** The state of a closed label in which nothing has clashed or needs search. */
interface Mark {
  readonly size: number;
  readonly sizes: readonly number[];
  readonly hasDataGenerators: boolean;
}

export class Label {
  items: Ints = new Int32Array(256);
  size = 0;
  isUnsatisfiable = false;
  /** Set when the label has something that saturation cannot judge, such as a nominal. */
  needsSearch = false;
  hasDataGenerators = false;
  values: ConceptId = TOP;
  readonly disjunctions = new Scratch();
  readonly generators = new Scratch();
  readonly limits = new Scratch();
  /** The roles of its self loops, both ways. */
  readonly loops = new Scratch();

  private readonly watches = new Scratch();
  private closedSize = 0;
  /** How many pushers have been round all the loops. */
  private loopedCount = 0;
  private isData = false;
  private stamp = 0;
  private stamps: Ints = new Int32Array(256);
  private readonly pushed = new Scratch();

  constructor(
    private readonly kb: KnowledgeBase,
    readonly pushers: Scratch,
  ) {}

  load(context: Context, pool: Ints): void {
    this.stamp++;
    this.isData = context.isData;
    this.isUnsatisfiable = context.isUnsatisfiable;
    this.needsSearch = false;
    this.values = TOP;
    this.hasDataGenerators = false;
    this.watches.size = 0;
    this.pushers.size = this.disjunctions.size = this.generators.size = this.limits.size = this.loops.size = 0;
    const { start, size } = context;
    if (this.stamps.length < this.kb.concepts.size) this.stamps = grown(this.stamps, this.kb.concepts.size);
    if (this.items.length < size) this.items = grown(this.items, size);
    const { stamps, items, stamp } = this;
    for (let i = 0; i < size; i++) {
      const concept = (items[i] = pool[start + i]);
      stamps[concept] = stamp;
      this.sort(concept);
    }
    this.closedSize = this.size = size;
  }

  /** Not for a data context. */
  mark(): Mark {
    return { size: this.size, sizes: this.lists().map(({ size }) => size), hasDataGenerators: this.hasDataGenerators };
  }

  undo({ size, sizes, hasDataGenerators }: Mark): void {
    while (this.size > size) this.stamps[this.items[--this.size]] = 0;
    this.lists().forEach((list, at) => (list.size = sizes[at]));
    this.closedSize = size;
    this.loopedCount = 0;
    this.hasDataGenerators = hasDataGenerators;
    this.isUnsatisfiable = this.needsSearch = false;
  }

  has(concept: ConceptId): boolean {
    return concept < this.stamps.length && this.stamps[concept] === this.stamp;
  }

  add(concept: ConceptId): void {
    if (concept >= this.stamps.length) this.stamps = grown(this.stamps, (concept | 1) + 1);
    const { stamps } = this;
    if (stamps[concept] === this.stamp || concept === TOP) return;
    if (concept === BOTTOM || stamps[not(concept)] === this.stamp) this.isUnsatisfiable = true;
    stamps[concept] = this.stamp;
    if (this.size === this.items.length) this.items = grown(this.items, 0);
    this.items[this.size++] = concept;
  }

  addAll(concepts: readonly ConceptId[], count: number): void {
    for (let i = 0; i < count; i++) this.add(concepts[i]);
  }

  addConsequencesOf(concept: ConceptId): void {
    const { unary } = this.kb.rules;
    for (let row = unary.first(concept); row !== END; row = unary.next(row)) this.add(unary.value(row));
  }

  /** Applies the rules until nothing new comes, and tells whether anything was new. */
  close(): boolean {
    const before = this.closedSize;
    while (this.closedSize < this.size && !this.isUnsatisfiable) {
      while (this.closedSize < this.size) {
        const concept = this.items[this.closedSize++];
        this.sort(concept);
        this.addConsequencesOf(concept);
        this.combine(concept);
      }
      if (this.loops.size > 0) this.pushAroundLoops();
      if (this.watches.size > 0 && !this.isUnsatisfiable) this.placeValues();
      for (let i = 0; i < this.disjunctions.size; i++) this.propagate(this.disjunctions.items[i]);
    }
    return this.closedSize > before;
  }

  /** Whether every disjunction holds, and every data range is decided, without any choice that could matter. */
  settlesDisjunctions(): boolean {
    const { expansion, data, rangeIndex } = this.kb;
    const sure = this.values;
    for (let i = 0; i < this.watches.size; i++) {
      const { witnesses, unavoided } = rangeIndex.place(this.watches.items[i], sure);
      this.values = data.meet(this.values, witnesses);
      if (unavoided.length > 0 || this.values === BOTTOM) return false;
    }
    for (let i = 0; i < this.disjunctions.size; i++) {
      const options = expansion.options(this.disjunctions.items[i]);
      if (options.some((option) => this.has(option))) continue;
      if (!this.isData) return false;
      // No rule hangs on a set, so a data value is free to lie in any that is left to it.
      const set = options.find((option) => data.isSet(option) && data.meet(this.values, option) !== BOTTOM);
      if (set === undefined) return false;
      this.values = data.meet(this.values, set);
    }
    return true;
  }

  private lists(): Scratch[] {
    return [this.pushers, this.disjunctions, this.generators, this.limits, this.loops];
  }

  private sort(concept: ConceptId): void {
    const action = this.kb.expansion.action(concept);
    if (action === Action.Push) this.pushers.push(concept);
    else if (action !== Action.None) this.sortByAction(concept, action);
  }

  private sortByAction(concept: ConceptId, action: Action): void {
    const { expansion, concepts, roles, data } = this.kb;
    switch (action) {
      case Action.Generate:
      case Action.Link:
        this.hasDataGenerators ||= roles.isData(concepts.role(concept));
        return this.generators.push(concept);
      case Action.Disjunction:
        return this.disjunctions.push(concept);
      case Action.AtMost:
        return this.limits.push(concept);
      case Action.Self:
        this.loopedCount = 0;
        this.loops.push(concepts.role(concept));
        this.loops.push(inverse(concepts.role(concept)));
        break;
      case Action.Data:
        this.values = data.meet(this.values, concept);
        this.isUnsatisfiable ||= this.values === BOTTOM;
        break;
      case Action.Watch:
        this.watches.push(concept);
        break;
      default:
        this.needsSearch ||= action !== Action.Opaque;
    }
    if (expansion.shelf(concept) === Shelf.Universal) this.pushers.push(concept);
  }

  /** Fires binary rules, from whichever is shorter: the concept's partners or the label. */
  private combine(concept: ConceptId): void {
    const { rules } = this.kb;
    const { binary } = rules;
    const partners = rules.partnerCount(concept);
    if (partners === 0) return;
    if (partners <= 3 * this.closedSize) {
      for (let row = binary.first(concept); row !== END; row = binary.next(row)) {
        if (this.has(binary.key(row))) this.add(binary.value(row));
      }
      return;
    }
    for (let i = 0; i < this.closedSize; i++) {
      for (let row = binary.find(concept, this.items[i]); row !== END; row = binary.findNext(row)) {
        this.add(binary.value(row));
      }
    }
  }

  private placeValues(): void {
    for (let i = 0; i < this.watches.size; i++) {
      for (const { inside } of this.kb.rangeIndex.place(this.watches.items[i], this.values).within) this.add(inside);
    }
  }

  private pushAroundLoops(): void {
    const { pushed, pushers, loops } = this;
    pushed.size = 0;
    for (let i = 0; i < loops.size; i++) {
      for (let j = this.loopedCount; j < pushers.size; j++)
        this.kb.rules.collectPushes(pushers.items[j], loops.items[i], pushed);
    }
    this.loopedCount = pushers.size;
    this.addAll(pushed.items, pushed.size);
  }

  private propagate(disjunction: ConceptId): void {
    const { expansion, data } = this.kb;
    let last = BOTTOM;
    const options = expansion.options(disjunction);
    for (let i = 0; i < options.length; i++) {
      const option = options[i];
      if (this.has(not(option))) continue;
      if (this.isData && data.isSet(option) && data.meet(this.values, option) === BOTTOM) continue;
      if (last !== BOTTOM) return;
      last = option;
    }
    this.add(last);
  }
}
