/**
 * The ∃-rule and the ≥-rule. A node that is not blocked gets as many new, distinct successors as a generator asks for,
 * unless it has witnesses already or `reuse/` vouches for them (Horrocks, Kutz and Sattler 2006, the rules of those
 * names).
 */

import { Column } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Covers } from '../../knowledge-base/covers.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import { LimitError } from '../../owl/errors.js';
import { MAX_SUCCESSORS } from '../../owl/limits.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type FactId, type Graph, UNKNOWN } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import { Cached, type CachedSuccessors } from '../reuse/cached-successors.js';
import { Block, type Blocking } from './blocking.js';
import { Clique } from './clique.js';
import { whyTooFew } from './enumerations.js';

export class ExistsRule {
  count = 0;
  /** By generator, its fact, while one node's are being compared. */
  private readonly unmetFacts = new Column();
  private covers: Covers | undefined;
  /** The generator that last made its node grow. */
  private interrupted: FactId = END;
  private readonly usesCovers: boolean;
  private readonly usesArithmetic: boolean;
  private readonly recognises: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly blocking: Blocking,
    private readonly cachedSuccessors: CachedSuccessors | undefined,
  ) {
    this.recognises = graph.kb.settings.uses('known-witnesses');
    this.usesCovers = graph.kb.settings.uses('covers');
    this.usesArithmetic = graph.kb.settings.uses('arithmetic');
  }

  /** What the successor is sure to give back comes at once, before any choice is made without it. */
  onGenerator(fact: FactId): void {
    const { graph } = this;
    const { rules, concepts } = graph.kb;
    const node = graph.labels.owner(fact);
    const generator = graph.labels.key(fact);
    const dependency = graph.labels.value(fact);
    // A root is never blocked, and the fact names its value, so there is no witness to look for.
    if (
      concepts.kind(concepts.filler(generator)) === Kind.Value &&
      concepts.kind(generator) === Kind.Some &&
      graph.nodes.isRoot(node)
    ) {
      graph.settle(fact);
      this.count++;
      return graph.createChild(node, generator, dependency);
    }
    const sure = this.cachedSuccessors?.sureReturnOf(generator) ?? rules.domainsOf(concepts.role(generator));
    for (let i = 0; i < sure.length; i++) this.graph.add(node, sure[i], dependency);
  }

  /** Gives a node the successors that it lacks, unless it is blocked. False if that leaves its label as it was. */
  advance(node: NodeId): boolean {
    const { graph, blocking } = this;
    const { labels, nodes } = graph;
    let unmet: FactId[] = [];
    for (let fact = labels.first(node, Shelf.Generating); fact !== END; fact = labels.next(fact)) {
      if (graph.isSettled(fact)) continue;
      if (graph.isOutdone(fact) || this.hasWitnesses(node, labels.key(fact))) graph.settle(fact);
      else unmet.push(fact);
    }
    if (this.usesCovers && unmet.length > 1) unmet = this.uncovered(unmet);
    let hasRecognised = false;
    for (let i = 0; this.recognises && i < unmet.length; i++)
      hasRecognised = this.recogniseWitness(node, unmet[i]) || hasRecognised;
    if (hasRecognised) return true;
    const needed: FactId[] = [];
    this.cachedSuccessors?.beginNode();
    // Those before the one that interrupted the last visit are likely to be content still, so they come last.
    const start = Math.max(0, unmet.indexOf(this.interrupted));
    for (let i = start; i < start + unmet.length; i++) {
      const fact = unmet[i % unmet.length];
      const cached = this.cachedSuccessors?.ask(fact, unmet) ?? Cached.Nothing;
      if (cached === Cached.Nothing) needed.push(fact);
      if (cached !== Cached.Additions) continue;
      this.interrupted = fact;
      return true;
    }
    if (start > 0) needed.sort((a, b) => b - a);
    if (!nodes.isRoot(node)) {
      const isLeaf = needed.length === 0 && nodes.get(node, Field.ExpandedAt) === 0;
      if (isLeaf) blocking.unblock(node);
      const block = isLeaf ? Block.None : blocking.tryToBlock(node);
      if (block !== Block.None) return block === Block.Sought;
    }
    for (const fact of needed) if (!graph.hasClash && !this.mayWait(fact, needed)) this.generate(node, fact);
    return needed.length > 0;
  }

  /** Settles the generators that another one covers. A settled one covers none, so no two wait for each other. */
  private uncovered(unmet: FactId[]): FactId[] {
    const { graph, unmetFacts } = this;
    const { labels, kb } = graph;
    const covers = (this.covers ??= new Covers(kb.concepts, kb.roles, graph.told));
    for (let i = 0; i < unmet.length; i++) unmetFacts.set(labels.key(unmet[i]), unmet[i]);
    let hasSettled = false;
    for (let i = unmet.length - 1; i >= 0; i--) {
      if (hasSettled && graph.isSettled(unmet[i])) continue;
      const start = covers.listOf(labels.key(unmet[i]));
      const { cells } = covers.lists;
      for (let at = start + cells[start]; at > start; at--) {
        const fact = unmetFacts.get(cells[at]);
        if (fact === END) continue;
        unmetFacts.set(cells[at], END);
        graph.settle(fact);
        hasSettled = true;
      }
    }
    for (let i = 0; i < unmet.length; i++) unmetFacts.set(labels.key(unmet[i]), END);
    return hasSettled ? unmet.filter((fact) => !graph.isSettled(fact)) : unmet;
  }

  /** Under a limit, the successor for a narrower role is likely to be a witness too, and one of its own would be merged away. */
  private mayWait(fact: FactId, needed: readonly FactId[]): boolean {
    const { labels, kb } = this.graph;
    const { concepts, roles } = kb;
    const role = concepts.role(labels.key(fact));
    let limit = this.recognises ? labels.first(labels.owner(fact), Shelf.AtMost) : END;
    while (limit !== END && !roles.isSub(role, concepts.role(labels.key(limit)))) limit = labels.next(limit);
    const isNarrower = (other: RoleId): boolean => roles.isSub(other, role) && !roles.isSub(role, other);
    return limit !== END && needed.some((other) => isNarrower(concepts.role(labels.key(other))));
  }

  private hasWitnesses(node: NodeId, generator: ConceptId): boolean {
    const { graph } = this;
    const { concepts } = graph.kb;
    const role = concepts.role(generator);
    const wanted = concepts.cardinality(generator);
    if (graph.edges.degree(node) < wanted) return false;
    let found: Set<NodeId> | undefined;
    for (let edge = graph.firstEdge(node, role); edge !== END; edge = graph.followingEdge(edge, role)) {
      const target = graph.edges.target(edge);
      if (!this.fills(target, concepts.filler(generator)) || !graph.isSafeNeighbour(node, target)) continue;
      if (wanted === 1) return true;
      (found ??= new Set()).add(target);
    }
    if (!found || found.size < wanted) return false;
    const clique = new Clique(graph, (a, b) => graph.distinctness(a, b));
    return [...found].some((target) => clique.offer(target) === NO_NODE && clique.size === wanted);
  }

  /** A neighbour that the filler's trigger has reached is an instance of the filler, so it may as well say so. */
  private recogniseWitness(node: NodeId, fact: FactId): boolean {
    const { graph } = this;
    const { concepts, expansion } = graph.kb;
    const generator = graph.labels.key(fact);
    const filler = concepts.filler(generator);
    const trigger = expansion.exactTrigger(filler);
    if (trigger === TOP || concepts.cardinality(generator) > 1) return false;
    const role = concepts.role(generator);
    for (let edge = graph.firstEdge(node, role); edge !== END; edge = graph.followingEdge(edge, role)) {
      const target = graph.edges.target(edge);
      const support = graph.support(target, trigger);
      if (support === UNKNOWN || !graph.isSafeNeighbour(node, target)) continue;
      graph.add(target, filler, support);
      return true;
    }
    return false;
  }

  private fills(node: NodeId, filler: ConceptId): boolean {
    const { nodes, kb } = this.graph;
    if (this.graph.has(node, filler)) return true;
    return kb.concepts.isDataSet(filler) && kb.data.meet(nodes.get(node, Field.Values), not(filler)) === BOTTOM;
  }

  private generate(node: NodeId, fact: FactId): void {
    const { graph } = this;
    const generator = graph.labels.key(fact);
    const dependency = graph.labels.value(fact);
    const wanted = graph.kb.concepts.cardinality(generator);
    graph.settle(fact);
    if (this.usesArithmetic && this.isDecidedByLimit(node, generator, dependency)) return;
    const shortage = this.usesArithmetic && wanted > 1 ? whyTooFew(graph, node, generator) : UNKNOWN;
    if (shortage !== UNKNOWN) return graph.fail(graph.union(dependency, shortage));
    if (wanted > MAX_SUCCESSORS) {
      throw new LimitError(
        'size',
        `a minimum cardinality of ${wanted} needs more than ${MAX_SUCCESSORS} successors built`,
      );
    }
    const group = wanted > 1 ? graph.freshGroup() : undefined;
    for (let i = 0; i < wanted; i++) graph.createChild(node, generator, dependency, group);
    if (!graph.nodes.isRoot(node)) this.cachedSuccessors?.onBuilt(graph.nodes.size - 1, generator);
    this.count += wanted;
  }

  /** A lower limit on the same neighbours is a clash, and under `≤1` the one neighbour there is must be the witness. */
  private isDecidedByLimit(node: NodeId, generator: ConceptId, dependency: Dependency): boolean {
    const { graph } = this;
    const { labels, edges } = graph;
    const { concepts, roles } = graph.kb;
    const filler = concepts.filler(generator);
    for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      const limit = labels.key(fact);
      const role = concepts.role(limit);
      if (!roles.isSub(concepts.role(generator), role)) continue;
      const qualifier = concepts.filler(limit);
      if (qualifier !== TOP && qualifier !== filler && !concepts.conjuncts(filler).includes(qualifier)) continue;
      if (concepts.cardinality(limit) < concepts.cardinality(generator)) {
        graph.fail(graph.union(dependency, labels.value(fact)));
        return true;
      }
      const edge = concepts.cardinality(limit) === 1 && qualifier === TOP ? graph.firstEdge(node, role) : END;
      if (edge === END || !graph.isSafeNeighbour(node, edges.target(edge))) continue;
      const reason = [dependency, labels.value(fact), edges.dependency(edge)].reduce((a, b) => graph.union(a, b), SURE);
      graph.add(edges.target(edge), filler, reason);
      graph.ensureEdge(node, concepts.role(generator), edges.target(edge), reason);
      return true;
    }
    return false;
  }
}
