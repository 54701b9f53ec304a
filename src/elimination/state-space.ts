/**
 * The unnamed elements, as one SAT problem about any one of them. Its explicit neighbours are itself, its parent and
 * the elements of the named part, whose types are given as assumptions. A model of the problem is a state.
 */

import { END } from '../collections/lists.js';
import { Kind } from '../knowledge-base/concepts.js';
import { Action } from '../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, type IndividualId, inverse, not, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { Task } from '../owl/task.js';
import { Declined } from '../solvers/pace.js';
import { FALSE, type Literal, negate, TRUE } from '../solvers/sat/trail.js';
import type { Term } from '../solvers/sat/weighted-sums.js';
import {
  countedAmong,
  type Edge,
  Element,
  Encoding,
  type Nogood,
  PARENT,
  type Roster,
  SELF,
  type Setting,
} from './encoding.js';
import { fullMarkOf } from './full-limits.js';
import type { Contact, State } from './state.js';
import { StateIndex } from './state-index.js';
import { Type } from './type.js';

export const enum Reach {
  /** An element that touches no individual. */
  Isolated,
  /** An element that may have edges to the named part. */
  Connected,
  /** Any element at all, named or not. Nothing is counted, and a nominal is just a class, so this serves only to refute. */
  Anything,
  Data,
}

/** The assumptions that a refutation rests on. */
export interface Conditions {
  readonly facts: { readonly place: number; readonly concept: ConceptId; readonly holds: boolean }[];
  isCautious: boolean;
}

interface Input {
  readonly element: Element;
  readonly concept: ConceptId;
}

export class StateSpace extends Encoding {
  readonly self = new Element(SELF);
  readonly parent = new Element(PARENT);
  states = this.emptyIndex();
  clock = 0;
  /** By concept, how many elements there are that have it. */
  readonly capacities = new Map<ConceptId, number>();
  private readonly mirrors: Element[];
  private readonly inputs = new Map<Literal, Input>();
  private readonly goals = new Map<string, Literal>();
  private parentType: Type;
  private namedTypes: readonly Type[] = [];
  private isCautious = true;
  /** The inputs, as they were last assumed. */
  private readonly ofParent: Literal[] = [];
  private readonly ofNamed: Literal[] = [];

  constructor(
    setting: Setting,
    readonly reach: Reach,
    /** For a connected space, the individual of each place in the named part. */
    private readonly individuals: readonly IndividualId[] = [],
    private readonly rosters: readonly Roster[] = [],
  ) {
    super(setting);
    this.parentType = new Type(this.masks);
    this.mirrors = individuals.map((_, place) => new Element(place));
    if (reach === Reach.Data) return;
    this.unfold(this.self, TOP, TRUE);
    for (const concept of setting.everywhere) this.imply([], this.literal(this.self, concept));
  }

  neighboursOf(): readonly Element[] {
    return this.reach === Reach.Anything ? [] : [this.self, this.parent, ...this.mirrors];
  }

  elementAt(place: number): Element {
    return place === SELF ? this.self : place === PARENT ? this.parent : this.mirrors[place];
  }

  /** Tells a connected space what the named part now is, and whether its limits may count unnamed elements. */
  surround(namedTypes: readonly Type[], isCautious: boolean): void {
    this.namedTypes = namedTypes;
    this.isCautious = isCautious;
    this.states.startRound();
    this.restate(this.ofNamed);
  }

  /** A literal that makes the terms add up to more than zero. */
  goalFor(terms: readonly Term[]): Literal {
    if (terms.length === 1) return terms[0].literal;
    const key = terms
      .map(({ literal, weight }) => `${weight}*${literal}`)
      .sort()
      .join();
    let goal = this.goals.get(key);
    if (goal === undefined) {
      this.goals.set(key, (goal = this.solver.variable()));
      this.solver.addSum([goal], terms, 1);
    }
    return goal;
  }

  /** A new state below the parent in which the literal holds, or why there is none. */
  *findState(parent: Type, goal: Literal): Task<State | Conditions> {
    for (;;) {
      if (!(yield* this.solveFor(parent, [goal]))) return this.conditions();
      const state = this.readState();
      if (!state) continue;
      this.states.add(state);
      return state;
    }
  }

  /** Why no state below the parent has the literal, if none does. */
  *obstacleTo(parent: Type, goal: Literal): Task<Conditions | undefined> {
    return (yield* this.solveFor(parent, [goal])) ? undefined : this.conditions();
  }

