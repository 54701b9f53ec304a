/**
 * Concepts in negation normal form, each stored once, so that a clash is a comparison of two integers. Every
 * simplification is an equivalence (Tsarkov, Horrocks and Patel-Schneider 2007, on normalisation and encoding).
 */

import { grown, type Ints, sortUnique } from '../collections/arrays.js';
import { Interner } from '../collections/interner.js';
import type { Iri } from '../owl/model.js';
import { BOTTOM, type ConceptId, type IndividualId, not, type RoleId, TOP } from './ids.js';
import type { Roles } from './roles.js';

/** Kinds come in complementary pairs. */
export const enum Kind {
  Top,
  Bottom,
  Atom,
  NotAtom,
  Nominal,
  NotNominal,
  Variable,
  NotVariable,
  And,
  Or,
  Some,
  All,
  AtLeast,
  AtMost,
  Self,
  NotSelf,
  /** An atom of a rule file's predicate, with variables. Without any it is a plain atom. Either holds at the hub only. */
  Tuple,
  NotTuple,
  /** One data value. */
  Value,
  NotValue,
  /** A set of data values. */
  Range,
  NotRange,
  /** `@a.C`: the individual a is a C. Its complement is `@a.¬C`. */
  At,
  /** `¬C ⊔ C`, tried in that order. This and the next kind are never negated. */
  Choice,
  /** `↓x.T`: T holds here, with x bound to each name of this node. */
  Binder,
}

/** A concept is a row of these cells. What the two arguments mean is told by the accessors below. */
const enum Cell {
  Kind,
  First,
  Second,
  Cardinality,
  Traits,
  Count,
}

const enum Trait {
  Open = 1,
  Absorbable = 2,
  /** The bits from here up hold the nesting depth. */
  Depth = 4,
}

/** The table of all concepts. Building one simplifies it and returns the id of an equal one if there is any. */
export class Concepts {
  size = 0;
  hasVariables = false;
  /** The IRIs of the predicates that tuples have, numbered from 1. */
  readonly predicates = new Map<Iri, number>();
  /** Each `≥n` with n above 1, oldest first. */
  readonly minima: ConceptId[] = [];
  private cells: Ints = new Int32Array(256 * Cell.Count);
  private readonly operandLists: ConceptId[][] = [];
  private readonly shapes = new Interner();
  private readonly conceptOfShape: ConceptId[] = [];
  private readonly shape = [0, 0, 0, 0];

  constructor(private readonly roles: Roles) {
    this.write(Kind.Top, 0, 0, 0, Trait.Absorbable);
    this.write(Kind.Bottom, 0, 0, 0, Trait.Absorbable);
  }

  kind(concept: ConceptId): Kind {
    return this.cells[concept * Cell.Count + Cell.Kind];
  }

  /** Of a restriction. */
  role(concept: ConceptId): RoleId {
    return this.cells[concept * Cell.Count + Cell.First];
  }

  /** Of a nominal, its individual; of a variable, its number; of a value, range or binder, its place in their list. */
  index(concept: ConceptId): number {
    return this.cells[concept * Cell.Count + Cell.First];
  }

  /** The nominal or variable that an `@` points to. */
  place(concept: ConceptId): ConceptId {
    return this.cells[concept * Cell.Count + Cell.First];
  }

  /** Of a restriction, `@` or choice. */
  filler(concept: ConceptId): ConceptId {
    return this.cells[concept * Cell.Count + Cell.Second];
  }

  /** Of a number restriction; 1 for an existential one. */
  cardinality(concept: ConceptId): number {
    return this.cells[concept * Cell.Count + Cell.Cardinality];
  }

  /** Of a tuple, open or not; 0 for any other atom. */
  predicate(concept: ConceptId): number {
    return this.cells[concept * Cell.Count + Cell.Cardinality];
  }

  /** Of a conjunction or disjunction, or the members of a tuple. */
  operands(concept: ConceptId): readonly ConceptId[] {
    return this.operandLists[this.index(concept)];
  }

