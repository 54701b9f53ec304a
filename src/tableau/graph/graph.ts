/**
 * The completion graph: nodes with labels, edges with roles, and groups of nodes that differ (Horrocks, Kutz and
 * Sattler 2006, "The tableau algorithm").
 */

import { Column, IntList } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { Relation } from '../../collections/relation.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import {
  BOTTOM,
  type ConceptId,
  type Id,
  type IndividualId,
  inverse,
  not,
  type RoleId,
  TOP,
} from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import { Told } from '../../knowledge-base/told.js';
import type { Match } from '../bindings/matches.js';
import { Agenda } from './agenda.js';
import { Dependencies, type Dependency, SURE } from './dependencies.js';
import { type EdgeId, Edges } from './edges.js';
import { Field, NO_NODE, type NodeId, Nodes } from './nodes.js';

/** A row of `Graph.labels`: a concept in a node's label. */
export type FactId = Id<'fact'>;

/** In place of a dependency, when there is none because the thing is not known. */
export const UNKNOWN: Dependency = -1;

/** A guess at how many concepts an individual's label comes to have. */
const LABEL_SIZE = 8;

/** The sizes of everything that grows, which is all that going back to that moment needs. */
export interface Mark {
  readonly nodes: number;
  readonly trail: number;
  readonly edges: number;
  readonly dependencies: number;
  readonly settled: number;
  readonly epoch: number;
  readonly relations: readonly number[];
}

/** A node, and what it rests on that this is the node asked for. */
export interface Located {
  readonly node: NodeId;
  readonly dependency: Dependency;
}

/** The one completion graph. It only grows, and goes back by cutting off what was added. */
export class Graph {
  readonly nodes = new Nodes();
  readonly edges = new Edges();
  readonly dependencies = new Dependencies();
  readonly agenda = new Agenda(this.nodes);
  /** By node, a concept and its dependency, in the concept's shelf. */
  readonly labels = new Relation(Shelf.Count);
  /** By node, a match and its dependency. */
  readonly bound = new Relation();
  /** By node, a group and its dependency. Nodes that share a group are distinct. */
  readonly groups = new Relation();
  /** By node, a concept that search has shown not to hold there, and its dependency. Its complement is not expanded. */
  readonly refuted = new Relation();
  readonly told: Told;
  /** What the first contradiction rests on. */
  clash: Dependency = UNKNOWN;
  /** Changes whenever one of the ontology's individuals may have. */
  epoch = 0;
  /** The rows before these have had their rules applied. */
  nextFact: FactId = 1;
  nextBound = 1;
  nextRefuted = 1;
  nextEdge: EdgeId = 2;

  private readonly relations = [this.labels, this.bound, this.groups, this.refuted];
  private readonly settledFacts = new IntList();
  private readonly settled = new Column();
  private readonly lateRoots = new Map<IndividualId, NodeId>();

  /** Learning needs to know which fact each step of a derivation is. */
  private readonly tracesFacts: boolean;
  private readonly statedCount: number;

  constructor(readonly kb: KnowledgeBase) {
    this.told = new Told(kb.concepts, kb.rules);
    this.statedCount = kb.individuals.statedCount;
    this.tracesFacts = kb.settings.uses('learning');
  }

  /** Makes room for what so many assertions are likely to need. Room that is never written costs next to nothing. */
  reserve(individuals: number, facts: number, edges: number): void {
    this.nodes.reserve(individuals + facts);
    this.edges.reserve(2 * (edges + facts));
    this.labels.reserve(individuals + facts, LABEL_SIZE * individuals + facts);
  }

  /** A relation for a rule's own use, which goes back with the graph. To be asked for before any mark. */
  trailedRelation(): Relation {
    const relation = new Relation();
    this.relations.push(relation);
    return relation;
  }

  union(a: Dependency, b: Dependency): Dependency {
    return this.dependencies.union(a, b);
  }

  fail(dependency: Dependency): void {
    if (this.clash === UNKNOWN) this.clash = dependency;
  }

  get hasClash(): boolean {
    return this.clash !== UNKNOWN;
  }

  /** What it rests on that the label has the concept, or UNKNOWN if it does not. */
  support(node: NodeId, concept: ConceptId): Dependency {
    if (concept === TOP) return SURE;
    const fact = this.labels.find(node, concept);
    return fact === END ? UNKNOWN : this.labels.value(fact);
  }

  has(node: NodeId, concept: ConceptId): boolean {
    return concept === TOP || this.labels.find(node, concept) !== END;
  }

  /** Like `support`, but a refuted complement will do. */
  holds(node: NodeId, concept: ConceptId): Dependency {
    const support = this.support(node, concept);
    if (support !== UNKNOWN || this.refuted.first(node) === END || this.kb.concepts.isOpen(concept)) return support;
    const row = this.refuted.find(node, not(concept));
    return row === END ? UNKNOWN : this.refuted.value(row);
  }

  /** Whether the label has the same number restriction with a stricter number. */
  isOutdone(fact: FactId): boolean {
    const stronger = this.kb.expansion.ladders.stronger(this.labels.key(fact));
    return stronger !== BOTTOM && this.has(this.labels.owner(fact), stronger);
  }

