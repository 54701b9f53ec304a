/**
 * What each concept does in a label: the ⊓-rule, the choose-rule and the steps of automata become unary rules here, and
 * the other rules of the calculus are named by an action.
 */

import { Column } from '../collections/arrays.js';
import { END, Lists } from '../collections/lists.js';
import type { Automata } from './automata.js';
import { Kind } from './concepts.js';
import type { DataRanges } from './data-ranges.js';
import { DelayedGrounding, type GroundingTables } from './delayed-grounding.js';
import { type ConceptId, inverse, not, TOP } from './ids.js';
import { Ladders } from './ladders.js';
import type { RangeIndex } from './range-index.js';
import type { Schemas } from './schemas.js';
import type { Settings } from './settings.js';

/** A label keeps its concepts in one list for each kind of rule that looks for them. */
export const enum Shelf {
  Plain,
  /** Has rules that push concepts along edges. */
  Universal,
  Disjunction,
  /** `∃` and `≥`. */
  Generating,
  /** `≤`. */
  AtMost,
  Count,
}

/** What a concept does in a label, besides firing its rules. The first ones are the shelves of the same name. */
export const enum Action {
  None,
  Push,
  Disjunction,
  Generate,
  AtMost,
  /** `∃r.{a}`, which is just an edge. */
  Link,
  Nominal,
  Self,
  Data,
  /** A literal whose value is unknown. */
  Opaque,
  /** The value is to be looked up in the range index. */
  Watch,
  At,
  Bind,
  /** An open concept that waits for the values of a variable, and an atom that tells of one. */
  Delay,
  Sighting,
}

const enum Bits {
  Shelf = 7,
  ActionShift = 3,
  Ready = 1 << 8,
}

/** The parts of the knowledge base that expansion reads and adds to. */
interface Tables extends GroundingTables {
  readonly schemas: Schemas;
  readonly automata: Automata;
  readonly data: DataRanges;
  readonly rangeIndex: RangeIndex;
  readonly settings: Settings;
}

/** Works out what a concept does when a label first holds it, so that grounded and queried concepts need nothing special. */
export class Expansion {
  /** By concept, the disjunctions that lose a disjunct where it holds. */
  readonly watchers = new Lists();
  readonly delayed: DelayedGrounding;
  readonly ladders: Ladders;
  /** Whether any label has held an `∃r.{a}`. */
  hasLinks = false;

  private readonly behaviour = new Column();
  private readonly absorbed = new Column();
  private readonly prices = new Column();
  private readonly counted = new Column();
  private readonly exactTriggers = new Column();
  private readonly qualifiers = new Column();
  private readonly optionLists: (readonly ConceptId[])[] = [];
  private readonly optionListOf = new Column();

  constructor(private readonly kb: Tables) {
    this.delayed = new DelayedGrounding(kb);
    this.ladders = new Ladders(kb.concepts);
  }

  get groundings(): number {
    return this.delayed.count;
  }

  /** Also makes the concept's rules, so this comes before any look at them. */
  shelf(concept: ConceptId): Shelf {
    return (this.behaviour.get(concept) || this.prepare(concept)) & Bits.Shelf;
  }

  action(concept: ConceptId): Action {
    return ((this.behaviour.get(concept) || this.prepare(concept)) & ~Bits.Ready) >> Bits.ActionShift;
  }

  /** The disjuncts of a disjunction or choice, in the order to try them. */
  options(concept: ConceptId): readonly ConceptId[] {
    return this.optionLists[this.optionListOf.get(concept)];
  }

  /** The concept that a neighbour's label must hold to count for a `≤`. */
  countedBy(limit: ConceptId): ConceptId {
    return this.counted.get(limit);
  }

  isCounted(concept: ConceptId): boolean {
    return this.qualifiers.get(concept) !== 0;
  }

  /** A concept that holds just where this one does, and that rules derive wherever it holds; TOP if there is none. */
  exactTrigger(concept: ConceptId): ConceptId {
    return this.exactTriggers.get(concept);
  }

  setExactTrigger(concept: ConceptId, trigger: ConceptId): void {
    this.exactTriggers.set(concept, trigger);
  }

  /** Rules now stand in for this disjunction. */
  setAbsorbed(disjunction: ConceptId): void {
    this.absorbed.set(disjunction, 1);
  }

  /** The trigger shows exactly which neighbours have the filler, so they need not choose. */
  setCounted(limit: ConceptId, trigger: ConceptId): void {
    this.counted.set(limit, trigger);
    this.qualifiers.set(trigger, 1);
  }

  /** To be called when a concept that a label may have held has got new rules. */
  reconsider(concept: ConceptId): void {
    if (this.behaviour.get(concept) !== 0) this.shelve(concept, this.action(concept));
  }

  private prepare(concept: ConceptId): number {
    const { delayed } = this;
    const needsValues = this.kb.concepts.isOpen(concept) && delayed.prepare(concept);
    if (!needsValues) return this.shelve(concept, this.unfold(concept));
    return this.shelve(concept, delayed.delays.has(concept) ? Action.Delay : Action.None);
  }

