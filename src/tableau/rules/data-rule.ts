/**
 * The rule for data values. A data node is a leaf that stands for some value of the set that its label leaves. Two may
 * turn out to be the same value, which only lowers counts, unless something says that they differ. The graph is a model
 * once each has a witness in the range index, and those that must differ can (Motik and Horrocks 2008).
 */

import { END } from '../../collections/lists.js';
import { canAssign } from '../../datatypes/index.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Action } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not, TOP } from '../../knowledge-base/ids.js';
import type { Entry } from '../../knowledge-base/range-index.js';
import { LimitError } from '../../owl/errors.js';
import { MAX_SUCCESSORS } from '../../owl/limits.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type FactId, type Graph, UNKNOWN } from '../graph/graph.js';
import { Field, type NodeId } from '../graph/nodes.js';
import type { Choices } from '../search/choices.js';

/** A set of this size has a value for each of a node's siblings, however many come. */
const PLENTY = 2 ** 30;
/** With so few sets in a label, it does not pay to find for each of many marks which ones it needs. */
const FEW_SETS = 4;

/** What it rests on that a data node's values lie outside a set, as they must. */
export function whyOutside(graph: Graph, node: NodeId, set: ConceptId, sets = setsOf(graph, node)): Dependency {
  const { labels } = graph;
  if (sets.every((fact) => labels.value(fact) === SURE)) return SURE;
  const needed = graph.kb.data.conflictAmong(
    sets.map((fact) => labels.key(fact)),
    set,
  );
  return needed.reduce((all, each) => graph.union(all, graph.support(node, each)), SURE);
}

/** The sets in a data node's label, oldest first. */
function setsOf(graph: Graph, node: NodeId): FactId[] {
  const { labels, kb } = graph;
  return graph
    .factsOf(node)
    .filter((fact) => kb.data.isSet(labels.key(fact)))
    .reverse();
}

function watchesOf(graph: Graph, node: NodeId): FactId[] {
  const { labels, kb } = graph;
  return kb.rangeIndex.isEmpty
    ? []
    : graph.factsOf(node).filter((fact) => kb.expansion.action(labels.key(fact)) === Action.Watch);
}

function mayHaveToDiffer(graph: Graph, node: NodeId): boolean {
  const { groups, labels, edges, kb } = graph;
  if (groups.first(node) !== END) return true;
  for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
    if (kb.roles.excludedBy(edges.role(edge)).length > 0) return true;
  }
  return (
    kb.data.opaqueNames.size > 0 && graph.factsOf(node).some((fact) => kb.data.opaqueNames.has(labels.key(fact) & ~1))
  );
}

/** Whether a finished graph is a model with whichever of its values the node takes. */
export function isFreeToChoose(graph: Graph, node: NodeId): boolean {
  return graph.kb.schemas.binders.length === 0 && !mayHaveToDiffer(graph, node) && watchesOf(graph, node).length === 0;
}

export class DataRule {
  constructor(
    private readonly graph: Graph,
    private readonly choices: Choices,
  ) {}

  /** Narrows a data node by a set that has entered its label. */
  narrow(node: NodeId, set: ConceptId): void {
    const { graph } = this;
    const { nodes } = graph;
    const before = nodes.get(node, Field.Values);
    const values = graph.kb.data.meet(before, set);
    nodes.set(node, Field.Values, values);
    graph.touch(nodes.parent(node));
    if (values === BOTTOM) graph.fail(whyOutside(graph, node, TOP));
    else if (values !== before)
      for (const watch of watchesOf(graph, node)) if (watch < graph.nextFact) this.place(watch, before);
  }

  /** Marks the ranges of a watch that the node's values all lie in. */
  place(watch: FactId, wider: ConceptId = TOP): void {
    const { graph } = this;
    const { labels } = graph;
    const node = labels.owner(watch);
    const { within } = graph.kb.rangeIndex.place(labels.key(watch), graph.nodes.get(node, Field.Values), wider);
    const unmarked = within.filter(({ inside }) => !graph.has(node, inside));
    if (unmarked.length === 0) return;
    const sets = setsOf(graph, node);
    const blamesAll = sets.length <= FEW_SETS && unmarked.length > sets.length;
    const all = blamesAll ? sets.reduce((each, fact) => graph.union(each, labels.value(fact)), SURE) : UNKNOWN;
    for (const { range, inside } of unmarked)
      graph.add(node, inside, labels.value(watch), blamesAll ? all : whyOutside(graph, node, not(range), sets));
  }

