/**
 * Type elimination (Pratt 1979), driven by counterexamples (Goré and Kikkert 2021). The solver proposes types for the
 * named part; each then needs successors, which need their own, until all that are needed are among the states found.
 * Those unravel into a model. A state that cannot have its successors is eliminated, with a lemma that rules out all
 * that would fail alike. There are finitely many states, so this ends, and each is looked at once: no order of choices
 * can make it build the same subtree twice.
 */

import type { ConceptId, IndividualId } from '../knowledge-base/ids.js';
import type { Assertion } from '../knowledge-base/test.js';
import type { Task } from '../owl/task.js';
import type { Literal } from '../solvers/sat/trail.js';
import { countedAmong, type Element, type Setting } from './encoding.js';
import type { NamedPart, Sketch } from './named-part.js';
import { refuteInGeneral } from './relaxation.js';
import type { Customer, State } from './state.js';
import { Reach, type StateSpace } from './state-space.js';
import { addLemma, findSuccessors, type Refutation } from './successors.js';
import type { Row, Type } from './type.js';

/** Among so few elements, one lemma tends to change all their types, so a round ends at its first failure. */
const FEW_ELEMENTS = 16;
/** After so many failures that rest on individuals being different, any may be equal. */
const MAX_EVICTIONS = 4;

/** The spaces that every problem of one knowledge base can share. */
export interface Shared extends Setting {
  readonly data: StateSpace;
  readonly anything: StateSpace;
  readonly isolated: StateSpace;
}

export class Problem {
  /** By place, what the elements of the named part are in the last model. */
  customers: readonly Customer[] = [];
  private assumptionCount = 0;
  private isCautious = false;
  /** Assumed for as long as no failure rests on them. */
  private homes: readonly Literal[] = [];
  private evictionsLeft = 0;

  constructor(
    readonly part: NamedPart,
    private readonly space: StateSpace,
    private readonly shared: Shared,
  ) {}

  /** Whether the last failure rests on caution. */
  get wasTooCautious(): boolean {
    return this.part.solver.core.includes(this.part.caution);
  }

  /** The types of elements that the last model is sure to have. Without caution, accounting may leave any state out. */
  get types(): Type[] {
    const { part, customers } = this;
    const reached = new Set(customers.filter((_, place) => part.exists(part.elements[place])));
    if (this.isCautious)
      for (const { successors } of reached) for (const state of successors!.keys()) reached.add(state);
    return [...reached].map(({ type }) => type);
  }

  /** Whether the last model was found to give the individual the concept by no choice. */
  isSure(individual: IndividualId, concept: ConceptId): boolean {
    return this.part.isSure(individual, concept, this.assumptionCount);
  }

  /** Without caution, true only says that each element has its successors: `overrunsIn` must check the rest. */
  *solve(
    assumptions: readonly Assertion[],
    preferences: readonly Assertion[],
    isCautious: boolean,
    like?: Sketch,
    /** Literals that some model has if there is any. Nothing that follows from them counts as sure. */
    conventions: readonly Literal[] = [],
  ): Task<boolean> {
    const { part } = this;
    const hard = [
      ...assumptions.map((each) => part.claim(each)),
      ...(isCautious ? [part.caution] : []),
      ...conventions,
    ];
    const soft = preferences.map((each) => part.claim(each));
    part.catchUp();
    this.space.catchUp();
    this.assumptionCount = assumptions.length;
    this.isCautious = isCautious;
    part.solver.forgetPhases();
    const first = like ? [...soft, ...part.literalsOf(like)] : soft;
    this.homes = part.elements.length > FEW_ELEMENTS && part.kb.settings.uses('names-apart') ? part.homes() : [];
    this.evictionsLeft = MAX_EVICTIONS;
    for (let round = 0; yield* this.propose(hard, round === 0 ? first : soft); round++) {
      const types = part.elements.map((element) => part.typeOf(element));
      this.customers = types.map((type, place) => {
        const edges = part.edgesOf(part.elements[place]);
        return {
          type,
          rows: type.rows((role, concept) => countedAmong(edges, role, (target) => types[target.place].has(concept))),
        };
      });
      if (this.space.reach === Reach.Connected) this.space.surround(types, isCautious);
      if (yield* this.serveNamedPart()) return true;
      part.catchUp();
    }
    return false;
  }

