/**
 * The role hierarchy, closed under inversion, with its chains and disjoint pairs. The universal role is the chain "to
 * the hub and back", which links any two elements because each has an edge to the hub.
 */

import type { Ints } from '../collections/arrays.js';
import type { Iri } from '../owl/model.js';
import { TOP_OBJECT_PROPERTY } from '../owl/vocabulary.js';
import { inverse, type RoleId } from './ids.js';

export const UNIVERSAL: RoleId = 0;
/** Leads from every element to the hub individual, so that there and back again is the universal role. */
export const TO_HUB: RoleId = 2;
/** Stands in conditions only: from the hub to everywhere, without edges. */
export const FROM_ANYWHERE: RoleId = 4;

export interface Chain {
  readonly members: readonly RoleId[];
  readonly sup: RoleId;
  /** Whether it stands for a product, whose loops are edges too. */
  readonly isProduct: boolean;
}

/** A pair that has all the roles of the body, which is never empty, has one of the head. */
export interface RoleClause {
  readonly body: readonly RoleId[];
  readonly head: readonly RoleId[];
}

/** The roles and what is said of them alone. A role that first appears after `seal` is related to no other. */
export class Roles {
  /** By role / 2. */
  readonly iris: Iri[] = [TOP_OBJECT_PROPERTY.iri, 'toHub', 'fromAnywhere'];
  readonly objectRoles = new Map<Iri, RoleId>([[TOP_OBJECT_PROPERTY.iri, UNIVERSAL]]);
  readonly dataRoles = new Map<Iri, RoleId>();
  /** Closed under inversion, like `disjointPairs`, which also has each pair both ways. */
  readonly chains: Chain[] = [];
  readonly disjointPairs: (readonly [RoleId, RoleId])[] = [];
  readonly clauses: RoleClause[] = [];

  private readonly clausesByRole: (RoleClause[] | undefined)[] = [];
  private readonly denials = new Map<RoleId, RoleId>();
  private readonly dataFlags: boolean[] = [false, false, false];
  private readonly toldSupers: RoleId[][] = [[], [], [], [], [], []];
  private readonly supers: RoleId[][] = [];
  private readonly masks: number[] = [];
  private readonly disjointFrom: (RoleId[] | undefined)[] = [];
  private readonly complex = new Set<RoleId>();
  /** A bit for each pair of the roles that were there at sealing. */
  private matrix: Ints = new Int32Array(0);
  private sealedCount = 0;
  private wordsPerRow = 0;

  constructor() {
    this.addInclusion(UNIVERSAL, inverse(UNIVERSAL));
    this.addChain([TO_HUB, inverse(TO_HUB)], UNIVERSAL);
  }

  get size(): number {
    return this.iris.length * 2;
  }

  objectRole(iri: Iri): RoleId {
    return this.objectRoles.get(iri) ?? this.create(iri, this.objectRoles);
  }

  dataRole(iri: Iri): RoleId {
    return this.dataRoles.get(iri) ?? this.create(iri, this.dataRoles);
  }

  /** An object role that no name refers to, and so no answer shows. */
  helperRole(): RoleId {
    return this.create(`R${this.iris.length - this.objectRoles.size - this.dataRoles.size - 1}`, new Map());
  }

  addInclusion(sub: RoleId, sup: RoleId): void {
    this.toldSupers[sub].push(sup);
    this.toldSupers[inverse(sub)].push(inverse(sup));
  }

  addChain(members: readonly RoleId[], sup: RoleId, isProduct = false): void {
    const inverted = members.map(inverse).reverse();
    this.chains.push({ members, sup, isProduct }, { members: inverted, sup: inverse(sup), isProduct });
  }

  addDisjoint(a: RoleId, b: RoleId): void {
    this.disjointPairs.push([a, b], [b, a], [inverse(a), inverse(b)], [inverse(b), inverse(a)]);
  }

  addClause(body: readonly RoleId[], head: readonly RoleId[]): void {
    if (body.length === 1 && head.length === 1) return this.addInclusion(body[0], head[0]);
    this.clauses.push({ body, head }, { body: body.map(inverse), head: head.map(inverse) });
    for (const role of head.length > 1 ? head : []) {
      if (this.denials.has(role)) continue;
      const denial = this.helperRole();
      this.denials.set(role, denial).set(inverse(role), inverse(denial));
      this.addDisjoint(role, denial);
    }
  }