  /** What propagation finds in every element that has the concept; undefined if none can have it. */
  *consequencesOf(concept: ConceptId): Task<Type | undefined> {
    const { self, solver } = this;
    if (!(yield* this.solveFor(new Type(this.masks), [this.literal(self, concept)])))
      return this.conditions().facts.length === 0 ? undefined : new Type(this.masks);
    return new Type(
      this.masks,
      new Set([...self.active].filter((each) => solver.follows(self.literals.get(each)!, 1))),
    );
  }

  addInclusion(sub: ConceptId, sup: ConceptId): void {
    this.imply([this.literal(this.self, sub)], this.literal(this.self, sup));
  }

  /** From now on each value takes sides on the set, so that its members can be counted. */
  addCapacity(set: ConceptId, size: number): void {
    this.capacities.set(set, size);
    this.imply([], this.literal(this.self, set), this.literal(this.self, not(set)));
    this.states = this.emptyIndex();
  }

  protected adopt(nogood: Nogood): void {
    this.forbid(this.self, nogood);
    this.states.eliminateAll(this.masks.requirementsOf(nogood.present, nogood.absent));
  }

  protected existence(element: Element): Literal {
    return element.place < 0 ? TRUE : this.literal(element, this.nominalAt(element.place));
  }

  protected placesOf(individual: IndividualId): readonly Element[] | undefined {
    if (this.reach === Reach.Anything) return [];
    const home = this.individuals.indexOf(individual);
    return home < 0 ? undefined : this.mirrors.slice(0, home + 1);
  }

  protected override newLiteral(element: Element, concept: ConceptId): Literal {
    const { concepts } = this.kb;
    const home = concepts.kind(concept) === Kind.Nominal ? this.individuals.indexOf(concepts.index(concept)) : -1;
    if (home >= 0 && (element === this.self || element.place > home)) return FALSE;
    const literal = super.newLiteral(element, concept);
    if (element === this.self) return literal;
    this.inputs.set(literal, { element, concept });
    const assumed = this.given(element).has(concept) ? literal : negate(literal);
    (element === this.parent ? this.ofParent : this.ofNamed).push(assumed);
    this.solver.assume(assumed);
    return literal;
  }

  protected override activate(element: Element, concept: ConceptId, literal: Literal): void {
    const { concepts, expansion, rangeIndex, rules } = this.kb;
    const action = expansion.action(concept);
    if (element !== this.self) {
      if (rules.pushes.first(concept) !== END || action === Action.AtMost) this.addPusher(element, concept);
      return;
    }
    super.activate(element, concept, literal);
    if (action === Action.Watch) {
      for (const { range, inside } of rangeIndex.entriesOf(concept))
        this.imply([literal], this.literal(element, not(range)), this.literal(element, inside));
    } else if (this.reach !== Reach.Anything) {
      if (action === Action.Nominal) this.reachOutside(literal);
    } else if (
      action === Action.Disjunction &&
      concepts.disjuncts(concept).every((each) => concepts.kind(each) === Kind.Nominal)
    ) {
      this.capacities.set(concept, concepts.disjuncts(concept).length);
    }
  }

  /** Under caution, or with a roster, a limit of the named part counts no unnamed element but its own successors. */
  protected override push(source: Element, pusher: ConceptId, edge: Edge): void {
    const { concepts, expansion } = this.kb;
    super.push(source, pusher, edge);
    if (source.place < 0 || expansion.action(pusher) !== Action.AtMost || concepts.role(pusher) !== edge.role) return;
    const counting = [this.literal(source, pusher), edge.literal, this.literal(this.self, expansion.countedBy(pusher))];
    this.imply([this.caution, ...counting]);
    for (const bar of this.barsOf(pusher)) this.imply([this.literal(source, bar), ...counting]);
  }

  protected override addEnd(source: Element, edge: Edge): void {
    super.addEnd(source, edge);
    if (source === this.self) return;
    this.readSenders(source);
    // The edges to the parent have variables of their own, even where it is named.
    if (source.place >= 0) this.imply([edge.literal, this.literal(this.parent, this.nominalAt(source.place))]);
  }

  /** In a connected space caution means something else, and a failure that rests on it may count. */
  protected override reachOutside(literal: Literal): void {
    if (this.reach === Reach.Connected) throw new Declined();
    super.reachOutside(literal);
  }