  /**
   * Looks first among the models in which the individuals differ. Otherwise the solver escapes from each conflict by
   * making two of them equal, and has to learn everything anew for each pair.
   */
  private *propose(hard: readonly Literal[], soft: readonly Literal[]): Task<boolean> {
    const { solver } = this.part;
    while (!(yield* solver.solve(hard.concat(this.homes), soft))) {
      const core = new Set(solver.core);
      const staying = this.homes.filter((home) => !core.has(home));
      if (staying.length === this.homes.length) return false;
      this.homes = this.evictionsLeft-- > 0 ? staying : [];
    }
    return true;
  }

  private *serveNamedPart(): Task<boolean> {
    const { part } = this;
    const served = new Set<Customer>();
    let isServed = true;
    for (const [place, customer] of this.customers.entries()) {
      const refutation = yield* this.serveTree(customer, served);
      if (!refutation) continue;
      isServed = false;
      if (part.elements.length === 1 || !(yield* this.learnInGeneral(customer))) this.learn(place, refutation);
      if (part.elements.length <= FEW_ELEMENTS) break;
    }
    return isServed;
  }

  /** Tries for a nogood, which serves every element of every problem. */
  private *learnInGeneral(customer: Customer): Task<boolean> {
    const { anything, pace, nogoods } = this.shared;
    const nogood = yield* refuteInGeneral(anything, customer, pace);
    if (!nogood) return false;
    nogoods.push(nogood);
    // The named part's solver must keep its model until the round is over.
    anything.catchUp();
    this.space.catchUp();
    return true;
  }

  private learn(failed: number, refutation: Refutation): void {
    const { rows, certificate } = refutation;
    const addTo = (element: Element): void => addLemma(this.part, element, refutation);
    const unmet = rows.find((_, row) => certificate && certificate.ofLower[row] > 0);
    // The same refutation would be found for each other element in turn.
    if (unmet) this.part.share(unmet.atLeast, addTo);
    else addTo(this.part.elements[failed]);
  }

  /** Breadth first, so that a short refutation is found early. `served` has the states whose trees are known to be whole. */
  private *serveTree(root: Customer, served: Set<Customer>): Task<Refutation | undefined> {
    const { space, shared } = this;
    for (let isWhole = false; !isWhole;) {
      const reached = new Set<Customer | State>([root]);
      isWhole = true;
      for (const customer of reached) {
        const refutation = this.isStillServed(customer) ? undefined : yield* this.serve(customer);
        if (refutation) {
          if (!('isEliminated' in customer)) return refutation;
          if (!(yield* this.learnInGeneral(customer))) addLemma(space, space.self, refutation);
          customer.isEliminated = true;
          isWhole = false;
          break;
        }
        if ('usedAt' in customer) customer.usedAt = ++space.clock;
        for (const state of customer.successors!.keys()) if (!served.has(state)) reached.add(state);
      }
      for (const customer of isWhole ? reached : []) {
        served.add(customer);
        if ('wasWhole' in customer) customer.wasWhole = true;
      }
      if (shared.pace.isDue()) yield;
    }
    return undefined;
  }

  private isStillServed({ successors }: Customer): boolean {
    if (successors) for (const state of successors.keys()) if (!this.space.states.isStanding(state)) return false;
    return successors !== undefined;
  }

  private *serve(customer: Customer): Task<Refutation | undefined> {
    const { data, pace } = this.shared;
    const { type, rows } = customer;
    const isData = ({ role }: Row): boolean => data.kb.roles.isData(role);
    const values = yield* findSuccessors(data, type, rows.filter(isData), pace);
    if ('conditions' in values) return values;
    const successors = yield* findSuccessors(
      this.space,
      type,
      rows.filter((row) => !isData(row)),
      pace,
    );
    if ('conditions' in successors) return successors;
    customer.successors = successors;
    customer.values = values;
    return undefined;
  }
}
