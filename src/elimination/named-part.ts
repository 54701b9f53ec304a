/**
 * The individuals, as one SAT problem. Each has an element of its own unless it is the same as an earlier one, so
 * equality needs no congruence rules, and no model is met again under a permutation (Claessen and Sörensson 2003).
 * Any two elements may have any role. On a closed domain this is the whole model (Gaggl, Rudolph and Schweizer 2016).
 */

import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, type IndividualId, inverse, not, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { Assertion } from '../knowledge-base/test.js';
import { FALSE, type Literal, negate, TRUE } from '../solvers/sat/trail.js';
import type { Component } from './components.js';
import { Element, Encoding, type Nogood, type Roster, type Setting } from './encoding.js';
import { addFullMark } from './full-limits.js';

/** What a model makes true, by the individuals at whose places it holds. */
export interface Sketch {
  readonly facts: readonly Assertion[];
  readonly edges: readonly (readonly [IndividualId, RoleId, IndividualId])[];
}

class Name {
  /** The elements that it has been at, with the literal that puts it there. */
  readonly visited = new Map<Element, Literal>();
  /** By concept, the literal that says that the individual has it. */
  readonly claims = new Map<ConceptId, Literal>();
  readonly edges: (readonly [RoleId, Name])[] = [];
  readonly groups = new Set<number>();

  constructor(
    readonly individual: IndividualId,
    readonly home: Element,
    /** A spare element need not be there, and has no other place. */
    readonly isSpare: boolean,
  ) {}

  differsFrom(other: Name): boolean {
    for (const group of this.groups) if (other.groups.has(group)) return other !== this;
    return false;
  }
}

export class NamedPart extends Encoding {
  readonly elements: Element[] = [];
  /** By place. */
  readonly individuals: IndividualId[];
  /** Those at the first places, which unnamed elements can touch. */
  readonly visible: readonly IndividualId[];
  private readonly names = new Map<IndividualId, Name>();
  private readonly lemmas = new Map<ConceptId, ((element: Element) => void)[]>();
  private readonly guests = new Map<Element, Name[]>();

  constructor(
    setting: Setting,
    { names, facts, edges, distinctGroups }: Component,
    /** These come first, and then the spares, so that those two are at the first places whatever is the same. */
    visible: readonly IndividualId[],
    readonly rosters: readonly Roster[],
    /** If not, each individual keeps an element of its own. */
    mayBeEqual: boolean,
  ) {
    super(setting);
    const spares = rosters.flatMap(({ members }) => members);
    // Members of a group that come before all others can only be at home.
    const groups = distinctGroups.toSorted((a, b) => b.length - a.length);
    const isVisible = new Set(visible);
    const grouped = groups.flat();
    this.individuals = [
      ...new Set([...grouped.filter((each) => isVisible.has(each)), ...visible, ...spares, ...grouped, ...names]),
    ];
    this.visible = this.individuals.slice(0, visible.length + spares.length);
    for (const [place, individual] of this.individuals.entries()) {
      this.elements.push(new Element(place));
      this.guests.set(this.elements[place], []);
      this.names.set(individual, new Name(individual, this.elements[place], spares.includes(individual)));
    }
    groups.forEach((members, group) => {
      if (new Set(members).size < members.length) this.imply([]);
      for (const member of members) this.names.get(member)!.groups.add(group);
    });
    for (const [subject, role, object] of edges) {
      this.names.get(subject)!.edges.push([role, this.names.get(object)!]);
      this.names.get(object)!.edges.push([inverse(role), this.names.get(subject)!]);
    }
    let common: number[] | undefined;
    for (const name of this.names.values()) {
      common = common?.filter((group) => name.groups.has(group)) ?? [...name.groups];
      this.giveAPlace(name, mayBeEqual && name.home.place > 0 && common.length === 0);
    }
    for (const [individual, concept] of facts) this.names.get(individual)!.claims.set(concept, TRUE);
    for (const roster of rosters) this.enrol(roster);
  }