  /** Takes a step towards a witness for a data node. False if it has one. */
  advance(node: NodeId): boolean {
    const { graph } = this;
    const { data, rangeIndex, concepts } = graph.kb;
    const values = graph.nodes.get(node, Field.Values);
    if (concepts.kind(values) === Kind.Value) return false;
    const watches = watchesOf(graph, node).map((watch) => graph.labels.key(watch));
    const across = watches.map((watch) => rangeIndex.place(watch, values).across[0]).find((entry) => entry);
    if (across) {
      let witnesses = values;
      let marks: readonly Entry[] = [];
      for (const watch of watches) {
        const placement = rangeIndex.place(watch, witnesses, values);
        marks = marks.concat(witnesses === values ? [] : placement.within, placement.unavoided);
        witnesses = placement.witnesses;
      }
      const needed = mayHaveToDiffer(graph, node) ? PLENTY : 1;
      if (data.setOf(witnesses).countUpTo(needed) < needed || !this.canStayUnnamed(node, witnesses))
        return this.choose(node, not(across.range), across.range);
      const unmarked = marks.find(({ inside }) => !graph.has(node, inside));
      if (!unmarked) return false;
      // If the witnesses fail, choosing their marks one by one finds a whole range to rule out.
      const all = rangeIndex.atomFor(witnesses);
      if (!graph.isRuledOut(node, all)) return this.choose(node, all, TOP);
      return this.choose(node, unmarked.inside, not(unmarked.range));
    }
    if (this.canStayUnnamed(node, values)) return false;
    const count = data.setOf(values).countUpTo(MAX_SUCCESSORS + 1);
    if (count > MAX_SUCCESSORS)
      throw new LimitError('size', `a key or rule needs a choice among more than ${MAX_SUCCESSORS} data values`);
    const options = Array.from(data.setOf(values).values(), (value) => data.ofValue(value));
    graph.add(node, concepts.or(options), this.labelDependency(node));
    return true;
  }

  /** Fails, and tells so, if the node's data successors cannot all get values that differ where they must. */
  checkSuccessors(node: NodeId): boolean {
    const { graph } = this;
    const { nodes, edges } = graph;
    const { data } = graph.kb;
    if (nodes.get(node, Field.DataChildren) < 2) return false;
    const constrained = new Set<NodeId>();
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
      const target = edges.target(edge);
      if (nodes.isData(target) && nodes.isAlive(target) && mayHaveToDiffer(graph, target)) constrained.add(target);
    }
    if (constrained.size < 2) return false;
    // A node with more values than rivals always has one left.
    const scarce = [...constrained].filter(
      (each) => data.setOf(nodes.get(each, Field.Values)).countUpTo(constrained.size) < constrained.size,
    );
    const different: [number, number][] = [];
    const involved = new Set<NodeId>();
    let dependency = SURE;
    scarce.forEach((a, i) => {
      for (let j = 0; j < i; j++) {
        const reason = this.difference(a, scarce[j]);
        if (reason === UNKNOWN) continue;
        different.push([i, j]);
        involved.add(a).add(scarce[j]);
        dependency = graph.union(dependency, reason);
      }
    });
    const variables = scarce.map((each) => ({ set: data.setOf(nodes.get(each, Field.Values)), count: 1 }));
    if (different.length === 0 || canAssign(variables, different)) return false;
    graph.fail([...involved].reduce((all, each) => graph.union(all, this.labelDependency(each)), dependency));
    return true;
  }

  private choose(node: NodeId, concept: ConceptId, otherwise: ConceptId): true {
    const { graph } = this;
    const refutation = graph.holds(node, not(concept));
    if (refutation !== UNKNOWN) graph.add(node, otherwise, refutation);
    else graph.add(node, concept, this.choices.open({ kind: 'concept', node, concept }));
    return true;
  }

  /**
   * Binders see values by name. A key must see any value that may be forced on two nodes. A rule must see values that
   * are all taken, and the ontology's own values where the node cannot avoid them.
   */
  private canStayUnnamed(node: NodeId, set: ConceptId): boolean {
    const { graph } = this;
    const { data, schemas, expansion } = graph.kb;
    if (schemas.binders.length === 0) return true;
    const binders = graph
      .factsOf(node)
      .map((fact) => graph.labels.key(fact))
      .filter((concept) => expansion.action(concept) === Action.Bind);
    const values = data.setOf(set);
    const exceeds = (count: number): boolean => values.countUpTo(count + 1) > count;
    return binders.every((binder) => {
      if (schemas.binderOf(binder).schema.axiom.kind === 'HasKey') return exceeds(schemas.spareValueBound);
      const rivals = mayHaveToDiffer(graph, node)
        ? graph.nodes.get(graph.nodes.parent(node), Field.DataChildren) - 1
        : 0;
      if (!exceeds(rivals + 1)) return false;
      if (exceeds(data.statedCount + rivals)) return true;
      let spare = 0;
      for (const value of values.values()) if (!data.isStated(value) && ++spare > rivals) return true;
      return false;
    });
  }

  /** What it rests on that two siblings have different values, or UNKNOWN. */
  private difference(a: NodeId, b: NodeId): Dependency {
    const { graph } = this;
    const { edges, labels, kb } = graph;
    const distinctness = graph.distinctness(a, b);
    if (distinctness !== UNKNOWN) return distinctness;
    for (let first = edges.first(a); first !== END; first = edges.next(first)) {
      for (let second = edges.first(b); second !== END; second = edges.next(second)) {
        if (kb.roles.areDisjoint(edges.role(first), edges.role(second)))
          return graph.union(edges.dependency(first), edges.dependency(second));
      }
    }
    for (const fact of graph.factsOf(a)) {
      const opposite = kb.data.opaqueNames.has(labels.key(fact) & ~1)
        ? graph.support(b, not(labels.key(fact)))
        : UNKNOWN;
      if (opposite !== UNKNOWN) return graph.union(labels.value(fact), opposite);
    }
    return UNKNOWN;
  }

  private labelDependency(node: NodeId): Dependency {
    const { graph } = this;
    return graph.factsOf(node).reduce((all, fact) => graph.union(all, graph.labels.value(fact)), SURE);
  }
}