  isRuledOut(node: NodeId, concept: ConceptId): boolean {
    return this.has(node, not(concept)) || this.refuted.find(node, concept) !== END;
  }

  /** Adds a concept that rests on one or two things. */
  add(node: NodeId, concept: ConceptId, dependency: Dependency, also: Dependency = SURE): void {
    const { labels, refuted } = this;
    const known = labels.findEither(node, concept);
    if (concept === TOP || (known !== END && labels.key(known) === concept)) return;
    if (concept === BOTTOM) return this.fail(this.union(dependency, also));
    const support = this.derive(node, concept, dependency, also);
    if (known !== END) return this.fail(this.union(support, labels.value(known)));
    const refutation = refuted.first(node) === END ? END : refuted.find(node, concept);
    if (refutation !== END) return this.fail(this.union(support, refuted.value(refutation)));
    labels.add(node, concept, support, this.kb.expansion.shelf(concept));
    this.touch(node);
  }

  addMatch(node: NodeId, match: Match, dependency: Dependency, also: Dependency): void {
    if (this.bound.find(node, match) !== END) return;
    this.bound.add(node, match, this.union(dependency, also));
    this.touch(node);
  }

  /** Records that a concept cannot hold at a node, whose label must lack it. */
  addRefutation(node: NodeId, concept: ConceptId, dependency: Dependency): void {
    // That an open concept fails for some value is not its complement, which says so of every value.
    const support = this.kb.concepts.isOpen(concept) ? dependency : this.derive(node, not(concept), dependency, SURE);
    this.refuted.add(node, concept, support);
    this.touch(node);
  }

  addConsequences(node: NodeId, concept: ConceptId, dependency: Dependency): void {
    const { unary } = this.kb.rules;
    for (let row = unary.first(concept); row !== END; row = unary.next(row))
      this.add(node, unary.value(row), dependency);
  }

  /** All of a node's facts. */
  factsOf(node: NodeId): FactId[] {
    const { labels } = this;
    const facts: FactId[] = [];
    for (let shelf = 0; shelf < Shelf.Count; shelf++) {
      for (let fact = labels.first(node, shelf); fact !== END; fact = labels.next(fact)) facts.push(fact);
    }
    return facts;
  }

  /** A settled `⊔`, `∃` or `≥` is satisfied, and stays so whatever is added. */
  settle(fact: FactId): void {
    this.settled.set(fact, 1);
    this.settledFacts.push(fact);
  }

  isSettled(fact: FactId): boolean {
    return this.settled.get(fact) !== 0;
  }

  /** Puts a node on the agenda. */
  touch(node: NodeId): void {
    if (!this.nodes.isDirty(node)) this.nodes.set(node, Field.IsDirty, 1);
    if (node < this.statedCount) this.epoch++;
    this.agenda.add(node);
  }

  createRoot(individual: IndividualId): NodeId {
    const { individuals, schemas, named } = this.kb;
    const node = this.nodes.create(NO_NODE, individual, false);
    this.add(node, individuals.nominal(individual), SURE);
    if (schemas.list.length > 0 && individuals.isNamed(individual)) this.add(node, named, SURE);
    this.addConsequences(node, TOP, SURE);
    return node;
  }

  createChild(parent: NodeId, generator: ConceptId, dependency: Dependency, group?: number): void {
    const { concepts, roles } = this.kb;
    const role = concepts.role(generator);
    const node = this.nodes.create(parent, generator, roles.isData(role));
    // The fact TOP stands for "this node is that parent's successor". No nogood is about a root's sure value.
    const isTraced = this.tracesFacts && !(dependency === SURE && roles.isData(role) && this.nodes.isRoot(parent));
    const existence = isTraced ? this.dependencies.fact(node, TOP, dependency, SURE) : dependency;
    this.touch(node);
    this.addEdge(parent, role, node, existence);
    this.add(node, concepts.filler(generator), existence);
    if (group !== undefined) this.addToGroup(node, group, existence);
    if (roles.isData(role)) this.nodes.set(parent, Field.DataChildren, this.nodes.get(parent, Field.DataChildren) + 1);
    else this.addConsequences(node, TOP, SURE);
  }

  /** The root made for an individual, merged or not. The ontology's individuals have the nodes of their own ids. */
  rootOf(individual: IndividualId): NodeId {
    const { nodes } = this;
    if (individual < this.statedCount) return individual as number;
    const node = this.lateRoots.get(individual) ?? nodes.size;
    return node < nodes.size && nodes.isRoot(node) && nodes.get(node, Field.Origin) === individual ? node : NO_NODE;
  }

  /** The node that now stands for an individual; it is made if there is none. */
  locate(individual: IndividualId): Located {
    let root = this.rootOf(individual);
    if (root === NO_NODE) this.lateRoots.set(individual, (root = this.createRoot(individual)));
    return this.follow(root);
  }

  /** The node that one has been merged into, in however many steps. */
  follow(start: NodeId): Located {
    const { nodes } = this;
    let node = start;
    let dependency = SURE;
    while (nodes.get(node, Field.MergedInto) !== 0) {
      dependency = this.union(dependency, nodes.get(node, Field.MergeDependency));
      node = nodes.get(node, Field.MergedInto) - 1;
    }
    return { node, dependency };
  }

