/** A type is all that one element is: the concepts of a finished label, and what they ask of its neighbours. */

import { Scratch } from '../collections/arrays.js';
import { END } from '../collections/lists.js';
import { Action } from '../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, not, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Bounds } from '../solvers/integer-program.js';
import { isTwoValued, type Masks, type Requirement } from './masks.js';

/** In place of a role, for a row that counts successors along any. */
export const ANY_ROLE: RoleId = -1;

/** The bounds on how many neighbours along a role have a concept. */
export interface Row extends Bounds {
  readonly role: RoleId;
  readonly concept: ConceptId;
  /** The restrictions that set the bounds; TOP where the bound holds everywhere. */
  readonly atLeast: ConceptId;
  readonly atMost: ConceptId;
  /** The places of the explicit neighbours that count. The bounds are not reduced by them. */
  readonly counted: readonly number[];
}

export function capacityRow(concept: ConceptId, upper: number): Row {
  return { role: ANY_ROLE, concept, lower: 0, upper, atLeast: TOP, atMost: TOP, counted: [] };
}

export class Type {
  readonly pushers: ConceptId[] = [];
  readonly limits: ConceptId[] = [];
  private readonly kb: KnowledgeBase;
  private words: readonly number[] | undefined;
  /** By role, what a neighbour must meet. */
  private readonly requirements: (readonly Requirement[] | undefined)[] = [];

  constructor(
    private readonly masks: Masks,
    readonly concepts: ReadonlySet<ConceptId> = new Set(),
  ) {
    const { expansion, rules } = (this.kb = masks.kb);
    for (const concept of concepts) {
      if (expansion.action(concept) === Action.AtMost) this.limits.push(concept);
      if (rules.pushes.first(concept) !== END) this.pushers.push(concept);
    }
  }

  get bits(): readonly number[] {
    return (this.words ??= this.masks.bitsOf(this.concepts));
  }

  has(concept: ConceptId): boolean {
    if (concept <= BOTTOM) return concept === TOP;
    return concept & 1 && isTwoValued(this.kb.concepts, concept)
      ? !this.concepts.has(not(concept))
      : this.concepts.has(concept);
  }

  /** What a neighbour along the role must have. */
  pushesAlong(role: RoleId): readonly ConceptId[] {
    const found = new Scratch();
    for (const pusher of this.pushers) this.kb.rules.collectPushes(pusher, role, found);
    return [...found.toArray(), ...this.kb.rules.rangesOf(role)];
  }

  requirementsAlong(role: RoleId): readonly Requirement[] {
    return (this.requirements[role] ??= this.masks.requirementsOf(this.pushesAlong(role)));
  }

  /** The tightest bounds that its restrictions set. */
  rows(countedBy: (role: RoleId, concept: ConceptId) => number[]): Row[] {
    const { concepts, expansion } = this.kb;
    const rows = new Map<number, { -readonly [Field in keyof Row]: Row[Field] }>();
    for (const restriction of this.concepts) {
      const action = expansion.action(restriction);
      if (action !== Action.Generate && action !== Action.Link && action !== Action.AtMost) continue;
      const role = concepts.role(restriction);
      const concept = action === Action.AtMost ? expansion.countedBy(restriction) : concepts.filler(restriction);
      const key = concept * this.kb.roles.size + role;
      let row = rows.get(key);
      if (!row) rows.set(key, (row = { ...capacityRow(concept, Infinity), role, counted: countedBy(role, concept) }));
      const bound = concepts.cardinality(restriction);
      if (action === Action.AtMost && bound < row.upper) [row.upper, row.atMost] = [bound, restriction];
      if (action !== Action.AtMost && bound > row.lower) [row.lower, row.atLeast] = [bound, restriction];
    }
    return [...rows.values()];
  }
}
