/**
 * A summary lets one individual stand for all that are alike. Names need not differ, so a model of the summary is a model
 * of the data, and what the summary does not entail of a representative is not entailed of those it stands for (Fokoue,
 * Kershenbaum, Ma, Schonberg and Srinivas 2006).
 *
 * That holds for any grouping, and with any further assertions. This one keeps the summary from saying much more: a group
 * has one sure label, and the same groups as neighbours wherever that label counts them. When the data changes, the
 * summary only grows: whoever no longer fits their group gets a new one.
 *
 * It leaves out the edges whose roles are not active, so a model of it counts only if `wake` then finds nothing to add.
 */

import { Column, Scratch } from '../collections/arrays.js';
import { Interner } from '../collections/interner.js';
import { END } from '../collections/lists.js';
import { type IndividualId, inverse, type RoleId, TOP } from '../knowledge-base/ids.js';
import { HUB } from '../knowledge-base/individuals.js';
import { Assertions, type Excerpt, type KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { ActiveRoles } from './active-roles.js';
import { isValueFact, type SureLabel } from './label-table.js';
import type { SureLabels } from './sure-labels.js';

const MAX_REFINEMENTS = 4;
/** Unless it has few groups, a summary may have only so many for each individual. */
const MAX_SHARE = 0.25;
const FEW_GROUPS = 200;
const MAX_GROUPS = 5000;
/** How many groups may be added later. */
const SPARE_GROUPS = 400;
const NO_GROUP = -1;

/** Those that concepts name or that must differ. Each stands for itself, whatever changes. */
function pinnedIn({ individuals, assertions }: KnowledgeBase): Set<IndividualId> {
  return new Set([HUB, ...individuals.inConcepts, ...assertions.distinctGroups.flat()]);
}

/** Those that get a group of their own, or nothing if they are too many for a summary. */
export function singletonsIn(kb: KnowledgeBase): Set<IndividualId> | undefined {
  const singletons = pinnedIn(kb);
  for (let at = 0, { cells, size } = kb.assertions.facts; at < size; at += 2) {
    if (isValueFact(cells[at + 1], kb)) singletons.add(cells[at]);
  }
  return singletons.size > mostGroups(kb) ? undefined : singletons;
}

function mostGroups({ individuals }: KnowledgeBase): number {
  return Math.min(MAX_GROUPS, FEW_GROUPS + MAX_SHARE * individuals.statedCount);
}

export interface Group {
  readonly representative: IndividualId;
  label: SureLabel;
  /** How many individuals are in it. */
  size: number;
}

export class Summary implements Excerpt {
  readonly assertions = new Assertions();
  readonly groups: Group[] = [];
  readonly members: readonly IndividualId[];
  readonly pinned: ReadonlySet<IndividualId>;
  /** By individual, the number of its group plus one. */
  private readonly numbers = new Column();
  private readonly roles: ActiveRoles;
  private readonly capacity: number;
  /** By role, a bit for every pair of groups that it has an edge between. */
  private readonly known: (Int32Array | undefined)[];

  private constructor(
    private readonly kb: KnowledgeBase,
    private readonly sure: SureLabels,
    representatives: Int32Array,
  ) {
    for (let individual = 0; individual < representatives.length; individual++) {
      const representative = representatives[individual];
      if (representative === individual) this.addGroup(individual, individual);
      else this.join(individual, this.numberOf(representative));
    }
    this.members = this.groups.map(({ representative }) => representative);
    this.pinned = pinnedIn(kb);
    this.roles = new ActiveRoles(kb);
    this.capacity = this.groups.length + SPARE_GROUPS;
    this.known = new Array(kb.roles.size);
    for (const group of kb.assertions.distinctGroups) this.assertions.distinctGroups.push(group);
  }

  /** None if it would be large. */
  static of(kb: KnowledgeBase, sure: SureLabels, singletons: ReadonlySet<IndividualId>): Summary | undefined {
    const { individuals } = kb;
    const representatives = new Int32Array(individuals.statedCount).fill(NO_GROUP);
    for (const individual of [...singletons, ...sure.equated]) representatives[individual] = individual;
    const firstWith = new Int32Array(2 * sure.table.size).fill(NO_GROUP);
    for (let individual = 0; individual < representatives.length; individual++) {
      if (representatives[individual] !== NO_GROUP) continue;
      const id = 2 * sure.labels[individual].id + Number(sure.counters.has(individual));
      if (firstWith[id] === NO_GROUP) firstWith[id] = individual;
      representatives[individual] = firstWith[id];
    }
    refine(representatives, sure);
    const summary = new Summary(kb, sure, representatives);
    if (summary.groups.length > mostGroups(kb)) return undefined;
    for (const member of summary.members) summary.addFacts(member);
    const newcomers = [...individuals.named.values(), ...individuals.anonymous.values()].filter(
      (individual) => individual >= individuals.statedCount && individual < sure.labels.length,
    );
    for (const individual of newcomers) summary.move(individual);
    if (summary.groups.length > summary.capacity) return undefined;
    summary.addAllEdges();
    return summary;
  }

  /** Adds the edges of roles that have become active, and tells whether there were any. */
  wake(): boolean {
    const { size } = this.assertions.edges;
    if (this.roles.wake().some((role) => this.sure.assertedRoles.has(role))) this.addAllEdges();
    return this.assertions.edges.size > size;
  }

  /** None for one that nothing has been said of. */
  groupOf(individual: IndividualId): Group | undefined {
    return this.groups[this.numberOf(individual)];
  }

  /** Grows until it is a summary of the data as that is now. False if there is no room for that. */
  follow(touched: ReadonlySet<IndividualId>): boolean {
    const { groups, sure, pinned, capacity } = this;
    const { edges, labels, valueFacts } = sure;
    const firstNew = groups.length;
    const due = new Set(touched);
    const setApart = (individual: IndividualId): void => {
      if (pinned.has(individual) || this.numberOf(individual) >= firstNew) return;
      this.move(individual);
      // It may have been looked at already, in its old group.
      due.delete(individual);
      due.add(individual);
    };
    for (const individual of touched) {
      if (this.groupOf(individual)?.label === labels[individual] && valueFacts.first(individual) === END) continue;
      if (pinned.has(individual)) this.addFacts(individual);
      else setApart(individual);
    }
    // Whoever counts a neighbour from a new group would otherwise merge it with the old one.
    for (const individual of due) {
      for (let row = edges.first(individual); row !== END; row = edges.next(row)) {
        const [role, other] = [edges.key(row), edges.value(row)];
        if (groups.length > capacity) return false;
        if (sure.counts(individual, role) && !this.hasEdge(individual, role, other)) setApart(individual);
        if (sure.counts(other, inverse(role)) && !this.hasEdge(individual, role, other)) setApart(other);
      }
    }
    if (groups.length > capacity) return false;
    for (const individual of due) {
      for (let row = edges.first(individual); row !== END; row = edges.next(row))
        this.addEdge(individual, edges.key(row), edges.value(row));
    }
    return true;
  }

  /** What is sure of the pinned individuals. It follows from the data. */
  core(): Excerpt {
    const { pinned } = this;
    const { labels, edges } = this.sure;
    const assertions = new Assertions();
    for (const individual of pinned) {
      for (const concept of labels[individual].core) assertions.addFact(individual, concept);
      for (let row = edges.first(individual); row !== END; row = edges.next(row)) {
        if (!(edges.key(row) & 1) && pinned.has(edges.value(row)))
          assertions.addEdge(individual, edges.key(row), edges.value(row));
      }
    }
    for (const group of this.assertions.distinctGroups) assertions.distinctGroups.push(group);
    return { assertions, members: [...pinned] };
  }

  /** Whether the core is no weaker for some removals. To be asked before `follow`. */
  hasSameCore({ edges: { cells, size } }: Assertions): boolean {
    const { pinned } = this;
    for (let at = 0; at < size; at += 3) if (pinned.has(cells[at]) && pinned.has(cells[at + 2])) return false;
    return [...pinned].every((individual) => this.groupOf(individual)!.label === this.sure.labels[individual]);
  }

  private numberOf(individual: IndividualId): number {
    return this.numbers.get(individual) - 1;
  }

  private addGroup(individual: IndividualId, representative: IndividualId): void {
    this.join(individual, this.groups.push({ representative, label: this.sure.labels[individual], size: 0 }) - 1);
  }

  private join(individual: IndividualId, number: number): void {
    this.numbers.set(individual, number + 1);
    this.groups[number].size++;
  }

  /** Gives an individual a group of its own, which a fresh one represents. */
  private move(individual: IndividualId): void {
    const old = this.groupOf(individual);
    if (old) old.size--;
    this.addGroup(individual, this.kb.individuals.fresh());
    this.addFacts(individual);
  }

  /** For a group's first member. Only one that is alone in its group has data values. */
  private addFacts(individual: IndividualId): void {
    const { labels, valueFacts } = this.sure;
    const group = this.groupOf(individual)!;
    group.label = labels[individual];
    // A fresh representative has no node unless something is said of it.
    for (const concept of [TOP, ...group.label.core, ...valueFacts.valuesOf(individual)])
      this.assertions.addFact(group.representative, concept);
  }

  private addAllEdges(): void {
    for (let at = 0, { cells, size } = this.kb.assertions.edges; at < size; at += 3)
      this.addEdge(cells[at], cells[at + 1], cells[at + 2]);
  }

  private addEdge(subject: IndividualId, role: RoleId, object: IndividualId): void {
    if (!this.roles.isActive[role] || this.hasEdge(subject, role, object)) return;
    if (role & 1) return this.addEdge(object, inverse(role), subject);
    const { capacity, groups } = this;
    const [source, target] = [this.numberOf(subject), this.numberOf(object)];
    const pair = source * capacity + target;
    (this.known[role] ??= new Int32Array(((capacity * capacity) >> 5) + 1))[pair >> 5] |= 1 << pair;
    this.assertions.addEdge(groups[source].representative, role, groups[target].representative);
  }

  private hasEdge(subject: IndividualId, role: RoleId, object: IndividualId): boolean {
    if (role & 1) return this.hasEdge(object, inverse(role), subject);
    const bits = this.known[role];
    const pair = this.numberOf(subject) * this.capacity + this.numberOf(object);
    return bits !== undefined && (bits[pair >> 5] & (1 << pair)) !== 0;
  }
}

/** Splits groups by the groups of their counted neighbours. The first of a new group becomes its representative. */
function refine(representatives: Int32Array, sure: SureLabels): void {
  const { edges } = sure;
  const counters = [...sure.counters].filter((individual) => individual < representatives.length).sort((a, b) => a - b);
  const key = new Scratch();
  for (let round = 0, count = 0; counters.length > 0 && round < MAX_REFINEMENTS; round++) {
    const before = representatives.slice();
    const keys = new Interner();
    const firstOf: IndividualId[] = [];
    for (const individual of counters) {
      key.size = 0;
      for (let row = edges.first(individual); row !== END; row = edges.next(row)) {
        if (sure.counts(individual, edges.key(row))) key.push(before[edges.value(row)] ?? NO_GROUP);
      }
      key.sortUnique();
      key.push(before[individual]);
      representatives[individual] = firstOf[keys.intern(key.items, key.size)] ??= individual;
    }
    if (count === (count = keys.size)) return;
  }
}
