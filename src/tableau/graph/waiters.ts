/**
 * A node whose rules are satisfied only as long as another stays as it is must be visited again when that one changes.
 * Blockers are older than what they block, so waking at every visit ends. Nodes that stand in for successors may wait
 * for each other, so those wake their waiters only once they have grown.
 */

import type { Relation } from '../../collections/relation.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { Graph } from './graph.js';
import { Field, type NodeId } from './nodes.js';

class WaitingLists {
  readonly rows: Relation;

  constructor(
    private readonly graph: Graph,
    /** Holds the newest row that has been woken. */
    private readonly wokenUpTo: Field,
  ) {
    this.rows = graph.trailedRelation();
  }

  hasAny(node: NodeId): boolean {
    return this.rows.first(node) !== this.graph.nodes.get(node, this.wokenUpTo);
  }

  add(node: NodeId, on: NodeId): void {
    if (!this.hasAny(on) || this.rows.key(this.rows.first(on)) !== node) this.rows.add(on, node, 0);
  }

  wake(node: NodeId): void {
    const { rows, graph } = this;
    if (!this.hasAny(node)) return;
    const woken = graph.nodes.get(node, this.wokenUpTo);
    for (let row = rows.first(node); row !== woken; row = rows.next(row)) graph.touch(rows.key(row));
    graph.nodes.set(node, this.wokenUpTo, rows.first(node));
  }
}

export class Waiters {
  private readonly forVisit: WaitingLists;
  private readonly forGrowth: WaitingLists;

  constructor(private readonly graph: Graph) {
    this.forVisit = new WaitingLists(graph, Field.WokenByVisit);
    this.forGrowth = new WaitingLists(graph, Field.WokenByGrowth);
  }

  untilVisited(node: NodeId, on: NodeId): void {
    this.forVisit.add(node, on);
  }

  /** Until the other's label grows or, if it is a tree node, its edges or its parent's label. */
  untilGrown(node: NodeId, on: NodeId): void {
    this.forGrowth.add(node, on);
  }

  /** The node has dropped out of the model. */
  wakeAll(node: NodeId): void {
    this.forVisit.wake(node);
    this.forGrowth.wake(node);
  }

  /** The node is clean again. */
  afterVisit(node: NodeId): void {
    const { nodes } = this.graph;
    if (!this.forVisit.rows.isEmpty) this.forVisit.wake(node);
    if (this.forGrowth.rows.isEmpty || !this.forGrowth.hasAny(node)) return;
    const version = this.growthOf(node);
    if (version === nodes.get(node, Field.WokenAtVersion)) return;
    nodes.set(node, Field.WokenAtVersion, version);
    this.forGrowth.wake(node);
  }

  /** Changes with all that `untilGrown` waits for. */
  growthOf(node: NodeId): number {
    const { nodes, edges } = this.graph;
    const around = nodes.isRoot(node) ? 0 : edges.first(node) + this.versionOf(nodes.parent(node));
    return (this.versionOf(node) + around) | 0;
  }

  /** Grows with the label. */
  private versionOf(node: NodeId): number {
    const { labels, bound } = this.graph;
    let version = bound.first(node);
    for (let shelf = 0; shelf < Shelf.Count; shelf++) version += labels.first(node, shelf);
    return version;
  }
}
