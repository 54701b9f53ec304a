/**
 * Makes two nodes one. A root outlives a tree node, and an older node a newer one (but see `outranks`), so that the graph stays a forest
 * below its roots. The loser's subtree is pruned: the winner inherits its concepts and grows its own.
 *
 * Nothing is lost, since the subtree followed from the label that the winner now has (Horrocks, Kutz and Sattler 2006,
 * on merging and pruning).
 */

import { END } from '../../collections/lists.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not } from '../../knowledge-base/ids.js';
import { HUB } from '../../knowledge-base/individuals.js';
import type { Dependency } from '../graph/dependencies.js';
import { type Graph, UNKNOWN } from '../graph/graph.js';
import { Field, type NodeId } from '../graph/nodes.js';
import type { Waiters } from '../graph/waiters.js';
import { FEW_PARTNERS } from './unfolding-rule.js';

const FEW_NAMES = 8;

export class Merging {
  count = 0;

  constructor(
    private readonly graph: Graph,
    private readonly waiters: Waiters,
  ) {}

  merge(a: NodeId, b: NodeId, dependency: Dependency): void {
    const { graph } = this;
    const { nodes, labels, bound, groups, edges } = graph;
    if (a === b) return;
    const distinctness = graph.distinctness(a, b);
    if (distinctness !== UNKNOWN) return graph.fail(graph.union(dependency, distinctness));
    const keepsFirst = nodes.isRoot(a) === nodes.isRoot(b) ? this.outranks(a, b) : nodes.isRoot(a);
    const [winner, loser] = keepsFirst ? [a, b] : [b, a];
    this.count++;
    for (const fact of graph.factsOf(loser)) graph.add(winner, labels.key(fact), dependency, labels.value(fact));
    if (graph.hasClash) return;
    for (let row = bound.first(loser); row !== END; row = bound.next(row)) {
      graph.addMatch(winner, bound.key(row), dependency, bound.value(row));
    }
    for (let row = groups.first(loser); row !== END; row = groups.next(row)) {
      graph.addToGroup(winner, groups.key(row), graph.union(dependency, groups.value(row)));
    }
    this.prune(loser);
    nodes.set(winner, Field.Absorbed, nodes.get(winner, Field.Absorbed) + nodes.get(loser, Field.Absorbed) + 1);
    nodes.set(loser, Field.MergedInto, winner + 1);
    nodes.set(loser, Field.MergeDependency, dependency);
    for (let edge = edges.first(loser); edge !== END; edge = edges.next(edge)) {
      const target = edges.target(edge) === loser ? winner : edges.target(edge);
      if (!nodes.isAlive(target)) continue;
      graph.ensureEdge(winner, edges.role(edge), target, graph.union(dependency, edges.dependency(edge)));
      graph.touch(target);
    }
    graph.touch(winner);
  }

  /** What it rests on that merging two nodes would clash at once, or UNKNOWN if it might not. */
  conflict(a: NodeId, b: NodeId): Dependency {
    const { graph } = this;
    const { labels, nodes } = graph;
    // A label has a concept for each name, so the other one is shorter.
    if (nodes.get(a, Field.Absorbed) > nodes.get(b, Field.Absorbed) + FEW_NAMES) return this.conflict(b, a);
    const distinctness = graph.distinctness(a, b);
    if (distinctness !== UNKNOWN) return distinctness;
    const facts = graph.factsOf(a);
    for (const fact of facts) {
      const opposite = graph.support(b, not(labels.key(fact)));
      if (opposite !== UNKNOWN) return graph.union(labels.value(fact), opposite);
    }
    for (const fact of facts) {
      const rival = this.whyExcludes(b, labels.key(fact));
      if (rival !== UNKNOWN) return graph.union(labels.value(fact), rival);
    }
    return UNKNOWN;
  }

  /** What it rests on that the label has a set or a class that is disjoint from the concept, or UNKNOWN. */
  private whyExcludes(node: NodeId, concept: ConceptId): Dependency {
    const { labels, nodes, kb } = this.graph;
    const { rules, data } = kb;
    const { binary } = rules;
    const isSet = nodes.isData(node) && data.isSet(concept);
    if (!isSet && !rules.excludesAny(concept)) return UNKNOWN;
    if (!isSet && rules.partnerCount(concept) <= FEW_PARTNERS) {
      for (let row = binary.first(concept); row !== END; row = binary.next(row)) {
        const rival = binary.value(row) === BOTTOM ? labels.find(node, binary.key(row)) : END;
        if (rival !== END) return labels.value(rival);
      }
      return UNKNOWN;
    }
    for (let shelf = Shelf.Plain; shelf <= Shelf.Universal; shelf++) {
      for (let fact = labels.first(node, shelf); fact !== END; fact = labels.next(fact)) {
        const other = labels.key(fact);
        if (isSet ? data.isSet(other) && data.meet(concept, other) === BOTTOM : rules.excludes(concept, other))
          return labels.value(fact);
      }
    }
    return UNKNOWN;
  }

  /** Of two stated individuals, one with far more names stays, or those would be copied over and over. */
  private outranks(a: NodeId, b: NodeId): boolean {
    const { nodes, kb } = this.graph;
    const lead = nodes.get(a, Field.Absorbed) - nodes.get(b, Field.Absorbed);
    const areStated = Math.min(a, b) > HUB && Math.max(a, b) < kb.individuals.statedCount;
    return Math.abs(lead) > FEW_NAMES && areStated && kb.settings.uses('union-by-size') ? lead > 0 : a < b;
  }

  private prune(top: NodeId): void {
    const doomed = [top];
    for (const node of doomed) {
      for (const child of this.graph.childrenOf(node)) doomed.push(child);
      this.graph.nodes.set(node, Field.IsGone, 1);
      this.waiters.wakeAll(node);
    }
  }
}
