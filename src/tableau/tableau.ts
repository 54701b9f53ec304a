/**
 * The search for a model. The model of the ontology is kept, and each test is run on top of it, so that it costs what
 * it touches. If a clash goes back into the kept model, the assumptions move down with it, and the part of the model
 * that was lost is rebuilt before the next test.
 *
 * A graph without a clash to which no rule applies unravels into a model, and every model can steer the choices to such
 * a graph (Horrocks, Kutz and Sattler 2006, "Termination, soundness and completeness").
 */

import type { IndividualId } from '../knowledge-base/ids.js';
import type { Excerpt, KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Assertion, Test } from '../knowledge-base/test.js';
import type { Task } from '../owl/task.js';
import type { Guesses } from '../saturation/guesses.js';
import type { Saturation } from '../saturation/saturation.js';
import { BinderRule } from './bindings/binder-rule.js';
import { ASSUMED, type Dependency, SURE } from './graph/dependencies.js';
import { type FactId, Graph, UNKNOWN } from './graph/graph.js';
import { Field, NO_NODE, type NodeId } from './graph/nodes.js';
import { Waiters } from './graph/waiters.js';
import { Propagation, type RuleFamilies } from './propagation.js';
import { CachedSuccessors } from './reuse/cached-successors.js';
import { ModelCache } from './reuse/model-cache.js';
import { AtMostRule } from './rules/at-most-rule.js';
import { Blocking } from './rules/blocking.js';
import { DataRule } from './rules/data-rule.js';
import { ExistsRule } from './rules/exists-rule.js';
import { Merging } from './rules/merging.js';
import { OrRule } from './rules/or-rule.js';
import { Backjumping } from './search/backjumping.js';
import { Choices } from './search/choices.js';
import { Nogoods } from './search/nogoods.js';

/** How many rule applications run between two chances to stop. */
const SLICE = 20_000;
const SLICE_MILLISECONDS = 50;
const STEPS_PER_ROUND = 128;
/** How many contexts saturation may work on in that time. */
const SATURATION_SLICE = 2000;
/** What a visit to a node counts as, in rule applications. */
const VISIT_COST = 20;

const enum Outcome {
  Model,
  NoModel,
  Paused,
}