  private emptyIndex(): StateIndex {
    return new StateIndex(this.masks, (place) => {
      const type = this.namedTypes[place];
      const isClosed = (limit: ConceptId): boolean =>
        this.isCautious || this.barsOf(limit).some((bar) => type.has(bar));
      return { type, closedLimits: type.limits.filter(isClosed) };
    });
  }

  /** Concepts that keep an individual's limit from counting unnamed elements: it has a roster, or is full. */
  private barsOf(limit: ConceptId): ConceptId[] {
    const { rosters, setting, kb } = this;
    const owners = rosters.filter((each) => each.limit === limit).map(({ owner }) => kb.individuals.nominal(owner));
    return rosters.length > 0 && kb.settings.uses('full-limits') ? [...owners, fullMarkOf(setting, limit)] : owners;
  }

  private nominalAt(place: number): ConceptId {
    return this.kb.individuals.nominal(this.individuals[place]);
  }

  private given(element: Element): Type {
    return element === this.parent ? this.parentType : (this.namedTypes[element.place] ?? this.parentType);
  }

  private readSenders(element: Element): void {
    const { pushers, limits } = this.given(element);
    for (const pusher of pushers) this.literal(element, pusher);
    if (element.place >= 0) for (const limit of limits) this.literal(element, limit);
  }

  private restate(assumed: Literal[]): void {
    assumed.forEach((literal, i) => {
      const { element, concept } = this.inputs.get(literal & ~1)!;
      assumed[i] = (literal & ~1) | Number(!this.given(element).has(concept));
    });
  }

  private solveFor(parent: Type, goals: readonly Literal[]): Task<boolean> {
    if (parent !== this.parentType) {
      this.parentType = parent;
      this.restate(this.ofParent);
    }
    for (const element of [this.parent, ...this.mirrors]) if (element.edges.length > 0) this.readSenders(element);
    // A core tends to have the earlier assumptions, and those about the parent make the wider lemma.
    const assumptions = goals.concat(this.ofParent, this.ofNamed);
    if (this.isCautious && this.reach !== Reach.Anything) assumptions.push(this.caution);
    this.solver.forgetPhases();
    // The same choices in the same order give alike parents the same successors.
    this.solver.forgetOrder();
    return this.solver.solve(assumptions);
  }

  private conditions(): Conditions {
    const conditions: Conditions = { facts: [], isCautious: this.solver.core.includes(this.caution) };
    for (const literal of this.solver.core) {
      const input = this.inputs.get(literal & ~1);
      if (input)
        conditions.facts.push({ place: input.element.place, concept: input.concept, holds: (literal & 1) === 0 });
    }
    return conditions;
  }

  /** Undefined if its sets of values have none in common, which the solver is then told. */
  private readState(): State | undefined {
    const { self, kb } = this;
    const type = this.typeOf(self);
    const sets = [...type.concepts].filter((concept) => kb.data.isSet(concept));
    const values = sets.reduce((common, set) => kb.data.meet(common, set), TOP);
    if (values === BOTTOM)
      return void this.imply(kb.data.conflictAmong(sets, TOP).map((set) => this.literal(self, set)));
    const edges = this.edgesOf(self);
    const typeAt = (element: Element): Type => (element === self ? type : this.given(element));
    const rolesTo = (element: Element): RoleId[] =>
      edges.filter(({ target }) => target === element).map(({ role }) => role);
    const touched = [...new Set(edges.map(({ target }) => target))].filter(({ place }) => place >= 0);
    const counted = (role: RoleId, concept: ConceptId): number[] =>
      countedAmong(edges, role, (target) => typeAt(target).has(concept));
    const rows = this.reach === Reach.Anything ? [] : type.rows(counted);
    const contactWith = (element: Element, present: ConceptId[], absent: ConceptId[]): Contact => {
      const roles = rolesTo(element);
      for (const role of roles) present.push(...type.pushesAlong(role));
      for (const { role, concept } of rows)
        if (roles.includes(role)) (typeAt(element).has(concept) ? present : absent).push(concept);
      return { place: element.place, roles, needs: this.masks.requirementsOf(present, absent) };
    };
    return {
      id: this.states.size,
      type,
      set: values,
      rows,
      roles: rolesTo(this.parent).map(inverse),
      contacts: [
        contactWith(
          this.parent,
          [],
          touched.map(({ place }) => this.nominalAt(place)),
        ),
        ...touched.map((element) => contactWith(element, [this.nominalAt(element.place)], [])),
      ],
      isEliminated: false,
      wasWhole: false,
      usedAt: 0,
    };
  }
}
