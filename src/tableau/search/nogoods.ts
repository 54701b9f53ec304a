/**
 * Learns from clashes. A nogood is a set of facts that cannot hold together, found by cutting through the clash's
 * derivation. Its facts are about individuals, or about one tree node. If the derivation below the cut never uses that
 * node's edge to its parent, it works for any element, so the nogood holds at every node, in this test and all later
 * ones.
 *
 * This is clause learning (Marques-Silva and Sakallah 1999). A nogood only spares work, so forgetting or overlooking
 * one is harmless.
 */

import { Column, mix } from '../../collections/arrays.js';
import { Interner } from '../../collections/interner.js';
import { END, Lists } from '../../collections/lists.js';
import { Relation } from '../../collections/relation.js';
import { type ConceptId, type IndividualId, not, TOP } from '../../knowledge-base/ids.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type Graph, UNKNOWN } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import type { Choice } from './choices.js';

/** In place of an individual: the one element that the nogood speaks of, whichever that is. */
const ANYONE: IndividualId = -1;
const MAX_LITERALS = 24;
/** At how many nodes a clash below them is recorded. */
const MAX_ANCESTORS = 3;
/** Every nogood is looked at whenever one of its concepts comes, so past this many only the short ones are kept. */
const CAPACITY = 4000;
const SHORT = 3;
/** A fact that this many nogoods wait for is too common to tell much, so further ones wait for their rarer facts, if any. */
const MAX_LOAD = 16;
const LOAD_BUCKETS = 1 << 13;

export class Nogoods {
  count = 0;
  /** Each a sequence of an individual or ANYONE and a concept, in turn. */
  private table = new Interner();
  private capacity = CAPACITY;
  /** By concept, the nogoods that have it for ANYONE. */
  private general = new Lists();
  /** By individual and concept, the nogoods that have that fact and none for ANYONE. */
  private particular = new Relation();

  /** By the hash of a fact, how many wait for it. */
  private loads = new Column();
  /** By nogood, the places of two facts that were missing last time. They mostly still are. */
  private firstMisses = new Column();
  private secondMisses = new Column();
  /** The individual whose root has the fact that is being looked at. */
  private current = ANYONE;

  constructor(private readonly graph: Graph) {}

  /** Learns from the graph's clash, which rests on the choice and is about to be undone. */
  learn({ question, mark }: Choice): void {
    const { dependencies, nodes } = this.graph;
    const parents = new Set<NodeId>();
    dependencies.trace(this.graph.clash, (dependency) => {
      const node = dependencies.node(dependency);
      if (node >= mark.nodes && dependencies.concept(dependency) === TOP && !nodes.isData(node))
        parents.add(nodes.parent(node));
      return dependency >= mark.dependencies;
    });
    if (this.table.size > this.capacity) this.forgetLongOnes();
    // What doomed a successor is the most reusable lesson: it names nothing but the parent's restrictions.
    for (const parent of [...parents].sort((a, b) => b - a).slice(0, MAX_ANCESTORS)) this.cut(parent, Infinity);
    if (!nodes.isData(question.node)) this.cut(question.node, mark.dependencies);
  }

  /** A concept has come to hold at a node. Fails if that completes a nogood, and refutes the last fact that one lacks. */
  onFact(node: NodeId, concept: ConceptId): void {
    const { general, particular } = this;
    if (this.count === 0) return;
    const { nodes } = this.graph;
    const individual = (this.current = nodes.isRoot(node) ? nodes.get(node, Field.Origin) : ANYONE);
    for (let row = general.first(concept); row !== END; row = general.next(row)) this.check(general.value(row), node);
    if (individual === ANYONE) return;
    for (let row = particular.find(individual, concept); row !== END; row = particular.findNext(row)) {
      this.check(particular.value(row), node);
    }
  }

