/**
 * Spares the tableau the successors that saturation, or an earlier model, vouches for. Such a subtree asks nothing of
 * the node, or of any individual, that it lacks. Nothing is settled: if one of them changes, the node is visited again.
 *
 * Hanging that subtree below the node breaks no rule of either, so the graph still unravels into a model. This is
 * satisfiability caching made safe for inverse roles (Steigmiller, Glimm and Liebig 2014).
 */

import { Column, Scratch } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import type { Relation } from '../../collections/relation.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { type ConceptId, inverse, type RoleId } from '../../knowledge-base/ids.js';
import type { Link } from '../../saturation/contexts.js';
import type { Guesses } from '../../saturation/guesses.js';
import { NO_PUSHES } from '../../saturation/pushes.js';
import type { Saturation } from '../../saturation/saturation.js';
import type { BinderRule } from '../bindings/binder-rule.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import type { FactId, Graph } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import type { Waiters } from '../graph/waiters.js';
import type { Choices } from '../search/choices.js';
import { countingNeedsOf, hasPlainEdgeUp, type Needs } from './needs.js';
import { NodePushes } from './node-pushes.js';
import { type ConnectionSet, NO_CONNECTIONS, NominalConnections } from './nominal-connections.js';

/** Up to this many data values get nodes in any case, which is cheaper than a context for each literal. */
const FEW_VALUES = 64;
/** More than any limit, and still fits a cell. */
const MAX_DEMAND = 2 ** 31 - 1;

/** A subtree that was once built, with what it needs of a parent. */
export interface Fit extends Needs {
  readonly connections: ConnectionSet;
  /** Of its top node. It is kept only if there are lazily unfolded classes to evaluate. */
  readonly label?: ReadonlySet<ConceptId>;
}

export const enum Cached {
  /** The successor must be built. */
  Nothing,
  /** A label has grown, so the node must be visited again. */
  Additions,
  /** A subtree is known to exist that fits the node as it is. */
  Subtree,
}

export class CachedSuccessors {
  count = 0;
  guesses: Guesses | undefined;
  /** By link, whether guesses were asked for its subtree. */
  private readonly wasTried = new Column();
  readonly connections: NominalConnections;
  readonly fits = new Map<Link, Fit[]>();
  /** By node, the connection sets of the subtrees that it has been promised. */
  private readonly reliances: Relation;
  /** By node, twice each node that has stood for a successor of it. */
  private readonly shared: Relation;
  /** By node, its growth when its needs of a parent were last listed; by row, those needs, if it can have another. */
  private readonly listed: Relation;
  private readonly needs: (Needs | undefined)[] = [undefined];
  /** By concept, the last round of `ask` that found it in the label. A node's successors mostly need the same. */
  private readonly found = new Column();
  private round = 0;
  /** By role, how many successors the unmet generators ask for along it, and in which round. */
  private readonly demands = new Column();
  private readonly demandedAt = new Column();
  /** The roles of the limits that may be exceeded, as of the round `crowdedAt`. */
  private readonly crowded = new Scratch();
  private crowdedAt = 0;
  private readonly shares: boolean;
  private readonly imitates: boolean;
  readonly pushes: NodePushes;

  constructor(
    private readonly graph: Graph,
    private readonly saturation: Saturation,
    private readonly bindings: BinderRule,
    private readonly waiters: Waiters,
    private readonly choices: Choices,
  ) {
    this.pushes = new NodePushes(graph, saturation.pushSets);
    this.connections = new NominalConnections(graph, this.pushes, bindings);
    this.reliances = graph.trailedRelation();
    this.shared = graph.trailedRelation();
    this.listed = graph.trailedRelation();
    this.imitates = graph.kb.settings.uses('imitation');
    this.shares = graph.kb.settings.uses('shared-successors');
  }

