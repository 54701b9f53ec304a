/**
 * Remembers the subtrees of a finished model, by the link that leads to each, so that later tests need not build them.
 * A subtree fits below any parent that has what it pushes up or takes as a witness, and that does not count where its
 * own parent did not. Its edges to individuals are connections, which ask the same of those.
 *
 * Only subtrees of complete graphs without a clash are kept, so none rests on an assumption that may yet fail (Tsarkov,
 * Horrocks and Patel-Schneider 2007, on caching).
 */

import { END } from '../../collections/lists.js';
import { Action, Shelf } from '../../knowledge-base/expansion.js';
import { inverse } from '../../knowledge-base/ids.js';
import type { Link } from '../../saturation/contexts.js';
import type { Graph } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import type { CachedSuccessors, Fit } from './cached-successors.js';
import { hasPlainEdgeUp, needsOf } from './needs.js';
import { type ConnectionSet, NO_CONNECTIONS, type NominalConnections, TANGLED } from './nominal-connections.js';

const MAX_FITS_PER_LINK = 6;

export class ModelCache {
  size = 0;
  private readonly connections: NominalConnections;

  constructor(
    private readonly graph: Graph,
    private readonly cachedSuccessors: CachedSuccessors,
  ) {
    this.connections = cachedSuccessors.connections;
  }

  /** Looks at the nodes from `first` on. The graph must be complete and free of clashes. */
  harvest(first: NodeId): void {
    const { graph, cachedSuccessors } = this;
    const { nodes } = graph;
    // Many tests make nothing but their probe.
    if (nodes.size <= first + 1 && nodes.isRoot(nodes.size - 1)) return;
    for (const [node, connections] of this.connectionsOfSubtrees(first)) {
      if (connections === TANGLED || !hasPlainEdgeUp(graph, node)) continue;
      const link = cachedSuccessors.linkOf(nodes.parent(node), nodes.get(node, Field.Origin));
      if (link && !link.isComplete) this.remember(link, node, connections);
    }
  }

  /** For each tree node of the model, the connections of all that lies below it, or below its blocker. */
  private connectionsOfSubtrees(first: NodeId): Map<NodeId, ConnectionSet> {
    const { nodes } = this.graph;
    const connectionsOf = new Map<NodeId, ConnectionSet>();
    const blockedBy = new Map<NodeId, NodeId[]>();
    for (let node = first; node < nodes.size; node++) {
      if (nodes.isRoot(node) || nodes.isData(node) || !nodes.isAlive(node)) continue;
      const parent = nodes.parent(node);
      if (!nodes.isRoot(parent) && (!connectionsOf.has(parent) || nodes.blocker(parent) !== NO_NODE)) continue;
      connectionsOf.set(node, this.ownConnections(node));
      for (const blocker of [nodes.blocker(node), ...this.cachedSuccessors.sharedBy(node)]) {
        if (blocker !== NO_NODE && !blockedBy.get(blocker)?.push(node)) blockedBy.set(blocker, [node]);
      }
    }
    for (const [blocker, blocked] of blockedBy)
      if (!connectionsOf.has(blocker)) for (const node of blocked) connectionsOf.set(node, TANGLED);
    const changed = [...connectionsOf.keys()].filter((node) => connectionsOf.get(node) !== NO_CONNECTIONS);
    for (let node = changed.pop(); node !== undefined; node = changed.pop()) {
      for (const heir of [nodes.parent(node), ...(blockedBy.get(node) ?? [])]) {
        const before = connectionsOf.get(heir) ?? TANGLED;
        const after = this.connections.union(before, connectionsOf.get(node)!);
        if (after === before) continue;
        connectionsOf.set(heir, after);
        changed.push(heir);
      }
    }
    return connectionsOf;
  }

  private ownConnections(node: NodeId): ConnectionSet {
    const { graph } = this;
    const { edges, nodes, labels, bound, kb } = graph;
    const parent = nodes.parent(node);
    if (bound.first(node) !== END) return TANGLED;
    for (let fact = labels.first(node, Shelf.Plain); fact !== END; fact = labels.next(fact)) {
      const action = kb.expansion.action(labels.key(fact));
      // An edge to an individual that happens to be the parent would not be told from the edge up.
      if (action === Action.At || (action === Action.Link && graph.has(parent, kb.concepts.filler(labels.key(fact)))))
        return TANGLED;
    }
    let connections = this.cachedSuccessors.connectionsBelow(node);
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
      const root = edges.target(edge);
      if (root === parent || !nodes.isRoot(root) || !nodes.isAlive(root)) continue;
      const needs = needsOf(graph, this.cachedSuccessors.pushes, node, edges.role(edge), root);
      connections = this.connections.union(
        connections,
        this.connections.single(root, inverse(edges.role(edge)), needs),
      );
    }
    return connections;
  }

  private remember(link: Link, node: NodeId, connections: ConnectionSet): void {
    const fits = this.cachedSuccessors.fits.get(link) ?? [];
    if (fits.length >= MAX_FITS_PER_LINK) return;
    const needs = needsOf(
      this.graph,
      this.cachedSuccessors.pushes,
      node,
      inverse(link.roles[0]),
      this.graph.nodes.parent(node),
    );
    const fit: Fit = {
      present: needs.present.filter((concept) => !link.back.includes(concept)),
      absent: needs.absent,
      connections,
    };
    const covers = (other: Fit): boolean =>
      (other.connections === NO_CONNECTIONS || other.connections === connections) &&
      other.present.every((concept) => fit.present.includes(concept)) &&
      other.absent.every((concept) => fit.absent.includes(concept));
    if (fits.some(covers)) return;
    const { labels, kb } = this.graph;
    const label = kb.classes.candidates.isEmpty
      ? undefined
      : new Set(this.graph.factsOf(node).map((fact) => labels.key(fact)));
    if (fits.push({ present: fit.present, absent: fit.absent, connections, label }) === 1)
      this.cachedSuccessors.fits.set(link, fits);
    this.size++;
  }
}
