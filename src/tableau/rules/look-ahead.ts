/** Finds that a disjunct would clash, without choosing it. Both searches only spare choices, so they may give up. */

import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { type ConceptId, not } from '../../knowledge-base/ids.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type Graph, UNKNOWN } from '../graph/graph.js';
import type { NodeId } from '../graph/nodes.js';

const MAX_STEPS = 1000;

/**
 * What it rests on that the label excludes a class, or a told superclass of it; or UNKNOWN. Closure axioms leave a
 * successor a choice among classes that its own are disjoint from, and no nogood is worth having for that.
 */
export function whyExcluded(graph: Graph, node: NodeId, disjunct: ConceptId): Dependency {
  const rivals = graph.told.rivalsOf(disjunct);
  let reason = UNKNOWN;
  for (let i = 0; i < rivals.length && reason === UNKNOWN; i++) reason = graph.support(node, rivals[i]);
  return reason;
}

/**
 * What it rests on that the graph already contradicts the concept at the node, or UNKNOWN. Concepts that delayed
 * grounding makes come too late to be absorbed, so their disjuncts are chosen. A wrong choice such as `∀r.∀s.¬{a}`
 * clashes only when a later node is visited, and takes every choice in between with it.
 */
export function whyContradicted(graph: Graph, start: NodeId, disjunct: ConceptId): Dependency {
  const { edges } = graph;
  const { concepts } = graph.kb;
  let steps = 0;
  const whyHolds = (node: NodeId, concept: ConceptId): Dependency => {
    if (steps++ > MAX_STEPS) return UNKNOWN;
    const support = graph.support(node, concept);
    if (support !== UNKNOWN) return support;
    if (concepts.kind(concept) === Kind.And) {
      let dependency = SURE;
      for (const conjunct of concepts.operands(concept)) {
        const reason = whyHolds(node, conjunct);
        if (reason === UNKNOWN) return UNKNOWN;
        dependency = graph.union(dependency, reason);
      }
      return dependency;
    }
    if (concepts.kind(concept) !== Kind.Some) return UNKNOWN;
    const role = concepts.role(concept);
    for (
      let edge = graph.firstEdge(node, role);
      edge !== END && steps <= MAX_STEPS;
      edge = graph.followingEdge(edge, role)
    ) {
      const reason = whyHolds(edges.target(edge), concepts.filler(concept));
      if (reason !== UNKNOWN) return graph.union(reason, edges.dependency(edge));
    }
    return UNKNOWN;
  };
  return concepts.isOpen(disjunct) ? UNKNOWN : whyHolds(start, not(disjunct));
}