  sureReturnOf(generator: ConceptId): readonly ConceptId[] | undefined {
    return this.getsNodes(generator) ? undefined : this.saturation.successor(generator, NO_PUSHES)?.back;
  }

  /** To be called before the generators of a node are asked about, and again if the graph has changed. */
  beginNode(): void {
    this.round++;
  }

  /** `unmet` are all the node's generators that have no successors in the graph. */
  ask(fact: FactId, unmet: readonly FactId[]): Cached {
    const { graph } = this;
    const { labels, kb } = graph;
    const node = labels.owner(fact);
    const generator = labels.key(fact);
    const link = this.getsNodes(generator) ? undefined : this.linkOf(node, generator);
    if (!link) return Cached.Nothing;
    const { back } = link;
    let given = this.countHeld(node, back);
    if (given < back.length) {
      // A real successor shows which of the pushes are to blame for a clash.
      if (link.isUnsatisfiable) return Cached.Nothing;
      const dependency = this.supportOfPushes(node, kb.concepts.role(generator));
      for (; given < back.length; given++) graph.add(node, back[given], labels.value(fact), dependency);
      return Cached.Additions;
    }
    if (this.bindings.mayPush(node, kb.concepts.role(generator)) || !this.hasRoom(node, generator, unmet))
      return Cached.Nothing;
    const cached = !link.isComplete
      ? this.recall(link, node) ||
        this.recallGuessed(link, node, generator) ||
        this.share(link, node) ||
        this.imitate(link, node)
      : this.saturation.suffices(link, generator)
        ? Cached.Subtree
        : Cached.Nothing;
    if (cached === Cached.Subtree) this.count++;
    return cached;
  }

  /** Notes that a node has just been built for a generator of its parent. */
  onBuilt(child: NodeId, generator: ConceptId): void {
    const link = this.getsNodes(generator) ? undefined : this.linkOf(this.graph.nodes.parent(child), generator);
    if (!link) return;
    this.graph.nodes.set(child, Field.Link, link.id);
    link.built = child;
  }

  /** The living nodes that have stood for successors of this one. */
  sharedBy(node: NodeId): NodeId[] {
    const { shared } = this;
    const found: NodeId[] = [];
    if (shared.first(node) === END) return found;
    for (let row = shared.first(node); row !== END; row = shared.next(row)) found.push(shared.key(row) / 2);
    return found.filter((each) => this.graph.nodes.isAlive(each));
  }

  /** The connections of the remembered subtrees that a node has relied on. */
  connectionsBelow(node: NodeId): ConnectionSet {
    const { reliances } = this;
    let connections = NO_CONNECTIONS;
    for (let row = reliances.first(node); row !== END; row = reliances.next(row))
      connections = this.connections.union(connections, reliances.key(row));
    return connections;
  }

  /** The link for a generator, with all that the node pushes along its role. */
  linkOf(node: NodeId, generator: ConceptId): Link | undefined {
    return this.saturation.successor(generator, this.pushes.along(node, this.graph.kb.concepts.role(generator)));
  }

  /** How many of the concepts the node has, up to the first that it lacks. For the node that is being asked about. */
  private countHeld(node: NodeId, concepts: readonly ConceptId[]): number {
    const { graph, found, round } = this;
    for (let i = 0; i < concepts.length; i++) {
      if (found.get(concepts[i]) === round) continue;
      if (!graph.has(node, concepts[i])) return i;
      found.set(concepts[i], round);
    }
    return concepts.length;
  }

  private meets({ present, absent }: Needs, node: NodeId): boolean {
    if (this.countHeld(node, present) < present.length) return false;
    for (let i = 0; i < absent.length; i++) if (this.graph.has(node, absent[i])) return false;
    return true;
  }