  neighboursOf(): readonly Element[] {
    return this.elements;
  }

  elementAt(place: number): Element {
    return this.elements[place];
  }

  /** A literal that gives the individual the concept, wherever it is. */
  claim([individual, concept]: Assertion): Literal {
    const { claims, visited } = this.names.get(individual)!;
    let claim = claims.get(concept);
    if (claim === undefined) {
      claims.set(concept, (claim = this.solver.variable()));
      for (const [element, isThere] of visited) this.imply([claim, isThere], this.literal(element, concept));
    }
    return claim;
  }

  /** A literal by which the classes of a group first occur in their order, as far as these individuals' places show. */
  precedence(group: readonly ConceptId[], individuals: readonly IndividualId[]): Literal {
    const isOrdered = this.solver.variable();
    const homes = individuals.map((individual) => this.names.get(individual)!.home);
    for (let rank = 1; rank < group.length; rank++) {
      const earlier = homes.map((home) => this.literal(home, group[rank - 1]));
      homes.forEach((home, i) => this.imply([isOrdered, this.literal(home, group[rank])], ...earlier.slice(0, i + 1)));
    }
    return isOrdered;
  }

  /** Literals that keep each individual at its own place, where that is still open. */
  homes(): Literal[] {
    const { solver } = this;
    return [...this.names.values()]
      .flatMap(({ home, isSpare }) => (isSpare ? [] : this.existence(home)))
      .filter((isHome) => !solver.follows(isHome, 0) && !solver.follows(negate(isHome), 0));
  }

  /** Adds a lemma to every element that has, or comes to have, the restriction that it is about. */
  share(restriction: ConceptId, addTo: (element: Element) => void): void {
    if (!this.lemmas.get(restriction)?.push(addTo)) this.lemmas.set(restriction, [addTo]);
    for (const element of this.elements) if (element.active.has(restriction)) addTo(element);
  }

  /** In the solver's model. */
  exists(element: Element): boolean {
    return this.solver.isTrue(this.existence(element));
  }

  /** The individual's element in the solver's model. */
  elementOf(individual: IndividualId): Element {
    for (const [element, isThere] of this.names.get(individual)!.visited)
      if (this.solver.isTrue(isThere)) return element;
    throw new Error('an individual has no element');
  }

  /** Whether the solver has found that the individual has the concept whatever follows the first so many assumptions. */
  isSure(individual: IndividualId, concept: ConceptId, assumptionCount: number): boolean {
    const follows = (literal: Literal | undefined): boolean =>
      literal !== undefined && this.solver.follows(literal, assumptionCount);
    const { claims, visited } = this.names.get(individual)!;
    const denial = claims.get(not(concept));
    if (concept === TOP || follows(claims.get(concept)) || (denial !== undefined && follows(negate(denial))))
      return true;
    const element = this.elementOf(individual);
    return follows(visited.get(element)) && follows(element.literals.get(concept));
  }

  /** Of the solver's model. */
  sketch(): Sketch {
    const { elements, individuals } = this;
    return {
      facts: elements.flatMap((element) =>
        [...this.typeOf(element).concepts].map((concept) => [individuals[element.place], concept] as const),
      ),
      edges: elements.flatMap((element) =>
        this.edgesOf(element).map(({ role, target }) => [individuals[element.place], role, individuals[target.place]]),
      ),
    };
  }

  /** The literals that would make a model like another, which had no individual that this part lacks. */
  literalsOf({ facts, edges }: Sketch): Literal[] {
    const home = (individual: IndividualId): Element => this.names.get(individual)!.home;
    return [
      ...facts.map(([individual, concept]) => this.literal(home(individual), concept)),
      ...edges.map(([subject, role, object]) => this.edge(home(subject), role, home(object))),
    ];
  }

  protected adopt(nogood: Nogood): void {
    this.share(nogood.present[0], (element) => this.forbid(element, nogood));
  }

  protected existence(element: Element): Literal {
    return this.literal(element, this.kb.individuals.nominal(this.individuals[element.place]));
  }

