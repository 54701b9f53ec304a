/** Turns the subsumers of each entity into groups and direct edges: the transitive reduction. */

import { IntList, type Ints } from '../../collections/arrays.js';
import type { Iri } from '../../owl/model.js';
import type { Task } from '../../owl/task.js';
import type { Hierarchy, HierarchyNode } from '../answers.js';

export const TOP_ENTITY = 0;
export const BOTTOM_ENTITY = 1;
/** How many entities are handled between two chances to stop. */
const SLICE = 8192;

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** For each of some numbered entities, all its subsumers but the top and bottom ones, itself included. */
export class Subsumers {
  settledCount = 0;
  private readonly pool: IntList;
  private readonly starts: Ints;
  /** Plus one, so that zero means "not known yet". Negative for an unsatisfiable entity. */
  private readonly counts: Ints;

  /** It starts from a former one, if there is any, and shares its lists, which never change. */
  constructor(size: number, former?: Subsumers) {
    this.pool = former?.pool ?? new IntList();
    this.starts = new Int32Array(size);
    this.counts = new Int32Array(size);
    if (former) {
      this.starts.set(former.starts);
      this.counts.set(former.counts);
    }
    this.set(BOTTOM_ENTITY, undefined);
  }

  forget(entity: number): void {
    this.counts[entity] = 0;
  }

  /** The entities whose lists differ from those of the one that this started from, and those that have one as a subsumer. */
  changedSince(former: Subsumers): Uint8Array {
    const { starts, counts } = this;
    const { cells } = this.pool;
    const isNew = new Uint8Array(starts.length);
    for (let entity = 0; entity < starts.length; entity++) {
      if (starts[entity] !== former.starts[entity] || counts[entity] !== former.counts[entity]) isNew[entity] = 1;
    }
    // Every entity has the top one as a subsumer, though no list says so.
    if (isNew[TOP_ENTITY] && this.count(TOP_ENTITY) + former.count(TOP_ENTITY) > 0) return isNew.fill(1);
    const changed = isNew.slice();
    for (let entity = 0; entity < starts.length; entity++) {
      for (let at = starts[entity], end = at + counts[entity] - 1; at < end; at++) changed[entity] |= isNew[cells[at]];
    }
    return changed;
  }

  /** Whether each entity has the same subsumers in both, in whatever order. */
  equals(other: Subsumers): boolean {
    const lastSeenFor = new Int32Array(this.counts.length).fill(-1);
    return this.counts.every((count, entity) => {
      if (count !== other.counts[entity]) return false;
      for (const each of this.of(entity)) lastSeenFor[each] = entity;
      return other.of(entity).every((each) => lastSeenFor[each] === entity);
    });
  }

  /** An unsatisfiable entity gets no list. */
  set(entity: number, subsumers: readonly number[] | undefined, count = subsumers?.length ?? 0): void {
    if (!this.isSettled(entity)) this.settledCount++;
    this.counts[entity] = subsumers ? count + 1 : -1;
    const start = (this.starts[entity] = this.pool.reserve(count));
    for (let i = 0; subsumers && i < count; i++) this.pool.cells[start + i] = subsumers[i];
  }

  isSettled(entity: number): boolean {
    return this.counts[entity] !== 0;
  }

  isUnsatisfiable(entity: number): boolean {
    return this.counts[entity] < 0;
  }

  count(entity: number): number {
    return Math.max(0, this.counts[entity] - 1);
  }

  at(entity: number, position: number): number {
    return this.pool.cells[this.starts[entity] + position];
  }

  of(entity: number): Ints {
    return this.pool.cells.subarray(this.starts[entity], this.starts[entity] + this.count(entity));
  }
}

interface Group extends HierarchyNode {
  parents: Group[];
  children: Group[];
}

/** Most groups have no children. Never added to. */
const NO_GROUPS: Group[] = [];

/**
 * A hierarchy, with the means to place other things in it. It is kept as flat tables, most of which an update can copy;
 * the linked groups are made only on demand.
 */
export class Taxonomy {
  /** One entity speaks for each group. These are in alphabetical order. */
  readonly leaders: number[] = [];
  private readonly leaderOf: Ints;
  /** By leader, for the few groups that have more than one member. */
  private readonly followers = new Map<number, Iri[]>();
  /** The entities in alphabetical order, and by entity its place there. */
  private readonly order: readonly number[];
  private readonly ranks: Ints;
  /** The lists of parents, which never change. */
  private readonly parents: IntList;
  private readonly parentStarts: Ints;
  private readonly parentCounts: Ints;
  private readonly covered: Ints;
  private stamp = 0;
  private linked: { readonly groups: Group[]; readonly hierarchy: Hierarchy } | undefined;

  private constructor(
    readonly iris: readonly Iri[],
    readonly subsumers: Subsumers,
    former?: Taxonomy,
  ) {
    this.leaderOf = new Int32Array(iris.length).fill(-1);
    this.covered = new Int32Array(iris.length);
    this.parents = former?.parents ?? new IntList();
    this.parentStarts = new Int32Array(iris.length);
    this.parentCounts = new Int32Array(iris.length);
    if (former) {
      this.parentStarts.set(former.parentStarts);
      this.parentCounts.set(former.parentCounts);
    }
    if (former?.order.length === iris.length) {
      ({ order: this.order, ranks: this.ranks } = former);
      return;
    }
    const order = former?.order.slice() ?? [];
    while (order.length < iris.length) order.push(order.length);
    this.order = order.sort((a, b) => compareText(iris[a], iris[b]));
    this.ranks = new Int32Array(iris.length);
    order.forEach((entity, rank) => (this.ranks[entity] = rank));
  }