  /** What is known of a successor that the node was spared. Any subtree that fits may be taken for it. */
  labelOf(node: NodeId, link: Link): { readonly label: ReadonlySet<ConceptId>; readonly isExact: boolean } {
    this.round++;
    const isGiven = this.countHeld(node, link.back) === link.back.length;
    const isUsable = (fit: Fit): boolean => fit.connections === NO_CONNECTIONS && this.meets(fit, node);
    const fitting = isGiven && !link.isComplete ? this.fits.get(link)?.find(isUsable)?.label : undefined;
    if (fitting) return { label: fitting, isExact: true };
    return { label: new Set(this.saturation.labelOf(link.child)), isExact: isGiven && link.isComplete };
  }

  private supportOfPushes(node: NodeId, role: RoleId): Dependency {
    const { graph } = this;
    const pushed = new Scratch();
    let dependency = SURE;
    for (let fact = graph.labels.first(node, Shelf.Universal); fact !== END; fact = graph.labels.next(fact)) {
      if (graph.kb.rules.collectPushes(graph.labels.key(fact), role, pushed))
        dependency = graph.union(dependency, graph.labels.value(fact));
    }
    return dependency;
  }

  private getsNodes(generator: ConceptId): boolean {
    const { concepts, roles, settings } = this.graph.kb;
    return (
      roles.isData(concepts.role(generator)) &&
      (concepts.cardinality(generator) <= FEW_VALUES || !settings.uses('inert-data'))
    );
  }

  /** Looks for a remembered subtree. If an individual lacks what one would tell it, it may guess that. */
  private recall(link: Link, node: NodeId): Cached {
    const { graph, connections } = this;
    const fits = this.fits.get(link);
    for (let i = 0; fits && i < fits.length; i++) {
      const fit = fits[i];
      if (!this.meets(fit, node)) continue;
      if (fit.connections === NO_CONNECTIONS) return Cached.Subtree;
      const standing = !connections.rootsOf(fit.connections).includes(node) && connections.standing(fit.connections);
      if (standing === true) return this.relyOn(fit.connections, node);
      if (standing === false || graph.isRuledOut(standing.root, standing.concept)) continue;
      const { root, concept } = standing;
      graph.add(root, concept, this.choices.open({ kind: 'concept', node: root, concept }));
      return Cached.Additions;
    }
    return Cached.Nothing;
  }

  /** A subtree that guesses complete is remembered like one that was built. */
  private recallGuessed(link: Link, node: NodeId, generator: ConceptId): Cached {
    const { guesses, wasTried } = this;
    if (!guesses || link.child.isData || link.child.isBeyondGuesses || wasTried.get(link.id)) return Cached.Nothing;
    wasTried.set(link.id, 1);
    const guessed = guesses.linkOf(generator, this.pushes.along(node, link.roles[0]));
    if (!guessed) return Cached.Nothing;
    const given = new Set(link.back);
    const fit: Fit = {
      present: guessed.back.filter((each) => !given.has(each)),
      absent: [],
      connections: NO_CONNECTIONS,
      label: this.graph.kb.classes.candidates.isEmpty ? undefined : new Set(guesses.saturation.labelOf(guessed.child)),
    };
    this.fits.set(link, [...(this.fits.get(link) ?? []), fit]);
    return this.meets(fit, node) ? Cached.Subtree : Cached.Nothing;
  }

  /**
   * A node that was built for the same link can stand for this successor too, as a blocker would once the successor had
   * grown the same label. The node waits for it, and asks again whenever it changes.
   */
  private share(link: Link, node: NodeId): Cached {
    const { graph } = this;
    const { nodes } = graph;
    const { built } = link;
    if (!this.shares || built >= nodes.size || nodes.get(built, Field.Link) !== link.id || !nodes.isAlive(built))
      return Cached.Nothing;
    const parent = nodes.parent(built);
    // An individual could be the parent of one copy and another neighbour of the next.
    if (nodes.isRoot(parent) || nodes.isRoot(node) || graph.bound.first(built) !== END) return Cached.Nothing;
    for (let above = parent; above !== NO_NODE; above = nodes.parent(above))
      if (nodes.blocker(above) !== NO_NODE) return Cached.Nothing;
    const needs = this.needsOf(built, link);
    if (!needs || !this.meets(needs, node)) return Cached.Nothing;
    this.waiters.untilGrown(node, built);
    if (this.shared.find(node, 2 * built) === END) this.shared.add(node, 2 * built, 0);
    return Cached.Subtree;
  }

