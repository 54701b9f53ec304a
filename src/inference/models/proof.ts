/**
 * Proves a concept of a node from the graph's sure facts, where that takes no search. The common case is `∀r.C`, by a
 * closure axiom, or for a functional r whose one value is known to be a C. False says nothing.
 */

import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { Dependency } from '../../tableau/graph/dependencies.js';
import { type Graph, UNKNOWN } from '../../tableau/graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../../tableau/graph/nodes.js';
import { whyOutside } from '../../tableau/rules/data-rule.js';
import { whyExcluded } from '../../tableau/rules/look-ahead.js';

/** How many parts of the concept and edges may be looked at. */
const MAX_STEPS = 200;

export class Proof {
  private steps = 0;

  constructor(private readonly graph: Graph) {}

  shows(node: NodeId, concept: ConceptId): boolean {
    this.steps = 0;
    return !this.graph.kb.concepts.isOpen(concept) && this.follows(node, concept);
  }

  private follows(node: NodeId, concept: ConceptId): boolean {
    const { graph } = this;
    const { concepts, data } = graph.kb;
    if (this.isSure(graph.support(node, concept))) return true;
    if (this.steps++ > MAX_STEPS) return false;
    switch (concepts.kind(concept)) {
      case Kind.And:
        return concepts.operands(concept).every((each) => this.follows(node, each));
      case Kind.Or:
        return concepts.operands(concept).some((each) => this.follows(node, each));
      case Kind.NotAtom:
        return this.isSure(whyExcluded(graph, node, not(concept))) || this.lacksNeed(node, not(concept));
      case Kind.NotNominal: {
        const other = this.nodeOf(not(concept));
        return other !== NO_NODE && this.isSure(graph.distinctness(node, other));
      }
      case Kind.Some:
        return this.hasNeighbour(node, concept);
      case Kind.All:
        return (
          this.hasStricter(node, concept) ||
          (this.isFunctional(node, concepts.role(concept)) && this.hasNeighbour(node, concept))
        );
      case Kind.AtMost:
        return this.isFunctional(node, concepts.role(concept));
      default:
        return (
          concepts.isDataSet(concept) &&
          data.meet(graph.nodes.get(node, Field.Values), not(concept)) === BOTTOM &&
          this.isSure(whyOutside(graph, node, not(concept)))
        );
    }
  }

  /** Whether the node cannot have some neighbour that the class is told to have. */
  private lacksNeed(node: NodeId, atom: ConceptId): boolean {
    const { told, kb } = this.graph;
    return told.rivalsOf(atom).some((rival) => kb.concepts.kind(rival) === Kind.All && this.follows(node, rival));
  }

  /** Whether another universal restriction is sure that says as much, perhaps by listing names. */
  private hasStricter(node: NodeId, universal: ConceptId): boolean {
    const { labels, kb, told } = this.graph;
    const { concepts, roles } = kb;
    for (let fact = labels.first(node, Shelf.Universal); fact !== END; fact = labels.next(fact)) {
      const other = labels.key(fact);
      if (concepts.kind(other) !== Kind.All || !roles.isSub(concepts.role(universal), concepts.role(other))) continue;
      if (!this.isSure(labels.value(fact)) || concepts.isOpen(other)) continue;
      const filler = concepts.filler(universal);
      if (told.includes(concepts.filler(other), filler)) return true;
      if (concepts.disjuncts(concepts.filler(other)).every((each) => this.holdsOfName(each, filler))) return true;
    }
    return false;
  }

  private holdsOfName(nominal: ConceptId, concept: ConceptId): boolean {
    const root = this.nodeOf(nominal);
    return root !== NO_NODE && this.steps++ < MAX_STEPS && this.follows(root, concept);
  }

  /** The node that is sure to be the concept's one element, if that is a nominal. */
  private nodeOf(concept: ConceptId): NodeId {
    const { graph } = this;
    const { concepts } = graph.kb;
    const root = concepts.kind(concept) === Kind.Nominal ? graph.rootOf(concepts.index(concept)) : NO_NODE;
    const there = root === NO_NODE ? undefined : graph.follow(root);
    return there && this.isSure(there.dependency) ? there.node : NO_NODE;
  }

  /** Along the restriction's role, with its filler. */
  private hasNeighbour(node: NodeId, restriction: ConceptId): boolean {
    const { graph } = this;
    const { edges, kb } = graph;
    const role = kb.concepts.role(restriction);
    if (this.needsNeighbour(node, role, kb.concepts.filler(restriction))) return true;
    for (
      let edge = graph.firstEdge(node, role);
      edge !== END && this.steps++ < MAX_STEPS;
      edge = graph.followingEdge(edge, role)
    ) {
      if (this.isSure(edges.dependency(edge)) && this.follows(edges.target(edge), kb.concepts.filler(restriction)))
        return true;
    }
    return false;
  }

  /** A successor that saturation vouches for has no node. */
  private needsNeighbour(node: NodeId, role: RoleId, filler: ConceptId): boolean {
    const { labels, kb, told } = this.graph;
    const { concepts, roles } = kb;
    for (let fact = labels.first(node, Shelf.Generating); fact !== END; fact = labels.next(fact)) {
      const need = labels.key(fact);
      if (!roles.isSub(concepts.role(need), role) || concepts.isOpen(need)) continue;
      if (this.steps++ > MAX_STEPS) return false;
      if (this.isSure(labels.value(fact)) && told.includes(concepts.filler(need), filler)) return true;
    }
    return false;
  }

  private isFunctional(node: NodeId, role: RoleId): boolean {
    const { labels, kb } = this.graph;
    const { concepts, roles } = kb;
    for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      const limit = labels.key(fact);
      if (concepts.cardinality(limit) !== 1 || concepts.filler(limit) !== TOP) continue;
      if (roles.isSub(role, concepts.role(limit)) && this.isSure(labels.value(fact))) return true;
    }
    return false;
  }

  private isSure(dependency: Dependency): boolean {
    return dependency !== UNKNOWN && this.graph.dependencies.level(dependency) === 0;
  }
}