  /** The direct subconcepts of any concept. */
  parts(concept: ConceptId): readonly ConceptId[] {
    const kind = this.kind(concept);
    if (kind === Kind.And || kind === Kind.Or || kind === Kind.Tuple || kind === Kind.NotTuple)
      return this.operands(concept);
    if (kind === Kind.At) return [this.place(concept), this.filler(concept)];
    return kind >= Kind.Some && kind <= Kind.AtMost ? [this.filler(concept)] : [];
  }

  /** The individuals whose nominals occur in some concepts, leaving out the parts that come before `first`. */
  individualsIn(concepts: Iterable<ConceptId>, first: ConceptId = TOP): IndividualId[] {
    const found: IndividualId[] = [];
    const reached = new Set(concepts);
    for (const concept of reached) {
      if (concept < first) continue;
      if (this.kind(concept & ~1) === Kind.Nominal) found.push(this.index(concept));
      for (const part of this.parts(concept)) reached.add(part);
    }
    return sortUnique(found);
  }

  conjuncts(concept: ConceptId): readonly ConceptId[] {
    return this.kind(concept) === Kind.And ? this.operands(concept) : [concept];
  }

  disjuncts(concept: ConceptId): readonly ConceptId[] {
    return this.kind(concept) === Kind.Or ? this.operands(concept) : [concept];
  }

  /** Whether it has variables. In a label it then holds for all their values. */
  isOpen(concept: ConceptId): boolean {
    return (this.traits(concept) & Trait.Open) !== 0;
  }

  /** Whether deterministic rules can tell exactly where it holds. */
  isAbsorbable(concept: ConceptId): boolean {
    return (this.traits(concept) & Trait.Absorbable) !== 0;
  }

  isDataSet(concept: ConceptId): boolean {
    const kind = this.kind(concept);
    return kind >= Kind.Value && kind <= Kind.NotRange;
  }

  depth(concept: ConceptId): number {
    return Math.floor(this.traits(concept) / Trait.Depth);
  }

  freshAtom(): ConceptId {
    return this.freshLeaf(Kind.Atom, 0);
  }

  /** The caller sees to it that an individual, value or range gets one concept only. */
  freshLeaf(kind: Kind.Atom | Kind.Nominal | Kind.Value | Kind.Range, index: IndividualId | number): ConceptId {
    const concept = this.write(kind, index, 0, 0, kind <= Kind.Nominal ? Trait.Absorbable : 0);
    this.write(kind + 1, index, 0, 0, 0);
    return concept;
  }

  variable(index: number): ConceptId {
    this.hasVariables = true;
    return this.intern(Kind.Variable, index, 0, 0);
  }

  self(role: RoleId): ConceptId {
    return this.roles.isUniversal(role) ? TOP : this.intern(Kind.Self, role & ~1, 0, 0);
  }

  some(role: RoleId, filler: ConceptId): ConceptId {
    return filler === BOTTOM ? BOTTOM : this.intern(Kind.Some, role, filler, 1);
  }

  all(role: RoleId, filler: ConceptId): ConceptId {
    return not(this.some(role, not(filler)));
  }

  atLeast(cardinality: number, role: RoleId, filler: ConceptId): ConceptId {
    if (cardinality === 0) return TOP;
    if (cardinality === 1) return this.some(role, filler);
    return filler === BOTTOM ? BOTTOM : this.intern(Kind.AtLeast, role, filler, cardinality);
  }

  atMost(cardinality: number, role: RoleId, filler: ConceptId): ConceptId {
    return not(this.atLeast(cardinality + 1, role, filler));
  }

  at(place: ConceptId, filler: ConceptId): ConceptId {
    const sign = filler & 1;
    const positive = filler ^ sign;
    return (positive === TOP || positive === place ? TOP : this.intern(Kind.At, place, positive, 0)) ^ sign;
  }

  choice(concept: ConceptId): ConceptId {
    return concept <= BOTTOM ? TOP : this.intern(Kind.Choice, 0, concept, 0);
  }

  binder(index: number): ConceptId {
    return this.intern(Kind.Binder, index, TOP, 0);
  }

