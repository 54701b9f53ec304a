/**
 * Carries the bindings of nominal schemas through the graph. Each is a fact of its own, with its own dependency, and
 * follows the same unary rules and pushes as a plain concept. A variable is bound to a name, not a node, so a merged
 * node binds it once for each of its names.
 *
 * These are the ↓-rule and the gr-rule, and the ∀-rule and ⊑₁-rule for bindings (Steigmiller, Glimm and Liebig 2013,
 * §4.2, Table 1). Each adds only instances of the axiom, and blocking compares bindings, so none is missed.
 */

import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Action, Shelf } from '../../knowledge-base/expansion.js';
import type { ConceptId, RoleId } from '../../knowledge-base/ids.js';
import { HUB } from '../../knowledge-base/individuals.js';
import { type Binder, NO_VARIABLE, type Schema } from '../../knowledge-base/schemas.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import type { FactId, Graph } from '../graph/graph.js';
import { Field, type NodeId } from '../graph/nodes.js';
import { JoinRule } from './join-rule.js';
import { KeyRule } from './key-rule.js';
import { type Match, Matches } from './matches.js';
import { Representatives } from './representatives.js';

/** A representative pays when at least this many bindings leave a node that has at least this many edges. */
const MANY = 16;

export class BinderRule {
  private readonly matches = new Matches();
  private readonly representatives = new Representatives(this.matches);
  private readonly joins: JoinRule;
  private readonly keys: KeyRule;
  /** By root, the sure bindings that wait to be pushed together. */
  private readonly waiting = new Map<NodeId, Match[]>();
  private readonly usesRepresentatives: boolean;

  constructor(private readonly graph: Graph) {
    this.joins = new JoinRule(graph, this.matches, this.representatives);
    this.keys = new KeyRule(graph, this.matches);
    this.usesRepresentatives = graph.kb.settings.uses('representatives');
  }

  /** The ↓-rule, for a binder that has entered a label. */
  onBinder(node: NodeId, binder: Binder, dependency: Dependency): void {
    const { labels } = this.graph;
    const { schema, variable, step, values = [] } = binder;
    if (variable === NO_VARIABLE)
      return this.graph.addMatch(node, this.matches.withValues(step, schema, values), dependency, SURE);
    this.graph.nodes.addBits(node, Field.HasBinders, 1);
    for (let shelf = Shelf.Plain; shelf <= Shelf.Universal; shelf++) {
      for (let fact = labels.first(node, shelf); fact !== END; fact = labels.next(fact)) {
        if (this.isName(labels.key(fact))) this.bind(node, binder, labels.key(fact), dependency, labels.value(fact));
      }
    }
  }

  /** The ↓-rule, for a name that has entered a label after its binders. */
  onName(node: NodeId, name: ConceptId, nameFact: FactId): void {
    const { labels, kb } = this.graph;
    if (!this.graph.nodes.get(node, Field.HasBinders) || !this.isName(name)) return;
    for (let fact = labels.first(node, Shelf.Plain); fact !== END; fact = labels.next(fact)) {
      if (fact > nameFact || kb.expansion.action(labels.key(fact)) !== Action.Bind) continue;
      const binder = kb.schemas.binderOf(labels.key(fact));
      if (binder.variable !== NO_VARIABLE) this.bind(node, binder, name, labels.value(fact), labels.value(nameFact));
    }
  }

  /** Pushes the bindings that a node has so far along a new edge. */
  onEdge(source: NodeId, role: RoleId, target: NodeId, dependency: Dependency): void {
    const { graph, matches } = this;
    const { bound } = graph;
    const { pushes } = graph.kb.rules;
    if (!this.mayPush(source, role)) return;
    for (let row = bound.first(source); row !== END; row = bound.next(row)) {
      if (row >= graph.nextBound) continue;
      for (let push = pushes.first(matches.step(bound.key(row))); push !== END; push = pushes.next(push)) {
        if (!graph.kb.roles.isSub(role, pushes.key(push))) continue;
        graph.addMatch(target, matches.atStep(bound.key(row), pushes.value(push)), dependency, bound.value(row));
      }
    }
  }

  /** Whether bindings might flow from the node along an edge with this role. */
  mayPush(node: NodeId, role: RoleId): boolean {
    return (this.graph.nodes.get(node, Field.BindingRoles) & this.graph.kb.roles.maskOf(role)) !== 0;
  }