  /** If the subsumers started from those of a former taxonomy, that saves sorting, and finding most parents. */
  static *build(iris: readonly Iri[], subsumers: Subsumers, former?: Taxonomy): Task<Taxonomy> {
    const taxonomy = new Taxonomy(iris, subsumers, former);
    const changed = former ? subsumers.changedSince(former.subsumers) : new Uint8Array(iris.length).fill(1);
    const open = taxonomy.formGroups(changed, former?.leaderOf ?? taxonomy.leaderOf);
    for (let start = 0; start < open.length; start += SLICE) {
      yield;
      for (const leader of open.slice(start, start + SLICE)) taxonomy.findParents(leader);
    }
    return taxonomy;
  }

  get hierarchy(): Hierarchy {
    return (this.linked ??= this.link()).hierarchy;
  }

  /** By entity. */
  get groups(): readonly HierarchyNode[] {
    return (this.linked ??= this.link()).groups;
  }

  /** A new list. */
  membersOf(leader: number): Iri[] {
    const followers = this.followers.size > 0 ? this.followers.get(leader) : undefined;
    return followers ? [this.iris[leader], ...followers] : [this.iris[leader]];
  }

  parentCount(leader: number): number {
    return this.parentCounts[leader];
  }

  parentAt(leader: number, position: number): number {
    return this.parents.cells[this.parentStarts[leader] + position];
  }

  /** The groups of some entities, sorted, without the top one. The entities must be closed under equivalence. */
  groupsOf(entities: readonly number[]): HierarchyNode[] {
    const { groups } = this;
    return this.sorted(entities.filter((entity) => this.leaderOf[entity] === entity)).map((leader) => groups[leader]);
  }

  /** The lowest groups among some entities, which must be closed under subsumption; the top one if there is no other. */
  lowest(entities: ArrayLike<number>): HierarchyNode[] {
    const { groups } = this;
    return this.lowestLeaders(entities, TOP_ENTITY).map((leader) => groups[leader]);
  }

  private lowestLeaders(entities: ArrayLike<number>, except: number): number[] {
    const { subsumers, covered, leaderOf } = this;
    const stamp = ++this.stamp;
    const found: number[] = [];
    covered[except] = stamp;
    for (;;) {
      // What has most subsumers lies below none of the others, and covers most.
      let next = TOP_ENTITY;
      for (let i = 0; i < entities.length; i++) {
        const entity = entities[i];
        if (covered[entity] === stamp || leaderOf[entity] !== entity) continue;
        if (next === TOP_ENTITY || subsumers.count(entity) > subsumers.count(next)) next = entity;
      }
      if (next === TOP_ENTITY) return found.length === 0 ? [TOP_ENTITY] : this.sorted(found);
      found.push(next);
      for (let i = subsumers.count(next) - 1; i >= 0; i--) covered[subsumers.at(next, i)] = stamp;
    }
  }

  private sorted(leaders: number[]): number[] {
    return leaders.length > 1 ? leaders.sort((a, b) => this.ranks[a] - this.ranks[b]) : leaders;
  }

  /** Returns the leaders whose parents are yet to be found. */
  private formGroups(changed: Uint8Array, formerLeaders: Ints): number[] {
    const { iris, subsumers, leaderOf, order, followers } = this;
    const open: number[] = [];
    this.lead(TOP_ENTITY);
    this.lead(BOTTOM_ENTITY);
    for (let rank = 0; rank < order.length; rank++) {
      const entity = order[rank];
      if (leaderOf[entity] < 0) {
        if (changed[entity] === 0) leaderOf[entity] = formerLeaders[entity];
        else if (subsumers.isUnsatisfiable(entity)) leaderOf[entity] = BOTTOM_ENTITY;
        else open.push(this.lead(entity));
      }
      const leader = leaderOf[entity];
      if (leader === entity) this.leaders.push(entity);
      else if (!followers.get(leader)?.push(iris[entity])) followers.set(leader, [iris[entity]]);
    }
    return open;
  }

  /** A subsumer has no subsumers but the entity's own, so one with as many is equivalent. */
  private lead(entity: number): number {
    const { subsumers, leaderOf } = this;
    const count = subsumers.count(entity);
    for (let i = 0; i < count; i++) {
      if (subsumers.count(subsumers.at(entity, i)) === count) leaderOf[subsumers.at(entity, i)] = entity;
    }
    return (leaderOf[entity] = entity);
  }

  private findParents(leader: number): void {
    const found = this.lowestLeaders(this.subsumers.of(leader), leader);
    this.parentStarts[leader] = this.parents.size;
    this.parentCounts[leader] = found.length;
    for (const parent of found) this.parents.push(parent);
  }

  private link(): { groups: Group[]; hierarchy: Hierarchy } {
    const { leaders, leaderOf } = this;
    const groups = new Array<Group>(leaderOf.length);
    const nodes = leaders.map(
      (leader): Group =>
        (groups[leader] = { members: this.membersOf(leader), parents: NO_GROUPS, children: NO_GROUPS }),
    );
    if (this.followers.size > 0) leaderOf.forEach((leader, entity) => (groups[entity] = groups[leader]));
    for (const leader of leaders) {
      const group = groups[leader];
      for (let at = 0; at < this.parentCount(leader); at++) {
        const parent = groups[this.parentAt(leader, at)];
        if (at === 0) group.parents = [parent];
        else group.parents.push(parent);
        if (parent.children === NO_GROUPS) parent.children = [group];
        else parent.children.push(group);
      }
    }
    return { groups, hierarchy: { top: groups[TOP_ENTITY], bottom: groups[BOTTOM_ENTITY], nodes } };
  }
}
