/**
 * The ⊔-rule. A disjunction with one disjunct left adds it. Otherwise one is chosen, and if that fails it is refuted
 * and the rest are tried, so no case is lost (Horrocks, Kutz and Sattler 2006, the ⊔-rule; Tsarkov, Horrocks and
 * Patel-Schneider 2007, on semantic branching and Boolean constraint propagation).
 */

import { Column } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { Relation } from '../../collections/relation.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not } from '../../knowledge-base/ids.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type FactId, type Graph, UNKNOWN } from '../graph/graph.js';
import { Field, NO_NODE, type NodeId } from '../graph/nodes.js';
import type { Choices } from '../search/choices.js';
import { whyOutside } from './data-rule.js';
import { whyContradicted, whyExcluded } from './look-ahead.js';
import type { Merging } from './merging.js';
import { RoleClauseRule } from './role-clause-rule.js';

/** From `refutation`, for a disjunct that is in the label. */
const HOLDS: Dependency = -2;
/** With more disjunctions watching a concept than this, it is quicker to go through the node's own. */
const FEW_WATCHERS = 8;
const MANY_OPTIONS = 64;
/** How many disjuncts can be looked for in a label, in the time it takes to look for one concept among them. */
const LOOKUP_COST = 4;

export class OrRule {
  /** For disjunctions of roles, if there are any. */
  readonly roleClauses: RoleClauseRule | undefined;
  /** By individual and disjunction, the disjunct chosen last. It outlives going back. */
  private readonly phases = new Relation();
  /** By wide disjunction, the place of a disjunct that was last seen open at any node. */
  private readonly lastOpen = new Column();
  private readonly goesRound: boolean;
  private readonly propagates: boolean;
  private readonly looksAhead: boolean;
  private readonly savesPhases: boolean;
  private readonly branchesSemantically: boolean;

  constructor(
    private readonly graph: Graph,
    private readonly choices: Choices,
    private readonly merging: Merging,
  ) {
    const { settings, roles } = graph.kb;
    this.roleClauses = roles.clauses.length > 0 ? new RoleClauseRule(graph, choices) : undefined;
    this.goesRound = settings.uses('circular-search');
    this.propagates = settings.uses('unit-propagation');
    this.looksAhead = settings.uses('look-ahead');
    this.savesPhases = settings.uses('phase-saving');
    this.branchesSemantically = settings.uses('semantic-branching');
  }

  onDisjunction(node: NodeId, fact: FactId): void {
    if (this.propagates) this.examine(node, fact);
  }

  /** Looks at the disjunctions that have just lost the disjunct `¬concept`. */
  onConcept(node: NodeId, concept: ConceptId): void {
    const { labels, kb } = this.graph;
    const { watchers } = kb.expansion;
    let row = watchers.first(concept);
    if (row === END || !this.propagates || labels.first(node, Shelf.Disjunction) === END) return;
    for (let seen = 0; row !== END && seen < FEW_WATCHERS; seen++, row = watchers.next(row)) {
      const fact = labels.find(node, watchers.value(row));
      if (fact !== END) this.propagate(node, fact);
    }
    if (row === END) return;
    for (let fact = labels.first(node, Shelf.Disjunction); fact !== END; fact = labels.next(fact)) {
      if (!this.graph.isSettled(fact) && kb.expansion.options(labels.key(fact)).includes(not(concept)))
        this.propagate(node, fact);
    }
  }

  /** Satisfies one more of a node's disjunctions, newest first. False if all are satisfied. */
  advance(node: NodeId): boolean {
    const { graph } = this;
    const { labels } = graph;
    if (this.roleClauses?.advance()) return true;
    const before = labels.size;
    for (let fact = labels.first(node, Shelf.Disjunction); fact !== END; fact = labels.next(fact)) {
      if (graph.isSettled(fact)) continue;
      const option = this.examine(node, fact);
      if (graph.hasClash || labels.size > before) return true;
      if (option === BOTTOM) continue;
      const concept = this.prefer(node, labels.key(fact), option);
      const contradiction = this.lookAhead(node, concept);
      if (contradiction === UNKNOWN) {
        graph.add(node, concept, this.choices.open({ kind: 'concept', node, concept }));
        graph.settle(fact);
      } else {
        this.reject(node, concept, contradiction);
      }
      return true;
    }
    return false;
  }

  /** Records that a choice has failed. */
  reject(node: NodeId, concept: ConceptId, dependency: Dependency): void {
    const { concepts } = this.graph.kb;
    const takesOpposite =
      this.branchesSemantically && (concepts.kind(concept) === Kind.NotAtom || concepts.isDataSet(concept));
    if (takesOpposite) this.graph.add(node, not(concept), dependency);
    else this.graph.addRefutation(node, concept, dependency);
  }

  private lookAhead(node: NodeId, disjunct: ConceptId): Dependency {
    const { graph } = this;
    const { concepts, expansion } = graph.kb;
    if (concepts.kind(disjunct) === Kind.Atom) return this.looksAhead ? whyExcluded(graph, node, disjunct) : UNKNOWN;
    const root =
      this.looksAhead && concepts.kind(disjunct) === Kind.Nominal ? graph.rootOf(concepts.index(disjunct)) : NO_NODE;
    if (root !== NO_NODE && graph.nodes.isAlive(root)) return this.merging.conflict(node, root);
    return expansion.delayed.delays.size > 0 ? whyContradicted(graph, node, disjunct) : UNKNOWN;
  }

  /** Like `examine`, but a wide disjunction that holds may stay unsettled. */
  private propagate(node: NodeId, fact: FactId): void {
    const { graph } = this;
    if (graph.isSettled(fact)) return;
    const isWide = graph.kb.expansion.options(graph.labels.key(fact)).length > MANY_OPTIONS;
    if (!isWide || this.oneOfTwoOpen(node, fact) === BOTTOM) this.examine(node, fact);
  }