  private needsOf(built: NodeId, link: Link): Needs | undefined {
    const { graph, pushes, listed } = this;
    const growth = this.waiters.growthOf(built);
    const row = listed.first(built);
    if (row !== END && listed.value(row) === growth) return this.needs[row];
    const up = inverse(link.roles[0]);
    const { present, absent } = countingNeedsOf(graph, built, up, graph.nodes.parent(built));
    const pushed = pushes.sets.membersOf(pushes.along(built, up));
    const needs = { present: present.length === 0 ? pushed : present.concat(pushed), absent };
    return (this.needs[listed.add(built, 2 * listed.size, growth)] = hasPlainEdgeUp(graph, built) ? needs : undefined);
  }

  /** A node may guess what a remembered subtree would tell it, rather than build that subtree to be told. The ontology's individuals do not, as each guess is a type to be tested. */
  private imitate(link: Link, node: NodeId): Cached {
    const { graph } = this;
    if (!this.imitates || node < graph.kb.individuals.statedCount) return Cached.Nothing;
    for (const { present, absent, connections } of this.fits.get(link) ?? []) {
      if (connections !== NO_CONNECTIONS || absent.some((concept) => graph.has(node, concept))) continue;
      if (present.some((concept) => graph.isRuledOut(node, concept))) continue;
      const concept = present.find((each) => !graph.has(node, each))!;
      graph.add(node, concept, this.choices.open({ kind: 'concept', node, concept }));
      return Cached.Additions;
    }
    return Cached.Nothing;
  }

  private relyOn(connections: ConnectionSet, node: NodeId): Cached {
    if (this.reliances.find(node, connections) === END) this.reliances.add(node, connections, 0);
    for (const root of this.connections.rootsOf(connections)) this.waiters.untilGrown(node, root);
    return Cached.Subtree;
  }

  /** Whether each limit over the generator's role holds even if every neighbour and every unmet generator counts. */
  private hasRoom(node: NodeId, generator: ConceptId, unmet: readonly FactId[]): boolean {
    const { crowded } = this;
    const { labels, kb } = this.graph;
    if (labels.first(node, Shelf.AtMost) === END) return true;
    if (this.crowdedAt !== this.round) this.findCrowded(node, unmet);
    for (let i = 0; i < crowded.size; i++)
      if (kb.roles.isSub(kb.concepts.role(generator), crowded.items[i])) return false;
    return true;
  }

  private findCrowded(node: NodeId, unmet: readonly FactId[]): void {
    const { graph, crowded, demands, demandedAt, round } = this;
    const { labels } = graph;
    const { concepts, roles } = graph.kb;
    this.crowdedAt = round;
    crowded.size = 0;
    for (let i = 0; i < unmet.length; i++) {
      const generator = labels.key(unmet[i]);
      const supers = roles.supersOf(concepts.role(generator));
      for (let j = 0; j < supers.length; j++) {
        const before = demandedAt.get(supers[j]) === round ? demands.get(supers[j]) : 0;
        demands.set(supers[j], Math.min(before + concepts.cardinality(generator), MAX_DEMAND));
        demandedAt.set(supers[j], round);
      }
    }
    for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      const role = concepts.role(labels.key(fact));
      if (demandedAt.get(role) !== round) continue;
      let room = concepts.cardinality(labels.key(fact)) - demands.get(role);
      for (let edge = graph.firstEdge(node, role); edge !== END && room >= 0; edge = graph.followingEdge(edge, role))
        room--;
      if (room < 0) crowded.push(role);
    }
  }
}