  private shelve(concept: ConceptId, action: Action): number {
    const pushes = this.kb.rules.pushes.first(concept) !== END;
    this.hasLinks ||= action === Action.Link;
    if (action === Action.None && pushes) action = Action.Push;
    const shelf = action <= Action.AtMost ? action : pushes ? Shelf.Universal : Shelf.Plain;
    const behaviour = Bits.Ready | (action << Bits.ActionShift) | shelf;
    this.behaviour.set(concept, behaviour);
    return behaviour;
  }

  private unfold(concept: ConceptId): Action {
    const { concepts, rules } = this.kb;
    switch (concepts.kind(concept)) {
      case Kind.And:
        rules.addUnary(concept, concept);
        return Action.None;
      case Kind.Or:
        if (this.absorbed.get(concept)) return Action.None;
        return this.offer(
          concept,
          concepts.operands(concept).toSorted((a, b) => this.price(a) - this.price(b)),
        );
      case Kind.Choice:
        return this.offer(concept, [not(concepts.filler(concept)), concepts.filler(concept)]);
      case Kind.All:
        this.kb.automata.unfold(concept);
        return Action.None;
      case Kind.Some:
        return concepts.kind(concepts.filler(concept)) === Kind.Nominal ? Action.Link : Action.Generate;
      case Kind.AtLeast:
        this.addWeaker(concept);
        return Action.Generate;
      case Kind.AtMost:
        this.addWeaker(concept);
        return this.unfoldLimit(concept);
      case Kind.Self:
        return this.unfoldSelf(concept);
      case Kind.Nominal:
        return Action.Nominal;
      case Kind.At:
        return Action.At;
      case Kind.Binder:
        return Action.Bind;
      default:
        if (concepts.isDataSet(concept)) return Action.Data;
        if (this.delayed.sightings.size > 0 && this.delayed.sightings.has(concept)) return Action.Sighting;
        if (concepts.kind(concept) === Kind.Atom && concepts.predicate(concept) > 0)
          for (const binder of this.kb.schemas.bindersFor(concept)) rules.addUnary(concept, binder);
        this.kb.automata.unfoldAtom(concept);
        if (this.kb.rangeIndex.isWatch(concept)) return Action.Watch;
        return this.kb.data.opaqueLiterals.has(concept) ? Action.Opaque : Action.None;
    }
  }

  private offer(concept: ConceptId, options: readonly ConceptId[]): Action {
    this.optionListOf.set(concept, this.optionLists.push(options) - 1);
    for (const option of options) this.watchers.add(not(option), concept);
    return Action.Disjunction;
  }

  /** Disjuncts that say least come first. Classes come late, as each one in a model is a subsumer to be tested. */
  private price(disjunct: ConceptId): number {
    if (this.prices.get(disjunct) === 0) this.prices.set(disjunct, this.workOutPrice(disjunct) + 1);
    return this.prices.get(disjunct) - 1;
  }

  private workOutPrice(disjunct: ConceptId): number {
    const { concepts } = this.kb;
    switch (concepts.kind(disjunct)) {
      case Kind.All:
        return 1;
      case Kind.AtMost:
        return 2;
      case Kind.Some:
      case Kind.AtLeast:
      case Kind.Self:
        return concepts.kind(concepts.filler(disjunct)) === Kind.Nominal ? 4 : 3;
      case Kind.Atom:
        return 4;
      case Kind.Nominal:
        return 5;
      case Kind.And:
      case Kind.Or:
        return concepts.operands(disjunct).reduce((most, operand) => Math.max(most, this.price(operand)), 0);
      case Kind.At:
        return this.price(concepts.filler(disjunct));
      default:
        return 0;
    }
  }

  private addWeaker(restriction: ConceptId): void {
    if (this.kb.settings.uses('ladders')) this.kb.rules.addUnary(restriction, this.ladders.weaker(restriction));
  }

  private unfoldLimit(limit: ConceptId): Action {
    const { concepts, rules, roles } = this.kb;
    const filler = concepts.filler(limit);
    const role = concepts.role(limit);
    if (filler === TOP || this.countedBy(limit) !== TOP) return Action.AtMost;
    this.setCounted(limit, filler);
    // A class holds in a model only where labels have it. For anything else each neighbour must choose.
    const isClass = concepts.kind(filler) === Kind.Atom && !roles.isData(role);
    if (!isClass) rules.addUnary(limit, concepts.all(role, concepts.choice(filler)));
    return Action.AtMost;
  }

  private unfoldSelf(self: ConceptId): Action {
    const { concepts, rules, roles } = this.kb;
    const role = concepts.role(self);
    for (const sup of roles.supersOf(role)) rules.addUnary(self, concepts.self(sup));
    for (const end of [role, inverse(role)]) for (const range of rules.rangesOf(end)) rules.addUnary(self, range);
    return Action.Self;
  }
}
