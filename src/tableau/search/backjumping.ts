/**
 * Backjumping: a clash goes back to the latest choice that it rests on, since answering any later one differently would
 * meet the same clash (Tsarkov, Horrocks and Patel-Schneider 2007, on backjumping). A test also goes back to the model
 * that it was run on.
 */

import { type ConceptId, not } from '../../knowledge-base/ids.js';
import type { Assertion, Test } from '../../knowledge-base/test.js';
import { ASSUMED, type Dependency, SURE } from '../graph/dependencies.js';
import type { FactId, Graph, Mark } from '../graph/graph.js';
import { Field, type NodeId } from '../graph/nodes.js';
import type { RuleFamilies } from '../propagation.js';
import type { Choice, Choices } from './choices.js';
import { Symmetry } from './symmetry.js';

/** A state of the graph to go back to, with how many choices were open in it. */
interface Floor {
  readonly mark: Mark;
  readonly depth: number;
}

/** Assertions that joined the ontology when the graph had so many facts. Going back that far adds them again. */
interface Addition {
  readonly assertions: readonly Assertion[];
  factCount: number;
}

export class Backjumping {
  clashCount = 0;
  private test: Test | undefined;
  /** Where the current test starts. */
  private floor: Floor | undefined;
  /** What an individual was found unable to be, whatever else is chosen. A later jump forgets that in the graph. */
  private readonly lessons = new Map<string, Assertion>();
  private readonly additions: Addition[] = [];
  private relearnedCount = 0;
  /** The node of the latest failed choice that did not fail by itself. */
  private troubled: NodeId | undefined;
  private readonly symmetry: Symmetry;
  private readonly jumpsBack: boolean;
  private readonly learns: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly choices: Choices,
    private readonly families: RuleFamilies,
  ) {
    this.symmetry = new Symmetry(graph);
    this.jumpsBack = graph.kb.settings.uses('backjumping');
    this.learns = graph.kb.settings.uses('learning');
  }

  /** The nodes of the current test start here. */
  get firstNodeOfTest(): NodeId {
    return this.floor?.mark.nodes ?? 0;
  }

  get firstFactOfTest(): FactId {
    return this.floor?.mark.relations[0] ?? 1;
  }

  startTest(test: Test): void {
    this.test = test;
    this.floor = { mark: this.graph.mark(), depth: this.choices.stack.length };
    this.forgetLessons();
    this.assume();
  }

  endTest(): void {
    if (this.floor) this.goBack(this.floor);
    this.floor = this.test = undefined;
    this.forgetLessons();
  }

  /** Ends the test, and goes back to what is sure. */
  dropChoices(): void {
    this.endTest();
    if (this.choices.stack.length > 0) this.goBack(this.before(0));
  }

  /** No test may be running. */
  addForGood(assertions: readonly Assertion[]): void {
    this.additions.push({ assertions, factCount: Infinity });
    this.restoreAdditions();
  }

  /** Goes back to the latest choice that the clash rests on, and answers it with no. False if it rests on none. */
  jumpBack(): boolean {
    const { graph, choices, floor } = this;
    const { dependencies } = graph;
    this.clashCount++;
    const level = dependencies.level(graph.clash);
    if (level === 0) return false;
    const depth = (this.jumpsBack ? level : choices.stack.length) - 1;
    if (floor && depth < floor.depth) return this.lowerFloor();
    const choice = choices.stack[depth];
    const reasons: Dependency[] = this.jumpsBack || depth === 0 ? [] : [choices.stack[depth - 1].dependency];
    dependencies.trace(graph.clash, (dependency) => dependency >= choice.dependency || !reasons.push(dependency));
    if (this.learns) this.families.nogoods.learn(choice);
    this.goBack(this.before(depth));
    const reason = reasons.reduce((all, each) => graph.union(all, each), SURE);
    if (this.learns && this.keepsRelearning(choice, reason)) this.restart();
    else this.answerNo(choice, reason);
    return true;
  }

  choicesBehind(start: Dependency): Choice[] {
    const { dependencies } = this.graph;
    const found: Choice[] = [];
    dependencies.trace(start, (dependency) => {
      const level = dependencies.level(dependency);
      if (level > 0 && dependencies.isGiven(dependency)) found.push(this.choices.stack[level - 1]);
      return level > 0;
    });
    return found;
  }

  private before(depth: number): Floor {
    return { mark: this.choices.stack[depth].mark, depth };
  }

  private goBack({ mark, depth }: Floor): void {
    this.graph.undo(mark);
    this.choices.stack.length = depth;
    this.families.atMostRule.forget();
    this.families.bindings.forget();
    if (this.additions.length > 0) this.restoreAdditions();
  }

  private restoreAdditions(): void {
    const { graph, additions } = this;
    let first = additions.length;
    while (first > 0 && additions[first - 1].factCount >= graph.labels.size) first--;
    for (const addition of additions.slice(first)) {
      addition.factCount = graph.labels.size;
      for (const [individual, concept] of addition.assertions) {
        const { node, dependency } = graph.locate(individual);
        graph.add(node, concept, dependency);
      }
    }
  }

  private assume(): void {
    const { graph } = this;
    const { assumptions = [], preferences = [] } = this.test ?? {};
    for (const [individual, concept] of assumptions) {
      const { node, dependency } = graph.locate(individual);
      graph.add(node, concept, ASSUMED, dependency);
    }
    for (const [individual, concept] of preferences)
      graph.add(graph.locate(individual).node, graph.kb.concepts.choice(not(concept)), SURE);
    for (const [individual, concept] of this.lessons.values()) {
      const { node, dependency } = graph.locate(individual);
      this.deny(node, concept, graph.union(dependency, this.test ? ASSUMED : SURE));
    }
    if (preferences.length > 0 && assumptions.length === 0) graph.agenda.isCrowded = true;
  }

  /**
   * The test clashes with choices of the kept model. Flipping those one by one below the test's own could take
   * exponentially long, so the test starts again before the earliest of them.
   */
  private lowerFloor(): true {
    const { graph } = this;
    const levels = this.choicesBehind(graph.clash).map((choice) => graph.dependencies.level(choice.dependency));
    this.floor = this.before(levels.reduce((a, b) => Math.min(a, b)) - 1);
    this.goBack(this.floor);
    graph.agenda.postponeAll();
    this.assume();
    return true;
  }

  private answerNo({ question }: Choice, reason: Dependency): void {
    const { graph, symmetry } = this;
    if (question.kind === 'imitation') return graph.nodes.set(question.node, Field.GoesItsOwnWay, 1);
    if (question.kind === 'edge')
      return graph.addEdge(question.node, graph.kb.roles.denialOf(question.role), question.other, reason);
    const sides = (question.kind === 'merge' ? [question.node, question.other] : [question.node]).map((node) =>
      symmetry.twinsOf(node),
    );
    const dependency = sides.reduce((all, side) => graph.union(all, side.dependency), reason);
    const group = graph.freshGroup();
    // The node that was asked about goes last, and so is visited first.
    for (const node of sides.flatMap((side) => side.nodes).reverse()) {
      if (question.kind === 'concept') this.deny(node, question.concept, dependency);
      else graph.addToGroup(node, group, dependency);
      if (graph.nodes.isData(node)) graph.touch(graph.nodes.parent(node));
    }
  }

  /** An assumption or an addition may have put the concept there again. */
  private deny(node: NodeId, concept: ConceptId, reason: Dependency): void {
    const { graph } = this;
    if (graph.has(node, concept)) graph.fail(graph.union(reason, graph.support(node, concept)));
    else this.families.orRule.reject(node, concept, reason);
  }

  /** Notes a failed choice, and tells whether finding the same lessons again has cost more than a restart would. */
  private keepsRelearning({ question }: Choice, reason: Dependency): boolean {
    const { nodes, dependencies } = this.graph;
    if (question.kind !== 'concept' || !nodes.isRoot(question.node)) return false;
    if (dependencies.level(reason) > 0) {
      this.troubled = question.node;
      return false;
    }
    const lesson: Assertion = [nodes.get(question.node, Field.Origin), question.concept];
    const { size } = this.lessons;
    if (this.lessons.set(lesson.join(), lesson).size === size) this.relearnedCount++;
    return this.relearnedCount > this.choices.stack.length - (this.floor?.depth ?? 0);
  }

  /** Starts again with the lessons below all choices, and with the node whose choices kept failing first. */
  private restart(): void {
    const { graph, troubled } = this;
    if (this.floor) this.goBack(this.floor);
    else if (this.choices.stack.length > 0) this.goBack(this.before(0));
    this.assume();
    this.relearnedCount = 0;
    if (troubled !== undefined) graph.agenda.favour(troubled);
  }

  private forgetLessons(): void {
    if (this.lessons.size > 0) this.lessons.clear();
    this.relearnedCount = 0;
    this.troubled = undefined;
  }
}