  addEdge(source: NodeId, role: RoleId, target: NodeId, dependency: Dependency): void {
    const { roles } = this.kb;
    this.edges.add(source, role, target, dependency);
    this.nodes.addBits(source, Field.EdgeRoles, roles.maskOf(role));
    this.nodes.addBits(target, Field.EdgeRoles, roles.maskOf(inverse(role)));
  }

  /** Adds an edge unless there is one with that role or a subrole. */
  ensureEdge(source: NodeId, role: RoleId, target: NodeId, dependency: Dependency): void {
    if (this.edgeBetween(source, role, target) === END) this.addEdge(source, role, target, dependency);
  }

  edgeBetween(source: NodeId, role: RoleId, target: NodeId): EdgeId {
    if (!this.mayHaveEdge(source, role)) return END;
    return this.edges.between(source, target, (other) => this.kb.roles.isSub(other, role));
  }

  mayHaveEdge(node: NodeId, role: RoleId): boolean {
    return (this.nodes.get(node, Field.EdgeRoles) & (1 << role)) !== 0;
  }

  /** A node's first edge to a living neighbour along the role. */
  firstEdge(node: NodeId, role: RoleId): EdgeId {
    return this.mayHaveEdge(node, role) ? this.seekEdge(this.edges.first(node), role) : END;
  }

  followingEdge(edge: EdgeId, role: RoleId): EdgeId {
    return this.seekEdge(this.edges.next(edge), role);
  }

  /** A root's other neighbours may be blocked or copied any number of times, so it can neither count nor rely on them. */
  isSafeNeighbour(node: NodeId, neighbour: NodeId): boolean {
    const { nodes } = this;
    return !nodes.isRoot(node) || nodes.isRoot(neighbour) || nodes.parent(neighbour) === node;
  }

  childrenOf(node: NodeId): NodeId[] {
    const { edges, nodes } = this;
    const children = new Set<NodeId>();
    for (let edge = edges.first(node); edge !== END; edge = edges.next(edge)) {
      const target = edges.target(edge);
      if (nodes.parent(target) === node && nodes.isAlive(target)) children.add(target);
    }
    return [...children];
  }

  /** A group that no node is in yet. The caller must put one in before asking again. */
  freshGroup(): number {
    return this.groups.size * 2;
  }

  addToGroup(node: NodeId, group: number, dependency: Dependency): void {
    const known = this.groups.find(node, group);
    if (known !== END) return this.fail(this.union(dependency, this.groups.value(known)));
    this.groups.add(node, group, dependency);
    this.touch(node);
  }

  /** What it rests on that two nodes were made distinct, or UNKNOWN if they were not. */
  distinctness(a: NodeId, b: NodeId): Dependency {
    const { groups } = this;
    if (a === b || groups.first(b) === END) return UNKNOWN;
    for (let row = groups.first(a); row !== END; row = groups.next(row)) {
      const shared = groups.find(b, groups.key(row));
      if (shared !== END) return this.union(groups.value(row), groups.value(shared));
    }
    return UNKNOWN;
  }

  /** To be called only when all deterministic rules have been applied. */
  mark(): Mark {
    const { nodes, relations } = this;
    const sizes: number[] = [];
    for (let i = 0; i < relations.length; i++) sizes.push(relations[i].size);
    nodes.firstUntrailed = nodes.size;
    return {
      nodes: nodes.size,
      trail: nodes.trail.size,
      edges: this.edges.size,
      dependencies: this.dependencies.size,
      settled: this.settledFacts.size,
      epoch: this.epoch,
      relations: sizes,
    };
  }

  undo(mark: Mark): void {
    const { settledFacts } = this;
    const { relations } = this;
    for (let i = 0; i < relations.length; i++)
      if (relations[i].size > mark.relations[i]) relations[i].truncate(mark.relations[i]);
    this.edges.truncate(mark.edges);
    this.dependencies.size = mark.dependencies;
    while (settledFacts.size > mark.settled) this.settled.set(settledFacts.cells[--settledFacts.size], 0);
    this.agenda.reopen(this.nodes.undo(mark.nodes, mark.trail));
    if (this.epoch !== mark.epoch) this.epoch++;
    this.clash = UNKNOWN;
    this.nextFact = this.labels.size;
    this.nextBound = this.bound.size;
    this.nextRefuted = this.refuted.size;
    this.nextEdge = this.edges.size;
  }

  private derive(node: NodeId, concept: ConceptId, a: Dependency, b: Dependency): Dependency {
    return this.tracesFacts && (a | b) !== SURE ? this.dependencies.fact(node, concept, a, b) : this.union(a, b);
  }

  private seekEdge(start: EdgeId, role: RoleId): EdgeId {
    const { edges, nodes } = this;
    const { roles } = this.kb;
    let edge = start;
    while (edge !== END && !(roles.isSub(edges.role(edge), role) && nodes.isAlive(edges.target(edge))))
      edge = edges.next(edge);
    return edge;
  }
}
