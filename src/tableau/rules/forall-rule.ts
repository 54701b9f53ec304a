/**
 * The ∀-rule, along single edges. A role with chains has been compiled into the states of its automaton, so this one
 * rule does the work of the ∀₁-, ∀₂- and ∀₃-rules (Horrocks, Kutz and Sattler 2006).
 */

import { END } from '../../collections/lists.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { ConceptId } from '../../knowledge-base/ids.js';
import type { Dependency } from '../graph/dependencies.js';
import type { EdgeId } from '../graph/edges.js';
import type { Graph } from '../graph/graph.js';
import type { NodeId } from '../graph/nodes.js';

/** At a node with no more edges than this, a concept with many pushes is looked up for each edge. */
const FEW_EDGES = 3;

/** For a new concept and the edges so far. */
export function pushConcept(graph: Graph, node: NodeId, concept: ConceptId, dependency: Dependency): void {
  const { edges } = graph;
  const { pushes } = graph.kb.rules;
  if (edges.degree(node) <= FEW_EDGES && pushes.next(pushes.first(concept)) !== END) {
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge))
      if (graph.nodes.isAlive(edges.target(edge))) pushAlong(graph, edge, concept, dependency);
    return;
  }
  for (let row = pushes.first(concept); row !== END; row = pushes.next(row)) {
    const role = pushes.key(row);
    for (let edge = graph.firstEdge(node, role); edge !== END; edge = graph.followingEdge(edge, role)) {
      graph.add(edges.target(edge), pushes.value(row), dependency, edges.dependency(edge));
    }
  }
}

/** For a new edge and the concepts so far. Those still in the queue will come to the edge themselves. */
export function pushLabel(graph: Graph, edge: EdgeId): void {
  const { edges, labels } = graph;
  for (let fact = labels.first(edges.source(edge), Shelf.Universal); fact !== END; fact = labels.next(fact)) {
    if (fact < graph.nextFact) pushAlong(graph, edge, labels.key(fact), labels.value(fact));
  }
}

function pushAlong(graph: Graph, edge: EdgeId, concept: ConceptId, dependency: Dependency): void {
  const { edges } = graph;
  const { rules } = graph.kb;
  const start = rules.pushListOf(concept, edges.role(edge));
  const { cells } = rules.pushLists;
  for (let at = start + 1; at <= start + cells[start]; at++)
    graph.add(edges.target(edge), cells[at], dependency, edges.dependency(edge));
}

/** For a new edge and the universal restrictions that hold everywhere. */
export function pushRanges(graph: Graph, edge: EdgeId): void {
  const { edges } = graph;
  const ranges = graph.kb.rules.rangesOf(edges.role(edge));
  for (let i = 0; i < ranges.length; i++) graph.add(edges.target(edge), ranges[i], edges.dependency(edge));
}
