/**
 * The ≤-rule. A node with too many neighbours must have two that are one, so it merges two that may be, or clashes if
 * more than the limit are pairwise distinct. A merge that fails makes the two distinct, so every case is tried
 * (Horrocks, Kutz and Sattler 2006, the ≤-rule and the ≤o-rule).
 */

import { END } from '../../collections/lists.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { RoleId } from '../../knowledge-base/ids.js';
import type { Dependency } from '../graph/dependencies.js';
import { type FactId, type Graph, type Located, UNKNOWN } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import type { Choices } from '../search/choices.js';
import { Clique } from './clique.js';
import type { Merging } from './merging.js';
import { NnRule } from './nn-rule.js';

export class AtMostRule {
  /** The `≤` facts that may have gained a neighbour since their deterministic part was applied. */
  private readonly due = new Set<FactId>();
  private readonly nnRule: NnRule;
  /** Roots whose limits have named new neighbours. They merge them before those grow subtrees that would be lost. */
  private readonly urgent = new Set<NodeId>();
  private readonly usesArithmetic: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly merging: Merging,
    private readonly choices: Choices,
  ) {
    this.nnRule = new NnRule(graph);
    this.usesArithmetic = graph.kb.settings.uses('arithmetic');
  }

  onLimit(node: NodeId, fact: FactId): void {
    const { graph } = this;
    if (graph.mayHaveEdge(node, graph.kb.concepts.role(graph.labels.key(fact)))) this.due.add(fact);
  }

  /** The node has a new neighbour along the role, or one that newly counts. */
  onNeighbour(node: NodeId, role: RoleId): void {
    const { labels, kb } = this.graph;
    for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      if (!kb.roles.isSub(role, kb.concepts.role(labels.key(fact)))) continue;
      this.due.add(fact);
      this.graph.touch(node);
    }
  }

  /** The node has gained a concept that some `≤` counts. */
  onCounted(node: NodeId): void {
    const { edges, nodes } = this.graph;
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
      if (nodes.isAlive(edges.target(edge))) this.onNeighbour(edges.target(edge), edges.role(edge ^ 1));
    }
  }

  forget(): void {
    if (this.due.size > 0) this.due.clear();
  }

  /** Applies what needs no choice. False if nothing was due. */
  applyDue(): boolean {
    const { graph, due } = this;
    if (due.size === 0) return false;
    const facts = [...due];
    due.clear();
    for (const fact of facts) if (!graph.hasClash && graph.nodes.isAlive(graph.labels.owner(fact))) this.apply(fact);
    return true;
  }

  /** Like `advance`, for the roots that should not wait for their visit. */
  advanceUrgent(): boolean {
    if (this.urgent.size === 0) return false;
    const { nodes } = this.graph;
    for (const node of this.urgent) {
      if (node < nodes.size && nodes.isRoot(node) && nodes.isAlive(node) && this.advance(node)) return true;
      this.urgent.delete(node);
    }
    return false;
  }

  /** Takes one step towards satisfying a node's limits above 1. False if they are satisfied. */
  advance(node: NodeId): boolean {
    const { graph } = this;
    const { labels, kb } = graph;
    for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      const limit = kb.concepts.cardinality(labels.key(fact));
      if (limit === 1 || graph.edges.degree(node) <= limit || graph.isOutdone(fact)) continue;
      const neighbours = this.countedNeighbours(fact).filter((each) => graph.isSafeNeighbour(node, each.node));
      if (neighbours.length <= limit) continue;
      this.reduce(neighbours, limit, labels.value(fact));
      return true;
    }
    return false;
  }

  /** Each once, oldest first, with what it rests on that it counts. */
  private countedNeighbours(fact: FactId): Located[] {
    const { graph } = this;
    const { labels, edges, kb } = graph;
    const role = kb.concepts.role(labels.key(fact));
    const counted = kb.expansion.countedBy(labels.key(fact));
    const found: Located[] = [];
    for (let edge = graph.firstEdge(labels.owner(fact), role); edge !== END; edge = graph.followingEdge(edge, role)) {
      const support = graph.support(edges.target(edge), counted);
      if (support !== UNKNOWN)
        found.push({ node: edges.target(edge), dependency: graph.union(support, edges.dependency(edge)) });
    }
    if (found.length < 2) return found;
    found.sort((a, b) => a.node - b.node || a.dependency - b.dependency);
    return found.filter(({ node }, position) => position === 0 || node !== found[position - 1].node);
  }

  private apply(fact: FactId): void {
    const { graph } = this;
    const { labels, nodes, kb } = graph;
    const node = labels.owner(fact);
    const isFunctional = kb.concepts.cardinality(labels.key(fact)) === 1;
    if (!isFunctional && (!nodes.isRoot(node) || graph.isOutdone(fact))) return;
    if (!isFunctional && this.nnRule.hasNamed(node, labels.key(fact))) this.urgent.add(node);
    let first: Located | undefined;
    for (const neighbour of this.countedNeighbours(fact)) {
      const dependency = graph.union(labels.value(fact), neighbour.dependency);
      if (!graph.isSafeNeighbour(node, neighbour.node)) {
        graph.add(neighbour.node, this.nnRule.naming(node, labels.key(fact)), dependency);
      } else if (isFunctional && first) {
        const [a, b] = [graph.follow(first.node), graph.follow(neighbour.node)];
        const merged = graph.union(a.dependency, b.dependency);
        this.merging.merge(a.node, b.node, graph.union(graph.union(dependency, first.dependency), merged));
        if (graph.hasClash || !nodes.isAlive(node)) return;
      } else {
        first = neighbour;
      }
    }
  }

  private tryMerging(node: NodeId, other: NodeId): void {
    const { graph } = this;
    const { nodes } = graph;
    const choice = this.choices.open({ kind: 'merge', node, other });
    if (!nodes.isRoot(node) || !nodes.isRoot(other)) return this.merging.merge(node, other, choice);
    // Between roots the choice can be put as a fact, which nogoods can then speak of.
    graph.add(other, graph.kb.individuals.nominal(nodes.get(node, Field.Origin)), choice);
  }

  /** Fails if more than `limit` of the neighbours are pairwise distinct. Otherwise tries merging two that are not. */
  private reduce(neighbours: readonly Located[], limit: number, dependency: Dependency): void {
    const { graph, merging } = this;
    const clique = new Clique(graph, (a, b) =>
      this.usesArithmetic ? merging.conflict(a, b) : graph.distinctness(a, b),
    );
    const members: Located[] = [];
    let pair: readonly [NodeId, NodeId] | undefined;
    for (const neighbour of neighbours) {
      const partner = clique.offer(neighbour.node);
      if (partner !== NO_NODE) pair = [partner, neighbour.node];
      else if (members.push(neighbour) > limit) break;
    }
    if (pair && members.length <= limit) return this.tryMerging(...pair);
    graph.fail(
      members.reduce(
        (all, member) => graph.union(all, member.dependency),
        graph.union(dependency, clique.dependency()),
      ),
    );
  }
}
