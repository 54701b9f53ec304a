/**
 * What is sure of each individual, found without a completion graph. An individual's label is the context of all that it
 * has been told, by its assertions, along its edges, and by those that a function makes it equal to. It misses what
 * follows by cases, or from a data value.
 *
 * Each growth of a label notes whom it came from. When an assertion goes, all that grew from it start again, and the
 * others still have their reasons (delete and rederive: Gupta, Mumick and Subrahmanian 1993).
 */

import Queue from 'mnemonist/queue';
import { Column } from '../collections/arrays.js';
import { END, Lists } from '../collections/lists.js';
import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, type IndividualId, inverse, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { Assertions, KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Task } from '../owl/task.js';
import { isValueFact, LabelTable, type SureLabel } from './label-table.js';
import type { Saturation } from './saturation.js';

/** How many individuals are worked on between two chances to stop. */
const SLICE = 256;

const enum Due {
  No,
  /** A neighbour that it counts has grown. */
  ToMerge,
  HasGrown,
}

export class SureLabels {
  readonly table: LabelTable;
  /** By individual. */
  readonly labels: SureLabel[] = [];
  /** By individual, the concepts that it is asserted to have, apart from its data values. */
  private readonly facts = new Lists();
  readonly valueFacts = new Lists();
  /** By individual, each role with the individual that it leads to. An edge is listed at both its ends. */
  readonly edges = new Lists();
  /** The roles of all edges that have been asserted. */
  readonly assertedRoles = new Set<RoleId>();
  /** Those that were found equal to another. */
  readonly equated = new Set<IndividualId>();
  /** Those that were found to have a neighbour that they count. */
  readonly counters = new Set<IndividualId>();
  /** If so, the assertions are inconsistent, and the labels unfinished. */
  hasClash = false;

  private readonly empty: SureLabel;
  /** By individual, those that are said to be the same. */
  private readonly synonyms = new Lists();
  /** By individual, those that grew because of it. */
  private readonly dependants = new Lists();
  private readonly queue = new Queue<IndividualId>();
  private readonly due = new Column();
  private touched: Set<IndividualId> | undefined;

  constructor(
    private readonly kb: KnowledgeBase,
    saturation: Saturation,
  ) {
    this.table = new LabelTable(kb, saturation);
    this.empty = this.table.labelOf([]);
  }

  *find(): Task<void> {
    this.enter(this.kb.assertions);
    yield* this.derive([...this.labels.keys()]);
  }

  /** Follows edits that name no nominal as a concept. Returns those whose label or assertions may have changed. */
  *follow(added: Assertions, removed: Assertions): Task<Set<IndividualId>> {
    const { facts, valueFacts, edges, labels, dependants } = this;
    for (let at = 0, { cells, size } = removed.facts; at < size; at += 2) {
      if (!facts.remove(cells[at], cells[at + 1])) valueFacts.remove(cells[at], cells[at + 1]);
    }
    for (let at = 0, { cells, size } = removed.edges; at < size; at += 3) {
      edges.remove(cells[at], cells[at + 2], cells[at + 1]);
      edges.remove(cells[at + 2], cells[at], inverse(cells[at + 1]));
    }
    this.enter(added);
    const deleted = new Set(removed.individuals());
    for (const individual of deleted) {
      for (const dependant of dependants.valuesOf(individual)) deleted.add(dependant);
      dependants.clear(individual);
      labels[individual] = this.empty;
    }
    const touched = (this.touched = new Set([...deleted, ...added.individuals()]));
    const told = [...touched];
    for (const individual of deleted) {
      for (let row = edges.first(individual); row !== END; row = edges.next(row))
        this.push(edges.value(row), inverse(edges.key(row)), individual);
    }
    yield* this.derive(told);
    return touched;
  }

  counts(individual: IndividualId, role: RoleId): boolean {
    return this.table.limitsOf(this.labels[individual], role).length > 0;
  }

  private enter({ facts, edges }: Assertions): void {
    while (this.labels.length < this.kb.individuals.iris.length) this.labels.push(this.empty);
    for (let at = 0, { cells, size } = facts; at < size; at += 2) this.enterFact(cells[at], cells[at + 1]);
    for (let at = 0, { cells, size } = edges; at < size; at += 3)
      this.enterEdge(cells[at], cells[at + 1], cells[at + 2]);
  }

