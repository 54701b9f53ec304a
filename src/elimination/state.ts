import type { ConceptId, RoleId } from '../knowledge-base/ids.js';
import type { Requirement } from './masks.js';
import { ANY_ROLE, type Row, type Type } from './type.js';

/** The edges from a state to one explicit neighbour, and what the state needs of that neighbour. */
export interface Contact {
  readonly place: number;
  readonly roles: RoleId[];
  readonly needs: readonly Requirement[];
}

/** An element that still needs its unnamed successors. */
export interface Customer {
  readonly type: Type;
  readonly rows: readonly Row[];
  /** By state, how many successors have it, once that is known. */
  successors?: ReadonlyMap<State, number>;
  values?: ReadonlyMap<State, number>;
}

export interface State extends Customer {
  /** Its place in the index of its space. */
  readonly id: number;
  /** The roles from its parent to it. */
  readonly roles: readonly RoleId[];
  /** With its parent, and with the named part. */
  readonly contacts: readonly Contact[];
  /** Of a data value, the set that it is taken from. */
  readonly set: ConceptId;
  isEliminated: boolean;
  /** Whether it has had all its descendants in some model. */
  wasWhole: boolean;
  /** When it was last found to have its own successors. */
  usedAt: number;
}

export function countsFor({ roles, type }: State, { role, concept }: Row): boolean {
  return (role === ANY_ROLE || roles.includes(role)) && type.has(concept);
}