  seal(): void {
    this.sealedCount = this.size;
    this.wordsPerRow = (this.size + 31) >> 5;
    this.matrix = new Int32Array(this.size * this.wordsPerRow);
    for (let role = 0; role < this.size; role++) this.close(role);
    for (const { sup } of this.chains) for (const above of this.supers[sup]) this.complex.add(above);
  }

  /** Whether it leads to data values. Its inverse does not. */
  isData(role: RoleId): boolean {
    return (role & 1) === 0 && this.dataFlags[role >> 1];
  }

  isSub(sub: RoleId, sup: RoleId): boolean {
    if (sub === sup) return true;
    if (sub >= this.sealedCount || sup >= this.sealedCount) return false;
    return (this.matrix[sub * this.wordsPerRow + (sup >> 5)] & (1 << sup)) !== 0;
  }

  isEquivalent(a: RoleId, b: RoleId): boolean {
    return this.isSub(a, b) && this.isSub(b, a);
  }

  isTransitive(role: RoleId): boolean {
    const isRole = (other: RoleId): boolean => this.isEquivalent(other, role);
    return this.chains.some(({ members, sup }) => members.length === 2 && isRole(sup) && members.every(isRole));
  }

  isUniversal(role: RoleId): boolean {
    return this.isSub(UNIVERSAL, role);
  }

  /** Whether no chain implies it, so that it holds along single edges only. */
  isSimple(role: RoleId): boolean {
    return !this.complex.has(role);
  }

  /** Whether an element that has the role to itself has that as an edge. */
  showsLoops(role: RoleId): boolean {
    return this.chains.every(({ sup, isProduct }) => isProduct || !this.isSub(sup, role));
  }

  /** The role itself is among them. */
  supersOf(role: RoleId): readonly RoleId[] {
    return this.supers[role];
  }

  subsOf(role: RoleId): RoleId[] {
    const subs = [role];
    for (let other = 0; other < this.sealedCount; other++)
      if (other !== role && this.isSub(other, role)) subs.push(other);
    return subs;
  }

  /** Has the bit `1 << s` for each superrole s, modulo 32: a quick way to rule roles out. */
  maskOf(role: RoleId): number {
    return this.masks[role];
  }

  /** The roles that no pair may have along with this one; their subroles are not listed. */
  excludedBy(role: RoleId): readonly RoleId[] {
    return (this.disjointFrom[role] ??= this.disjointPairs.filter(([a]) => this.isSub(role, a)).map(([, b]) => b));
  }

  areDisjoint(a: RoleId, b: RoleId): boolean {
    return this.excludedBy(a).some((excluded) => this.isSub(b, excluded));
  }

  /** For one of the choices in a clause's head, the role of an edge that says that the pair lacks it. */
  denialOf(role: RoleId): RoleId {
    return this.denials.get(role)!;
  }

  /** The clauses whose body an edge with this role helps to meet. */
  clausesOn(role: RoleId): readonly RoleClause[] {
    return (this.clausesByRole[role] ??= this.clauses.filter(({ body }) => body.some((sup) => this.isSub(role, sup))));
  }

  /** Whether a pair with just these roles, and those above them, breaks a clause. */
  breakClause(roles: readonly RoleId[]): boolean {
    const holds = (sup: RoleId): boolean => roles.some((role) => this.isSub(role, sup));
    return roles.some((role) => this.clausesOn(role).some(({ body, head }) => body.every(holds) && !head.some(holds)));
  }

  private create(iri: Iri, byIri: Map<Iri, RoleId>): RoleId {
    const role = this.size;
    byIri.set(iri, role);
    this.iris.push(iri);
    this.dataFlags.push(byIri === this.dataRoles);
    this.toldSupers.push([], []);
    if (this.sealedCount > 0) {
      this.supers.push([role], [inverse(role)]);
      this.masks.push(1 << role, 1 << inverse(role));
    }
    return role;
  }

  private close(role: RoleId): void {
    const found = [role];
    let mask = 0;
    for (const current of found) {
      mask |= 1 << current;
      for (const sup of this.toldSupers[current]) {
        if (this.isSub(role, sup)) continue;
        this.matrix[role * this.wordsPerRow + (sup >> 5)] |= 1 << sup;
        found.push(sup);
      }
    }
    this.supers.push(found);
    this.masks.push(mask);
  }
}
