/**
 * Refutes by counting the whole domain, which a search for a model can only do by trying every way to put more
 * pigeons into fewer holes. An enumeration has at most as many elements as it lists. Where every C has at least n
 * neighbours in D and every D at most m in C, counting the edges twice gives `n·|C| ≤ m·|D|`. The bounds that follow
 * are rows of an integer program over types. Every step holds of infinite sets too, so a failure is a proof.
 */

import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, inverse } from '../knowledge-base/ids.js';
import type { Assertion } from '../knowledge-base/test.js';
import type { Task } from '../owl/task.js';
import type { Pace } from '../solvers/pace.js';
import { byIndividual, type Component } from './components.js';
import { lacksMatching } from './matching.js';
import type { StateSpace } from './state-space.js';
import { findSuccessors } from './successors.js';
import { SureTypes } from './sure-types.js';
import { capacityRow, Type } from './type.js';

/** How many concepts get bounds. */
const MAX_CONCEPTS = 2000;
/** Below this, products and rounded quotients are exact. */
const MAX_BOUND = 2 ** 40;

/** Every element of the source has `least` neighbours in the target, each of which has at most `most` in the source. */
interface Dependence {
  readonly source: ConceptId;
  readonly target: ConceptId;
  readonly least: number;
  readonly most: number;
  /** If names cover the target, the sum of what each has at most. */
  readonly room: number;
}

export class Census {
  private readonly sure: SureTypes;
  /** By concept, how many elements the assertions alone give it; undefined if they have no model. */
  private stated: { readonly demands: ReadonlyMap<ConceptId, number> | undefined } | undefined;

  constructor(
    private readonly space: StateSpace,
    private readonly pace: Pace,
  ) {
    this.sure = new SureTypes(space);
  }

  /** Whether the count shows that the assumptions have no model. False says nothing. */
  *refutes(whole: Component, assumptions: readonly Assertion[]): Task<boolean> {
    const { demands } = (this.stated ??= { demands: yield* this.demandsOf(whole) });
    if (!demands) return true;
    const lower = new Map(demands);
    const upper = new Map<ConceptId, number>();
    for (const concept of this.conjunctionsOf(assumptions)) lower.set(concept, lower.get(concept) ?? 1);
    const dependences: Dependence[] = [];
    for (const source of lower.keys()) {
      const type = yield* this.sure.of(source);
      if (!type) return true;
      upper.set(source, this.capacityOf(type));
      for (const dependence of lower.size < MAX_CONCEPTS ? yield* this.dependencesOf(source, type) : []) {
        dependences.push(dependence);
        lower.set(dependence.target, Math.max(lower.get(dependence.target) ?? 0, dependence.least));
      }
    }
    for (const { source, least, room } of dependences)
      if (room <= MAX_BOUND) upper.set(source, Math.min(upper.get(source)!, Math.floor(room / least)));
    if ([...upper.values()].every((bound) => bound === Infinity)) return false;
    tighten(
      lower,
      upper,
      dependences.filter(({ most }) => most < Infinity),
    );
    if ([...lower].some(([concept, least]) => least > upper.get(concept)!)) return true;
    // An individual would be a row and a column of its own, and the search places those well enough.
    const bounded = [...lower].filter(([concept]) => upper.get(concept)! > 1 && upper.get(concept)! < Infinity);
    const rows = bounded.map(([concept, least]) => ({ ...capacityRow(concept, upper.get(concept)!), lower: least }));
    const answer = yield* findSuccessors(this.space, new Type(this.space.masks), rows, this.pace);
    return 'conditions' in answer && answer.conditions.facts.length === 0;
  }

  private *demandsOf({ names, facts, distinctGroups }: Component): Task<Map<ConceptId, number> | undefined> {
    const { sure } = this;
    const { concepts } = sure.kb;
    const starts = [...this.conjunctionsOf(facts), ...names.flatMap((name) => sure.ruling(name))];
    const demands = new Map(starts.map((concept) => [concept, 1]));
    const factsOf = byIndividual(facts);
    for (const group of distinctGroups) {
      const counts = new Map<ConceptId, number>();
      const members: Type[][] = [];
      for (const member of new Set(group)) {
        const stated = factsOf.get(member)?.map(([, each]) => each) ?? [];
        const types: Type[] = [];
        for (const start of [concepts.and(stated), ...sure.ruling(member)]) {
          const type = yield* sure.of(start);
          if (!type) return undefined;
          types.push(type);
        }
        members.push(types);
        const classes = types.flatMap((type) => [...type.concepts].filter((each) => concepts.kind(each) === Kind.Atom));
        for (const concept of new Set([...stated, ...classes])) counts.set(concept, (counts.get(concept) ?? 0) + 1);
      }
      if (yield* lacksMatching(sure, members)) return undefined;
      for (const [concept, count] of counts) demands.set(concept, Math.max(count, demands.get(concept) ?? 0));
    }
    return demands;
  }

  /** One for each individual. */
  private conjunctionsOf(assertions: readonly Assertion[]): ConceptId[] {
    return [...byIndividual(assertions).values()].map((each) =>
      this.space.kb.concepts.and(each.map(([, concept]) => concept)),
    );
  }

  private *dependencesOf(source: ConceptId, type: Type): Task<Dependence[]> {
    const { sure } = this;
    const dependences: Dependence[] = [];
    for (const { role, target, least } of sure.needsOf(type)) {
      const most = yield* sure.limitOf(target, inverse(role), type.concepts);
      let room = Infinity;
      for (const names of yield* sure.enumerationsOf(target)) {
        let sum = 0;
        for (const name of names)
          if (sum < room) sum += Math.min(most, yield* sure.limitOf(name, inverse(role), type.concepts));
        room = Math.min(room, sum);
      }
      dependences.push({ source, target, least, most, room });
    }
    return dependences;
  }

  private capacityOf(type: Type): number {
    const { kb, capacities } = this.space;
    const sizeOf = (concept: ConceptId): number =>
      kb.concepts.kind(concept) === Kind.Nominal ? 1 : (capacities.get(concept) ?? Infinity);
    return [...type.concepts].reduce((least, concept) => Math.min(least, sizeOf(concept)), Infinity);
  }
}

function tighten(
  lower: Map<ConceptId, number>,
  upper: Map<ConceptId, number>,
  dependences: readonly Dependence[],
): void {
  for (let round = 0, hasChanged = true; hasChanged && round <= dependences.length; round++) {
    hasChanged = false;
    for (const { source, target, least, most } of dependences) {
      const [leaving, arriving] = [lower.get(source)! * least, upper.get(target)! * most];
      const raises = leaving <= MAX_BOUND && Math.ceil(leaving / most) > lower.get(target)!;
      const lowers = arriving <= MAX_BOUND && Math.floor(arriving / least) < upper.get(source)!;
      if (raises) lower.set(target, Math.ceil(leaving / most));
      if (lowers) upper.set(source, Math.floor(arriving / least));
      hasChanged ||= raises || lowers;
    }
  }
}
