/** What propagation alone shows of every element of a concept, for the arguments that count. */

import { END } from '../collections/lists.js';
import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, type IndividualId, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Task } from '../owl/task.js';
import type { StateSpace } from './state-space.js';
import type { Row, Type } from './type.js';

/** So many different neighbours along a role, all in the target. */
export interface Need {
  readonly role: RoleId;
  readonly target: ConceptId;
  readonly least: number;
}

export class SureTypes {
  readonly kb: KnowledgeBase;
  private readonly types = new Map<ConceptId, Type | undefined>();

  constructor(readonly space: StateSpace) {
    this.kb = space.kb;
  }

  /** Undefined if the concept has no element. */
  *of(concept: ConceptId): Task<Type | undefined> {
    if (!this.types.has(concept)) this.types.set(concept, yield* this.space.consequencesOf(concept));
    return this.types.get(concept);
  }

  /** Its nominal, if that has rules. */
  ruling(individual: IndividualId): ConceptId[] {
    const nominal = this.kb.individuals.nominal(individual);
    return this.kb.rules.unary.first(nominal) === END ? [] : [nominal];
  }

  needsOf(type: Type): Need[] {
    const { concepts, roles } = this.kb;
    return [...type.rows(() => []), ...this.joinedLinksOf(type)]
      .filter(({ role, lower }) => lower > 0 && !roles.isData(role))
      .map(({ role, concept, lower }) => ({
        role,
        target: concepts.and([concept, ...type.pushesAlong(role)]),
        least: lower,
      }));
  }

  /** Lists of nominals, each of which covers the concept. */
  *enumerationsOf(concept: ConceptId): Task<(readonly ConceptId[])[]> {
    const { concepts } = this.kb;
    return [...((yield* this.of(concept))?.concepts ?? [])]
      .filter((each) => this.space.capacities.has(each) || concepts.kind(each) === Kind.Nominal)
      .map((each) => concepts.disjuncts(each));
  }

  /** How many neighbours along the role an element of the concept can have, among those with all that is held. */
  *limitOf(concept: ConceptId, role: RoleId, held: ReadonlySet<ConceptId>): Task<number> {
    const { concepts, roles, expansion } = this.kb;
    const limits = (yield* this.of(concept))?.limits.filter((limit) => {
      const counted = expansion.countedBy(limit);
      return roles.isSub(role, concepts.role(limit)) && (counted === TOP || held.has(counted));
    });
    return Math.min(...(limits ?? []).map((limit) => concepts.cardinality(limit)));
  }

  /** `∃r.{a} ⊔ ∃r.{b}` is `∃r.{a, b}`. */
  private joinedLinksOf(type: Type): Pick<Row, 'role' | 'concept' | 'lower'>[] {
    const { concepts } = this.kb;
    return [...type.concepts].flatMap((disjunction) => {
      const options = concepts.kind(disjunction) === Kind.Or ? concepts.operands(disjunction) : [];
      const isLink = (option: ConceptId): boolean =>
        concepts.kind(option) === Kind.Some &&
        concepts.role(option) === concepts.role(options[0]) &&
        concepts.kind(concepts.filler(option)) === Kind.Nominal;
      if (options.length === 0 || !options.every(isLink)) return [];
      const concept = concepts.or(options.map((option) => concepts.filler(option)));
      return { role: concepts.role(options[0]), concept, lower: 1 };
    });
  }
}