  protected placesOf(individual: IndividualId): readonly Element[] | undefined {
    const name = this.names.get(individual);
    return name && this.elements.slice(0, name.home.place + 1);
  }

  protected override newLiteral(element: Element, concept: ConceptId): Literal {
    const name = this.nameOf(concept);
    if (!name || name.home === element) return super.newLiteral(element, concept, name && !name.isSpare);
    const host = this.names.get(this.individuals[element.place])!;
    return name.isSpare || name.home.place < element.place || name.differsFrom(host)
      ? FALSE
      : super.newLiteral(element, concept);
  }

  protected override activate(element: Element, concept: ConceptId, literal: Literal): void {
    super.activate(element, concept, literal);
    for (const addTo of this.lemmas.get(concept) ?? []) addTo(element);
    const name = this.nameOf(concept);
    if (name) this.visit(name, element, literal);
    else if (this.kb.concepts.kind(concept) === Kind.Nominal) this.reachOutside(literal);
  }

  protected override limit(element: Element, limit: ConceptId, literal: Literal): void {
    super.limit(element, limit, literal);
    if (this.rosters.length > 0 && element.place < this.visible.length && this.kb.settings.uses('full-limits'))
      addFullMark(this, element, limit, this.elements.slice(0, this.visible.length));
  }

  private nameOf(concept: ConceptId): Name | undefined {
    const { concepts } = this.kb;
    return concepts.kind(concept) === Kind.Nominal ? this.names.get(concepts.index(concept)) : undefined;
  }

  private giveAPlace({ individual, home, isSpare }: Name, mayLeave: boolean): void {
    if (isSpare) return;
    const nominal = this.kb.individuals.nominal(individual);
    const isAway = this.solver.variable(() =>
      this.solver.addClause([
        negate(isAway),
        ...this.elements.slice(0, home.place).map((element) => this.literal(element, nominal)),
      ]),
    );
    this.imply([], this.existence(home), mayLeave ? isAway : FALSE);
  }

  /** The members are used in turn, and just for what the limit counts, so that no model is met again in another order. */
  private enrol({ owner, limit, members }: Roster): void {
    const { concepts, expansion, individuals } = this.kb;
    const homes = members.map((member) => this.names.get(member)!.home);
    const places = this.placesOf(owner)!.map(
      (place) => [place, this.literal(place, individuals.nominal(owner))] as const,
    );
    homes.forEach((home, i) =>
      this.imply(
        [this.existence(home)],
        ...(i > 0 ? [this.existence(homes[i - 1])] : places.map(([, isThere]) => isThere)),
      ),
    );
    for (const [place, isThere] of places.filter(([, literal]) => literal !== FALSE)) {
      const counts = (target: Element): Literal =>
        this.counts(place, concepts.role(limit), target, expansion.countedBy(limit));
      this.imply([isThere, this.existence(homes[0])], this.literal(place, limit));
      for (const home of homes) this.imply([isThere, this.existence(home)], counts(home));
      for (const later of this.elements.slice(homes.at(-1)!.place + 1))
        this.imply([isThere, this.literal(place, limit), counts(later)]);
    }
  }

  private visit(name: Name, element: Element, isThere: Literal): void {
    const guests = this.guests.get(element)!;
    for (const isElsewhere of name.visited.values()) this.imply([isThere, isElsewhere]);
    for (const guest of guests) if (name.differsFrom(guest)) this.imply([isThere, guest.visited.get(element)!]);
    name.visited.set(element, isThere);
    guests.push(name);
    this.imply([isThere], this.existence(element));
    if (element === name.home) {
      this.unfold(element, TOP, isThere);
      for (const concept of this.setting.everywhere) this.imply([isThere], this.literal(element, concept));
    }
    for (const [concept, claim] of name.claims) this.imply([claim, isThere], this.literal(element, concept));
    for (const [role, other] of name.edges) {
      for (const [target, isAtTarget] of other.visited)
        this.imply([isThere, isAtTarget], this.edge(element, role, target));
    }
  }
}