  /** Applies the rules to a row of `graph.bound`. */
  process(row: number): void {
    const { graph, matches } = this;
    const { bound } = graph;
    const { rules, concepts, expansion, schemas } = graph.kb;
    const { unary, pushes } = rules;
    const node = bound.owner(row);
    const dependency = bound.value(row);
    const match = bound.key(row);
    const step = matches.step(match);
    const schema = schemas.list[matches.schemaIndex(match)];
    schema.bindings++;
    if (expansion.action(step) === Action.At) {
      const hub = graph.locate(HUB);
      return graph.addMatch(hub.node, matches.atStep(match, concepts.filler(step)), dependency, hub.dependency);
    }
    for (let rule = unary.first(step); rule !== END; rule = unary.next(rule)) {
      graph.addMatch(node, matches.atStep(match, unary.value(rule)), dependency, SURE);
    }
    if (pushes.first(step) !== END && !this.holdsBack(node, match, dependency)) this.push(node, match, dependency);
    const consumer = schemas.consumerOf(step);
    if (consumer?.kind === 'join') this.joins.add(row, consumer);
    else if (consumer?.kind === 'key') this.keys.add(row, schema);
    else if (consumer) this.ground(node, match, schema, dependency);
  }

  /** Pushes the bindings that were held back, as one representative where there are many. False if there were none. */
  release(): boolean {
    const { graph, matches, waiting } = this;
    if (waiting.size === 0) return false;
    for (const [node, held] of waiting) {
      const steps = graph.nodes.isAlive(node) ? new Set(held.map((match) => matches.step(match))) : [];
      for (const step of steps) {
        const members = held.filter((match) => matches.step(match) === step);
        const schema = graph.kb.schemas.list[matches.schemaIndex(members[0])];
        if (members.length < MANY) for (const member of members) this.push(node, member, SURE);
        else this.push(node, matches.represented(step, schema, this.representatives.of(members)), SURE);
      }
    }
    waiting.clear();
    return true;
  }

  forget(): void {
    if (this.waiting.size > 0) this.waiting.clear();
  }

  private holdsBack(node: NodeId, match: Match, dependency: Dependency): boolean {
    const { graph, waiting } = this;
    if (!this.usesRepresentatives || dependency !== SURE || graph.edges.degree(node) < 2 * MANY) return false;
    if (!graph.nodes.isRoot(node) || this.matches.representative(match) >= 0) return false;
    const held = waiting.get(node);
    if (held) held.push(match);
    else waiting.set(node, [match]);
    return true;
  }

  private push(node: NodeId, match: Match, dependency: Dependency): void {
    const { graph, matches } = this;
    const { edges } = graph;
    const { pushes } = graph.kb.rules;
    for (let push = pushes.first(matches.step(match)); push !== END; push = pushes.next(push)) {
      const role = pushes.key(push);
      graph.nodes.addBits(node, Field.BindingRoles, 1 << role);
      let edge = graph.firstEdge(node, role);
      const pushed = edge === END ? match : matches.atStep(match, pushes.value(push));
      for (; edge !== END; edge = graph.followingEdge(edge, role)) {
        graph.addMatch(edges.target(edge), pushed, dependency, edges.dependency(edge));
      }
    }
  }

  private isName(concept: ConceptId): boolean {
    const { concepts, individuals, expansion } = this.graph.kb;
    const kind = concepts.kind(concept);
    if (kind === Kind.Atom) return expansion.action(concept) === Action.Opaque;
    return kind === Kind.Value || individuals.isNamedNominal(concept);
  }

  private bind(node: NodeId, { schema, variable, step }: Binder, name: ConceptId, a: Dependency, b: Dependency): void {
    this.graph.addMatch(node, this.matches.single(step, schema, variable, name), a, b);
  }

  private ground(node: NodeId, match: Match, schema: Schema, dependency: Dependency): void {
    const { graph, matches } = this;
    const representative = matches.representative(match);
    for (const member of representative < 0 ? [match] : this.representatives.members(representative)) {
      const values = schema.variables.map((_, variable) => matches.value(member, variable));
      for (const concept of graph.kb.schemas.ground(schema, values)) graph.add(node, concept, dependency);
    }
  }
}