  /** Cuts at the first facts on `focus` or on roots that are given, or older than `boundary`. */
  private cut(focus: NodeId, boundary: number): void {
    const { dependencies, nodes } = this.graph;
    const literals: [IndividualId, ConceptId][] = [];
    let fails = false;
    dependencies.trace(this.graph.clash, (dependency) => {
      const node = dependencies.node(dependency);
      const concept = dependencies.concept(dependency);
      fails ||=
        dependencies.isGiven(dependency) || (node === focus && concept === TOP) || literals.length > MAX_LITERALS;
      if (fails) return false;
      if (node === NO_NODE || (node !== focus && !nodes.isRoot(node))) return true;
      if (dependency >= boundary && !dependencies.isGivenFact(dependency)) return true;
      literals.push([nodes.isRoot(node) ? nodes.get(node, Field.Origin) : ANYONE, concept]);
      return false;
    });
    if (!fails && literals.length > 0) this.add(literals.sort((a, b) => a[0] - b[0] || a[1] - b[1]).flat());
  }

  private add(literals: readonly number[]): void {
    const { size } = this.table;
    if (this.table.intern(literals) < size) return;
    this.count++;
    const isGeneral = literals[0] === ANYONE;
    const { loads } = this;
    const bucketAt = (i: number): number => mix(literals[i], literals[i + 1]) & (LOAD_BUCKETS - 1);
    let end = 0;
    let least = Infinity;
    for (; end < literals.length && isGeneral === (literals[end] === ANYONE); end += 2)
      least = Math.min(least, loads.get(bucketAt(end)));
    for (let i = 0; i < end; i += 2) {
      const load = loads.get(bucketAt(i));
      if (load >= MAX_LOAD && (load > least || load >= 4 * MAX_LOAD)) continue;
      if (load === least) least = -1;
      loads.set(bucketAt(i), load + 1);
      if (isGeneral) this.general.add(literals[i + 1], size);
      else this.particular.add(literals[i], literals[i + 1], size);
    }
  }

  private forgetLongOnes(): void {
    const old = this.table;
    this.table = new Interner();
    this.general = new Lists();
    this.loads = new Column();
    this.firstMisses = new Column();
    this.secondMisses = new Column();
    this.particular = new Relation();
    for (let id = 0; id < old.size; id++) {
      const length = old.lengthOf(id);
      if (length <= 2 * SHORT || id > old.size * 0.75) this.add(Array.from({ length }, (_, i) => old.at(id, i)));
    }
    this.count -= this.table.size;
    this.capacity = this.table.size + CAPACITY;
  }

  private check(nogood: number, anyone: NodeId): void {
    const { graph, table } = this;
    const length = table.lengthOf(nogood);
    const first = this.firstMisses.get(nogood);
    const second = this.secondMisses.get(nogood);
    if (
      second < first &&
      this.support(nogood, first, anyone) === UNKNOWN &&
      this.support(nogood, second, anyone) === UNKNOWN
    )
      return;
    let missing = -1;
    // Later concepts are the more special ones, and likelier to be missing.
    for (let i = length - 2; i >= 0; i -= 2) {
      if (this.support(nogood, i, anyone) !== UNKNOWN) continue;
      if (missing >= 0) {
        this.firstMisses.set(nogood, missing);
        return this.secondMisses.set(nogood, i);
      }
      missing = i;
    }
    const node = missing < 0 ? anyone : this.nodeOf(nogood, missing, anyone);
    const concept = missing < 0 ? TOP : table.at(nogood, missing + 1);
    if (node === NO_NODE || !graph.nodes.isAlive(node) || (missing >= 0 && graph.holds(node, not(concept)) !== UNKNOWN))
      return;
    let dependency = SURE;
    for (let i = 0; i < length; i += 2)
      if (i !== missing) dependency = graph.union(dependency, this.support(nogood, i, anyone));
    if (missing < 0) graph.fail(dependency);
    else if (graph.refuted.find(node, concept) === END) graph.addRefutation(node, concept, dependency);
  }

  private nodeOf(nogood: number, position: number, anyone: NodeId): NodeId {
    const individual = this.table.at(nogood, position);
    return individual === ANYONE || individual === this.current ? anyone : this.graph.rootOf(individual);
  }

  private support(nogood: number, position: number, anyone: NodeId): Dependency {
    const node = this.nodeOf(nogood, position, anyone);
    return node === NO_NODE ? UNKNOWN : this.graph.holds(node, this.table.at(nogood, position + 1));
  }
}