  /** The members are nominals, data values and variables. */
  tuple(predicate: number, members: readonly ConceptId[]): ConceptId {
    const shape = this.shapes.intern([...members, predicate, -2]);
    if (shape < this.conceptOfShape.length) return this.conceptOfShape[shape];
    const open = this.traitsOfAll(members) & Trait.Open;
    const [kind, list] = [open ? Kind.Tuple : Kind.Atom, this.operandLists.push([...members]) - 1];
    const concept = this.write(kind, list, 0, predicate, open | Trait.Absorbable);
    this.write(kind + 1, list, 0, predicate, open);
    this.conceptOfShape.push(concept);
    return concept;
  }

  and(operands: readonly ConceptId[]): ConceptId {
    const flat: ConceptId[] = [];
    for (const operand of operands) {
      if (operand === BOTTOM) return BOTTOM;
      if (this.kind(operand) === Kind.And) for (const inner of this.operands(operand)) flat.push(inner);
      else if (operand !== TOP) flat.push(operand);
    }
    sortUnique(flat);
    if (flat.length < 2) return flat.length === 0 ? TOP : flat[0];
    for (let i = 1; i < flat.length; i++) if (flat[i] === not(flat[i - 1])) return BOTTOM;
    // No other shape ends in this number.
    flat.push(-1);
    const shape = this.shapes.intern(flat);
    if (shape < this.conceptOfShape.length) return this.conceptOfShape[shape];
    const conjuncts = flat.slice(0, -1);
    const list = this.operandLists.push(conjuncts, conjuncts.map(not)) - 2;
    const concept = this.write(Kind.And, list, 0, 0, this.traitsOfAll(conjuncts));
    this.write(Kind.Or, list + 1, 0, 0, this.traitsOfAll(this.operandLists[list + 1]));
    this.conceptOfShape.push(concept);
    return concept;
  }

  or(operands: readonly ConceptId[]): ConceptId {
    return not(this.and(operands.map(not)));
  }

  private traits(concept: ConceptId): number {
    return this.cells[concept * Cell.Count + Cell.Traits];
  }

  private traitsOfAll(parts: readonly ConceptId[]): number {
    let open = 0;
    let absorbable: number = Trait.Absorbable;
    let deepest = 0;
    for (const part of parts) {
      const traits = this.traits(part);
      open |= traits & Trait.Open;
      absorbable &= traits;
      deepest = Math.max(deepest, traits & -Trait.Depth);
    }
    return open | absorbable | (deepest + Trait.Depth);
  }

  private intern(kind: Kind, first: number, second: ConceptId, cardinality: number): ConceptId {
    const { shape } = this;
    shape[0] = kind;
    shape[1] = first;
    shape[2] = second;
    shape[3] = cardinality;
    const id = this.shapes.intern(shape);
    if (id < this.conceptOfShape.length) return this.conceptOfShape[id];
    const open = kind === Kind.Variable || (kind === Kind.At && this.isOpen(first)) ? Trait.Open : 0;
    const traits = ((this.traits(second) + Trait.Depth) & ~Trait.Absorbable) | open;
    const absorbable =
      kind === Kind.Variable ||
      kind === Kind.Self ||
      (kind === Kind.Some && (this.isAbsorbable(second) || this.roles.isData(first)));
    const concept = this.write(kind, first, second, cardinality, traits | (absorbable ? Trait.Absorbable : 0));
    if (kind === Kind.AtLeast) this.minima.push(concept);
    const negatesFiller = kind === Kind.Some || kind === Kind.At;
    this.write(kind < Kind.At ? kind + 1 : kind, first, negatesFiller ? not(second) : second, cardinality - 1, traits);
    this.conceptOfShape.push(concept);
    return concept;
  }

  private write(kind: Kind, first: number, second: number, cardinality: number, traits: number): ConceptId {
    const at = this.size * Cell.Count;
    if (at === this.cells.length) this.cells = grown(this.cells, 0);
    const { cells } = this;
    cells[at + Cell.Kind] = kind;
    cells[at + Cell.First] = first;
    cells[at + Cell.Second] = second;
    cells[at + Cell.Cardinality] = cardinality;
    cells[at + Cell.Traits] = traits;
    return this.size++;
  }
}
