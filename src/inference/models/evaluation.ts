/**
 * Evaluates a concept at an individual of a finished graph. Labels lack most concepts that hold, so without this each lazily
 * unfolded class is a possible type until a test denies it.
 *
 * It looks only at what every unravelling keeps: the labels of a root's neighbours, and the successors that the root was
 * spared. False says nothing.
 */

import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { Graph } from '../../tableau/graph/graph.js';
import { Field, type NodeId } from '../../tableau/graph/nodes.js';
import type { CachedSuccessors } from '../../tableau/reuse/cached-successors.js';
import { isFreeToChoose } from '../../tableau/rules/data-rule.js';

/** How many neighbours and generators may be looked at for one concept. */
const MAX_STEPS = 2000;

/** An element of the model, as far as it is known. */
interface Element {
  has(concept: ConceptId): boolean;
  /** Whether `has` knows all its atoms and nominals. */
  readonly isExact: boolean;
  /** If it is a root. */
  readonly node?: NodeId;
  /** If it is a data node. */
  readonly value?: NodeId;
}

/** Alike successors, and how many of them there are. */
interface Successors {
  readonly element: Element;
  readonly least: number;
  readonly most: number;
}

const UNKNOWN_ONES: Successors = { element: { has: () => false, isExact: false }, least: 0, most: Infinity };

/** It lasts only as long as the graph stays as it is. */
export class Evaluation {
  /** By node and role. */
  private readonly successors = new Map<number, Successors[]>();
  private readonly narrowed = new Map<NodeId, ConceptId>();
  private steps = 0;

  constructor(
    private readonly graph: Graph,
    private readonly cached: CachedSuccessors | undefined,
    /** If so, each concept may get a model of its own, which differs in the data values that were left open. */
    private readonly picksValues = true,
  ) {}

  holds(root: NodeId, concept: ConceptId): boolean {
    this.steps = 0;
    if (this.narrowed.size > 0) this.narrowed.clear();
    return !this.graph.kb.concepts.isOpen(concept) && this.satisfies(this.elementOf(root), concept);
  }

  private satisfies(element: Element, concept: ConceptId): boolean {
    const { concepts } = this.graph.kb;
    if (concept === TOP || element.has(concept)) return true;
    if (this.steps++ > MAX_STEPS) return false;
    const kind = concepts.kind(concept);
    if (kind === Kind.And) return concepts.operands(concept).every((each) => this.satisfies(element, each));
    if (kind === Kind.Or) return concepts.operands(concept).some((each) => this.satisfies(element, each));
    if (element.value !== undefined) return concepts.isDataSet(concept) && this.liesIn(element.value, concept);
    if (kind === Kind.NotAtom || kind === Kind.NotNominal) return element.isExact && !element.has(not(concept));
    return element.node !== undefined && kind >= Kind.Some && kind <= Kind.AtMost && this.counts(element.node, concept);
  }

  /** A node that may take any of its values is narrowed to the set, for as long as one concept is evaluated. */
  private liesIn(node: NodeId, set: ConceptId): boolean {
    const { graph, narrowed } = this;
    const { data } = graph.kb;
    const values = narrowed.get(node) ?? graph.nodes.get(node, Field.Values);
    if (!this.picksValues || data.valueOf(values) || !isFreeToChoose(graph, node))
      return data.meet(values, not(set)) === BOTTOM;
    const common = data.meet(values, set);
    if (common !== BOTTOM) narrowed.set(node, common);
    return common !== BOTTOM;
  }

  private counts(node: NodeId, restriction: ConceptId): boolean {
    const { concepts, roles } = this.graph.kb;
    const kind = concepts.kind(restriction);
    const role = concepts.role(restriction);
    const filler = concepts.filler(restriction);
    const bound = kind === Kind.All ? 0 : concepts.cardinality(restriction);
    let count = 0;
    if (kind === Kind.All || kind === Kind.AtMost) {
      for (const { element, most } of this.successorsOf(node, role)) {
        if (!this.satisfies(element, kind === Kind.All ? filler : not(filler)) && (count += most) > bound) return false;
      }
      return true;
    }
    // Two data nodes may be one value.
    if (bound > 1 && roles.isData(role)) return false;
    for (const { element, least } of this.successorsOf(node, role))
      if (least > 0 && this.satisfies(element, filler) && (count += least) >= bound) return true;
    return false;
  }

  private successorsOf(node: NodeId, role: RoleId): Successors[] {
    const { graph } = this;
    if (graph.edges.degree(node) > MAX_STEPS) return [UNKNOWN_ONES];
    const key = node * graph.kb.roles.size + role;
    let found = this.successors.get(key);
    if (!found) this.successors.set(key, (found = this.list(node, role)));
    return found;
  }

  private list(node: NodeId, role: RoleId): Successors[] {
    const { graph, cached } = this;
    const { labels, edges } = graph;
    const { concepts, roles, inertRoles } = graph.kb;
    const hasUnseen =
      !roles.isSimple(role) ||
      roles.clauses.length > 0 ||
      cached?.connections.reaches(node) ||
      (roles.isData(role) && [...inertRoles].some((inert) => roles.isSub(inert, role)));
    const found = hasUnseen ? [UNKNOWN_ONES] : [];
    const targets = new Set<NodeId>();
    for (let edge = graph.firstEdge(node, role); edge !== END; edge = graph.followingEdge(edge, role))
      targets.add(edges.target(edge));
    for (const target of targets) {
      const isSafe = graph.isSafeNeighbour(node, target);
      found.push(isSafe ? { element: this.elementOf(target), least: 1, most: 1 } : UNKNOWN_ONES);
    }
    for (let fact = labels.first(node, Shelf.Generating); fact !== END; fact = labels.next(fact)) {
      const generator = labels.key(fact);
      if (graph.isSettled(fact) || !roles.isSub(concepts.role(generator), role)) continue;
      const count = concepts.cardinality(generator);
      found.push({ element: this.spared(node, generator), least: count, most: count });
    }
    return found;
  }

  private spared(node: NodeId, generator: ConceptId): Element {
    const { cached } = this;
    const link = cached?.linkOf(node, generator);
    if (!link || link.child.isData) return UNKNOWN_ONES.element;
    const { label, isExact } = cached!.labelOf(node, link);
    return { has: (concept) => label.has(concept), isExact };
  }

  private elementOf(node: NodeId): Element {
    const { graph } = this;
    const { nodes } = graph;
    return {
      has: (concept) => graph.has(node, concept),
      isExact: true,
      node: nodes.isRoot(node) ? node : undefined,
      value: nodes.isData(node) ? node : undefined,
    };
  }
}