  /**
   * An open disjunct, if there are two. Unless the first is open, the search goes round from where it last succeeded
   * (Gent 2013), so refuting all the disjuncts in turn takes linear time.
   */
  private oneOfTwoOpen(node: NodeId, fact: FactId): ConceptId {
    const disjunction = this.graph.labels.key(fact);
    const options = this.graph.kb.expansion.options(disjunction);
    const start = this.refutation(node, options[0]) === UNKNOWN ? 0 : this.lastOpen.get(disjunction);
    for (let i = 0, found = -1; i < options.length && this.goesRound; i++) {
      const place = (start + i) % options.length;
      const refutation = this.refutation(node, options[place]);
      if (refutation === HOLDS) break;
      if (refutation !== UNKNOWN) continue;
      if (found >= 0) return options[found];
      this.lastOpen.set(disjunction, (found = place));
    }
    return BOTTOM;
  }

  /** Settles a disjunction that holds or has one disjunct left. Otherwise returns one that is open. */
  private examine(node: NodeId, fact: FactId): ConceptId {
    const { graph } = this;
    if (graph.isSettled(fact)) return BOTTOM;
    const options = graph.kb.expansion.options(graph.labels.key(fact));
    const holds = options.length > MANY_OPTIONS ? this.holdsByLabel(node, fact) : undefined;
    if (holds) {
      graph.settle(fact);
      return BOTTOM;
    }
    const open = holds === false ? this.oneOfTwoOpen(node, fact) : BOTTOM;
    if (open !== BOTTOM) return open;
    let first = BOTTOM;
    let openCount = 0;
    for (let i = 0; i < options.length; i++) {
      const refutation = this.refutation(node, options[i]);
      if (refutation === HOLDS) {
        graph.settle(fact);
        return BOTTOM;
      }
      if (refutation === UNKNOWN && openCount++ === 0) first = options[i];
    }
    if (openCount > 1) return first;
    let dependency = graph.labels.value(fact);
    for (const option of options)
      if (option !== first) dependency = graph.union(dependency, this.refutation(node, option));
    graph.add(node, first, dependency);
    graph.settle(fact);
    return BOTTOM;
  }

  /** Looks for a disjunct from the label's side, for as long as that is the cheaper one. Else it is undefined. */
  private holdsByLabel(node: NodeId, disjunction: FactId): boolean | undefined {
    const { labels, kb } = this.graph;
    const options = kb.concepts.disjuncts(labels.key(disjunction));
    let allowance = options.length / LOOKUP_COST;
    for (let shelf = 0; shelf < Shelf.Count; shelf++) {
      for (let fact = labels.first(node, shelf); fact !== END && allowance-- > 0; fact = labels.next(fact))
        if (hasOperand(options, labels.key(fact))) return true;
    }
    return allowance < 0 ? undefined : false;
  }

  /** What it rests on that a concept cannot hold at a node; else HOLDS or UNKNOWN. */
  private refutation(node: NodeId, concept: ConceptId): Dependency {
    const { graph } = this;
    const { labels, refuted } = graph;
    const fact = labels.findEither(node, concept);
    if (fact !== END) return labels.key(fact) === concept ? HOLDS : labels.value(fact);
    const row = refuted.first(node) === END ? END : refuted.find(node, concept);
    if (row !== END) return refuted.value(row);
    return this.propagates ? this.refutationElsewhere(node, concept) : UNKNOWN;
  }

  /** For sets of values, and for the concepts that speak of another individual. */
  private refutationElsewhere(node: NodeId, concept: ConceptId): Dependency {
    const { graph } = this;
    const { concepts } = graph.kb;
    const kind = concepts.kind(concept);
    if (concepts.isDataSet(concept)) {
      const isOutside = graph.kb.data.meet(graph.nodes.get(node, Field.Values), concept) === BOTTOM;
      return isOutside ? whyOutside(graph, node, concept) : UNKNOWN;
    }
    if (kind !== Kind.Nominal && (kind !== Kind.At || concepts.isOpen(concept))) return UNKNOWN;
    const root = graph.rootOf(concepts.index(kind === Kind.At ? concepts.place(concept) : concept));
    if (root === NO_NODE) return UNKNOWN;
    const there = graph.follow(root);
    const reason =
      kind === Kind.At ? this.refutation(there.node, concepts.filler(concept)) : graph.distinctness(node, there.node);
    return reason < SURE ? UNKNOWN : graph.union(reason, there.dependency);
  }

  /** An individual makes the choice it made before if it can, so that work undone by a long jump meets no new clash. */
  private prefer(node: NodeId, disjunction: ConceptId, first: ConceptId): ConceptId {
    const { phases } = this;
    if (!this.savesPhases || !this.isStated(node) || this.graph.kb.concepts.kind(disjunction) === Kind.Choice)
      return first;
    const row = phases.find(node, disjunction);
    if (row !== END && this.refutation(node, phases.value(row)) === UNKNOWN) return phases.value(row);
    if (row !== END) phases.setValue(row, first);
    else if (first !== this.graph.kb.expansion.options(disjunction)[0]) phases.add(node, disjunction, first);
    return first;
  }

  private isStated(node: NodeId): boolean {
    return node < this.graph.kb.individuals.statedCount;
  }
}

/** Operands are in ascending order, as no two of them are complements. */
function hasOperand(operands: readonly ConceptId[], concept: ConceptId): boolean {
  let low = 0;
  for (let high = operands.length; low < high;) {
    const middle = (low + high) >> 1;
    if (operands[middle] < concept) low = middle + 1;
    else high = middle;
  }
  return operands[low] === concept;
}