  private enterFact(individual: IndividualId, concept: ConceptId): void {
    const { concepts } = this.kb;
    (isValueFact(concept, this.kb) ? this.valueFacts : this.facts).add(individual, concept);
    if (concepts.kind(concept) !== Kind.Nominal) return;
    this.synonyms.add(individual, concepts.index(concept));
    this.synonyms.add(concepts.index(concept), individual);
  }

  private enterEdge(subject: IndividualId, role: RoleId, object: IndividualId): void {
    this.edges.add(subject, object, role);
    this.edges.add(object, subject, inverse(role));
    this.assertedRoles.add(role);
  }

  private *derive(told: readonly IndividualId[]): Task<void> {
    const { queue } = this;
    for (let done = 0; done < told.length; done += SLICE) {
      told.slice(done, done + SLICE).forEach(this.tell, this);
      yield;
    }
    while (queue.size > 0 && !this.hasClash) {
      this.visitSome();
      yield;
    }
  }

  private visitSome(): void {
    for (let count = 0; count < SLICE && this.queue.size > 0; count++) this.visit(this.queue.dequeue()!);
  }

  /** Adds what the individual's own assertions say. */
  private tell(individual: IndividualId): void {
    const { table, facts, valueFacts, edges } = this;
    const { individuals } = this.kb;
    let label = this.labels[individual];
    // What most individuals share comes first, so that there are fewer labels on the way.
    for (let row = edges.first(individual); row !== END; row = edges.next(row))
      label = table.withDomains(label, edges.key(row));
    for (let row = facts.first(individual); row !== END; row = facts.next(row))
      label = table.withFact(label, facts.value(row));
    for (let row = valueFacts.first(individual); row !== END; row = valueFacts.next(row))
      label = table.withFact(label, valueFacts.value(row));
    if (individuals.inConcepts.has(individual)) label = table.withFact(label, individuals.nominal(individual));
    this.assign(individual, label);
  }

  private visit(individual: IndividualId): void {
    const { edges, synonyms } = this;
    const hasGrown = this.due.get(individual) === Due.HasGrown;
    this.due.set(individual, Due.No);
    let firstCounted: Map<ConceptId, IndividualId> | undefined;
    for (let row = edges.first(individual); row !== END; row = edges.next(row)) {
      const role = edges.key(row);
      const other = edges.value(row);
      if (hasGrown) {
        this.push(individual, role, other);
        if (this.counts(other, inverse(role))) this.schedule(other, Due.ToMerge);
      }
      if (this.counts(individual, role)) this.merge(individual, role, other, (firstCounted ??= new Map()));
    }
    if (firstCounted) this.counters.add(individual);
    for (let row = synonyms.first(individual); row !== END; row = synonyms.next(row))
      this.equate(individual, synonyms.value(row), individual);
  }

  private push(source: IndividualId, role: RoleId, target: IndividualId): void {
    const { labels } = this;
    const grown = this.table.withPushes(labels[target], labels[source], role);
    if (grown === labels[target]) return;
    this.dependants.add(source, target);
    this.assign(target, grown);
  }

  private merge(
    owner: IndividualId,
    role: RoleId,
    neighbour: IndividualId,
    firsts: Map<ConceptId, IndividualId>,
  ): void {
    const { concepts } = this.kb;
    for (const limit of this.table.limitsOf(this.labels[owner], role)) {
      if (concepts.cardinality(limit) !== 1 || concepts.filler(limit) !== TOP) continue;
      if (firsts.has(limit)) this.equate(firsts.get(limit)!, neighbour, owner);
      else firsts.set(limit, neighbour);
    }
  }

  private equate(a: IndividualId, b: IndividualId, reason: IndividualId): void {
    if (a === b) return;
    const { labels } = this;
    this.equated.add(a).add(b);
    for (const [source, target] of labels[a] === labels[b]
      ? []
      : [
          [a, b],
          [b, a],
        ]) {
      const grown = this.table.withAll(labels[target], labels[source].concepts);
      if (grown === labels[target]) continue;
      for (const cause of [source, reason]) this.dependants.add(cause, target);
      this.assign(target, grown);
    }
  }

  private assign(individual: IndividualId, label: SureLabel): void {
    this.labels[individual] = label;
    this.hasClash ||= label.isUnsatisfiable;
    this.touched?.add(individual);
    this.schedule(individual, Due.HasGrown);
  }

  private schedule(individual: IndividualId, why: Due): void {
    const before = this.due.get(individual);
    if (before === Due.No) this.queue.enqueue(individual);
    if (before < why) this.due.set(individual, why);
  }
}