export class Tableau {
  readonly graph: Graph;
  private readonly choices: Choices;
  private readonly waiters: Waiters;
  private readonly blocking: Blocking;
  private readonly families: RuleFamilies;
  private readonly propagation: Propagation;
  readonly cachedSuccessors: CachedSuccessors | undefined;
  private readonly cache: ModelCache | undefined;
  private readonly backjumping: Backjumping;
  private isConsistent: boolean | undefined;
  /** A limit that was met outside any test, and so left the graph with a rule half applied. */
  private damage: unknown;
  private testCount = 0;

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly saturation: Saturation | undefined,
    /** What the assertions rest on. With ASSUMED, derivations from them are recorded. */
    stated: Dependency = SURE,
    excerpt?: Excerpt,
  ) {
    const graph = (this.graph = new Graph(kb));
    const choices = (this.choices = new Choices(graph));
    const waiters = (this.waiters = new Waiters(graph));
    const blocking = (this.blocking = new Blocking(graph, choices, waiters));
    const merging = new Merging(graph, waiters);
    const bindings = new BinderRule(graph);
    this.cachedSuccessors = saturation && new CachedSuccessors(graph, saturation, bindings, waiters, choices);
    this.cache =
      this.cachedSuccessors && kb.settings.uses('model-cache')
        ? new ModelCache(graph, this.cachedSuccessors)
        : undefined;
    this.families = {
      merging,
      bindings,
      atMostRule: new AtMostRule(graph, merging, choices),
      orRule: new OrRule(graph, choices, merging),
      existsRule: new ExistsRule(graph, blocking, this.cachedSuccessors),
      dataRule: new DataRule(graph, choices),
      nogoods: new Nogoods(graph),
    };
    this.propagation = new Propagation(graph, this.families);
    this.backjumping = new Backjumping(graph, choices, this.families);
    this.loadAssertions(stated, excerpt);
  }

  counters(): Record<string, number> {
    return {
      'tableau tests': this.testCount,
      'rule applications': this.propagation.steps,
      'nodes made': this.families.existsRule.count,
      'successors spared': this.cachedSuccessors?.count ?? 0,
      'subtrees cached': this.cache?.size ?? 0,
      merges: this.families.merging.count,
      choices: this.choices.count,
      clashes: this.backjumping.clashCount,
      nogoods: this.families.nogoods.count,
      'answers by guesses': this.cachedSuccessors?.guesses?.count ?? 0,
    };
  }

  /** Leaves a model of the ontology alone in the graph, if there is one. */
  *findModel(): Task<boolean> {
    if (this.isConsistent === false) return false;
    this.backjumping.endTest();
    const hasModel = yield* this.searchWithoutTest();
    if (hasModel && this.isConsistent === undefined) this.cache?.harvest(0);
    return (this.isConsistent = hasModel);
  }

  /** Adds assertions to the ontology. `findModel` must come next, and goes on from the kept model. */
  *add(assertions: readonly Assertion[]): Task<void> {
    const { graph, propagation } = this;
    this.backjumping.endTest();
    // The newest disjunctions are chosen from first, and those should be the added ones.
    while (!propagation.run(propagation.steps + SLICE)) yield;
    const news = assertions.filter(([individual, concept]) => {
      const root = graph.rootOf(individual);
      return root === NO_NODE || graph.support(root, concept) !== SURE;
    });
    if (news.length > 0) this.backjumping.addForGood(news);
  }

  /** Leaves a model that passes the test in the graph, if there is one. The ontology must be known to be consistent. */
  *run(test: Test): Task<boolean> {
    const keepsModel = this.isConsistent && !test.afresh && this.kb.settings.uses('model-reuse');
    yield* keepsModel ? this.findModel() : this.dropChoices();
    this.testCount++;
    this.backjumping.startTest(test);
    const hasModel = yield* this.search();
    if (hasModel) this.cache?.harvest(this.backjumping.firstNodeOfTest);
    return hasModel;
  }

  /**
   * Tries to show that a test has no model by searching only around its assumptions and the individuals in `focus`,
   * for a limited time. False says nothing. The ontology must be known to be consistent.
   *
   * Whenever that search finds no clash, `reject` may still rule the state out, by telling what that rests on.
   */
  *refutesNearby(test: Test, focus: Iterable<IndividualId>, steps: number, reject?: () => Dependency): Task<boolean> {
    const { graph, propagation } = this;
    yield* this.dropChoices();
    graph.agenda.postponeAll();
    this.testCount++;
    this.backjumping.startTest(test);
    for (const individual of focus) graph.touch(graph.locate(individual).node);
    for (const deadline = propagation.steps + steps; propagation.steps < deadline;) {
      const outcome = this.advance(Math.min(deadline - propagation.steps, SLICE), true);
      if (outcome === Outcome.NoModel) return true;
      if (outcome === Outcome.Paused) {
        yield;
        continue;
      }
      const reason = reject?.() ?? UNKNOWN;
      if (reason === UNKNOWN) return false;
      graph.fail(graph.union(reason, ASSUMED));
    }
    return false;
  }

  /** From now on, successors are looked for among the guesses too. */
  rely(guesses: Guesses): void {
    if (this.cachedSuccessors) this.cachedSuccessors.guesses = guesses;
  }

  get contextCount(): number {
    return this.saturation?.contextCount ?? 0;
  }

  /** Grows with every node, context and choice. While it stands still, the work left before the next is polynomial. */
  get searchSteps(): number {
    return this.families.existsRule.count + this.contextCount + this.choices.count;
  }

  /** The facts of the current test start here. */
  get firstFactOfTest(): FactId {
    return this.backjumping.firstFactOfTest;
  }

  /** The individuals at or below which the choices were made that something rests on. */
  individualsBehind(dependency: Dependency): IndividualId[] {
    const { nodes } = this.graph;
    return this.backjumping.choicesBehind(dependency).map(({ question }) => {
      let { node } = question;
      while (!nodes.isRoot(node)) node = nodes.parent(node);
      return nodes.get(node, Field.Origin);
    });
  }

  private loadAssertions(stated: Dependency, excerpt?: Excerpt): void {
    const { graph } = this;
    const { individuals } = this.kb;
    const assertions = excerpt?.assertions ?? this.kb.assertions;
    const { facts, edges } = assertions;
    const hasNode = new Uint8Array(individuals.statedCount).fill(excerpt ? 0 : 1);
    for (const member of excerpt?.members ?? []) hasNode[member] = 1;
    graph.reserve(excerpt?.members.length ?? individuals.statedCount, facts.size / 2, edges.size / 3);
    for (let individual = 0; individual < individuals.statedCount; individual++) {
      if (hasNode[individual]) graph.createRoot(individual);
      else graph.nodes.set(graph.nodes.create(NO_NODE, individual, false), Field.IsGone, 1);
    }
    const nodeOf = (individual: IndividualId): NodeId =>
      individual < individuals.statedCount ? (individual as number) : graph.locate(individual).node;
    for (let at = 0; at < facts.size; at += 2) graph.add(nodeOf(facts.cells[at]), facts.cells[at + 1], stated);
    for (let at = 0; at < edges.size; at += 3)
      graph.addEdge(nodeOf(edges.cells[at]), edges.cells[at + 1], nodeOf(edges.cells[at + 2]), stated);
    for (const members of assertions.distinctGroups) {
      const group = graph.freshGroup();
      for (const individual of members) graph.addToGroup(graph.rootOf(individual), group, SURE);
    }
  }

  /** An abandoned search may have left rules due, and a test can start only where none is. */
  private *dropChoices(): Task<void> {
    if (this.damage) throw this.damage;
    this.backjumping.dropChoices();
    while (!this.propagation.run(this.propagation.steps + SLICE)) yield;
  }

  private *searchWithoutTest(): Task<boolean> {
    if (this.damage) throw this.damage;
    try {
      return yield* this.search();
    } catch (error) {
      throw (this.damage = error);
    }
  }

  private *search(): Task<boolean> {
    for (;;) {
      const outcome = this.advance(SLICE, false);
      if (outcome !== Outcome.Paused) return outcome === Outcome.Model;
      yield;
    }
  }

  private advance(steps: number, staysNearby: boolean): Outcome {
    const { graph, propagation } = this;
    const { agenda } = graph;
    const deadline = propagation.steps + steps;
    const stopTime = Date.now() + SLICE_MILLISECONDS;
    this.saturation?.allow(SATURATION_SLICE);
    for (let round = 1; propagation.steps < deadline; round++) {
      // One step can cost as much as a node has neighbours, so the clock is looked at too.
      if (round % 4 === 0 && Date.now() > stopTime) break;
      if (!propagation.run(propagation.steps + STEPS_PER_ROUND)) continue;
      // Saturation catches up first, or the tableau would build what it is about to be spared.
      if (this.saturation && !this.saturation.advance()) break;
      propagation.steps += VISIT_COST;
      if (graph.hasClash) {
        if (!this.backjumping.jumpBack()) return Outcome.NoModel;
        continue;
      }
      if (this.families.atMostRule.advanceUrgent()) continue;
      const node = staysNearby ? agenda.nextNearby() : agenda.next();
      if (node === NO_NODE) return Outcome.Model;
      this.visit(node);
    }
    return Outcome.Paused;
  }

  /** Applies one of the rules that choose or generate, or finds that the node needs none. */
  private visit(node: NodeId): void {
    const { graph, blocking } = this;
    const { nodes } = graph;
    const { orRule, atMostRule, dataRule, existsRule } = this.families;
    const obstacle = blocking.obstacleAbove(node);
    if (obstacle !== NO_NODE) {
      if (nodes.isDirty(obstacle)) return graph.agenda.addFirst(obstacle);
      this.waiters.untilVisited(node, obstacle);
    } else if (orRule.advance(node)) {
      return;
    } else if (nodes.isData(node)) {
      if (dataRule.advance(node)) return;
    } else if (dataRule.checkSuccessors(node) || atMostRule.advance(node) || existsRule.advance(node)) {
      return;
    }
    nodes.set(node, Field.IsDirty, 0);
    this.waiters.afterVisit(node);
  }
}
