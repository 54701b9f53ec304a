/**
 * The knowledge base's rules as clauses about a few explicit elements. A variable says that an element has a concept,
 * that two have a role, or that one counts for the other. Each brings its clauses when it first comes true, so only
 * the part of the ontology that a search touches is ever written down.
 *
 * Every clause holds in every model of the ontology, when each variable is read as what it says. What is not here are
 * the neighbours that are not explicit: `successors.ts` finds those, or a lemma.
 */

import { Interner } from '../collections/interner.js';
import { END } from '../collections/lists.js';
import { Action } from '../knowledge-base/expansion.js';
import { BOTTOM, type ConceptId, type IndividualId, inverse, not, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Pace } from '../solvers/pace.js';
import { SatSolver } from '../solvers/sat/solver.js';
import { FALSE, type Literal, negate, TRUE } from '../solvers/sat/trail.js';
import { isTwoValued, type Masks } from './masks.js';
import { ANY_ROLE, Type } from './type.js';

/** The places of elements besides those of the named part, which count from 0. */
export const PARENT = -1;
export const SELF = -2;

/** No element of any model has all of some concepts, and none of some others. An individual is told once it has had the first. */
export interface Nogood {
  readonly present: readonly ConceptId[];
  readonly absent: readonly ConceptId[];
}

/**
 * Spare elements for all that one limit of one individual counts, unless they have an earlier place. Any model can be
 * named so, and then the limit counts no unnamed element.
 */
export interface Roster {
  readonly owner: IndividualId;
  readonly limit: ConceptId;
  readonly members: readonly IndividualId[];
}

/** What all the encodings of one search have in common. */
export interface Setting {
  readonly kb: KnowledgeBase;
  readonly pace: Pace;
  readonly masks: Masks;
  /** What holds everywhere, besides the rules of TOP. */
  readonly everywhere: readonly ConceptId[];
  readonly nogoods: Nogood[];
  /** By limit, for `full-limits.ts`. */
  readonly fullMarks: Map<ConceptId, ConceptId>;
}

export interface Edge {
  readonly role: RoleId;
  readonly target: Element;
  readonly literal: Literal;
}

export class Element {
  readonly literals = new Map<ConceptId, Literal>();
  /** This and the next four have been true at some time, and so have their clauses. */
  readonly active = new Set<ConceptId>();
  readonly pushers: ConceptId[] = [];
  readonly needs: ConceptId[] = [];
  readonly functionals: ConceptId[] = [];
  readonly edges: Edge[] = [];

  constructor(readonly place: number) {}
}

export abstract class Encoding {
  readonly kb: KnowledgeBase;
  readonly masks: Masks;
  readonly solver: SatSolver;
  /** Assumed in order to keep to models that are easy to check. A refutation that uses it proves nothing. */
  readonly caution: Literal;
  private nogoodCount = 0;
  private readonly shapes = new Interner();
  private readonly literalOfShape: Literal[] = [];

  constructor(readonly setting: Setting) {
    this.kb = setting.kb;
    this.masks = setting.masks;
    this.solver = new SatSolver(setting.pace);
    this.caution = this.solver.variable();
  }

  /** The elements whose edges to this one are variables. */
  abstract neighboursOf(element: Element): readonly Element[];

  abstract elementAt(place: number): Element;

  protected abstract adopt(nogood: Nogood): void;

  /** Holds just if the element is there. */
  protected abstract existence(element: Element): Literal;

  /** The elements that an individual may be; undefined if that is not for this encoding to say. */
  protected abstract placesOf(individual: IndividualId): readonly Element[] | undefined;

  literal(element: Element, concept: ConceptId): Literal {
    if (concept <= BOTTOM) return concept === TOP ? TRUE : FALSE;
    if (concept & 1 && isTwoValued(this.kb.concepts, concept)) return negate(this.literal(element, not(concept)));
    return element.literals.get(concept) ?? this.newLiteral(element, concept);
  }

  /** Holds just if the target is a neighbour along the role and has the concept. */
  counts(source: Element, role: RoleId, target: Element, concept: ConceptId): Literal {
    const has = this.literal(target, concept);
    if (has === FALSE || role === ANY_ROLE) return has;
    const edge = this.edge(source, role, target);
    if (has === TRUE) return edge;
    return this.shaped([edge, has], () => {
      const both = this.solver.variable();
      this.imply([both], edge);
      this.imply([both], has);
      this.imply([edge, has], both);
      return both;
    });
  }

  imply(premises: readonly Literal[], ...alternatives: readonly Literal[]): void {
    this.solver.addClause([...premises.map(negate), ...alternatives]);
  }

  /** Takes over the nogoods that have been found since the last call. */
  catchUp(): void {
    const { nogoods } = this.setting;
    while (this.nogoodCount < nogoods.length) this.adopt(nogoods[this.nogoodCount++]);
  }

  /** The element's type in the solver's model. */
  typeOf(element: Element): Type {
    const concepts = new Set<ConceptId>();
    for (const concept of element.active) if (this.solver.isTrue(element.literals.get(concept)!)) concepts.add(concept);
    return new Type(this.masks, concepts);
  }

  /** The element's edges in the solver's model. */
  edgesOf(element: Element): Edge[] {
    return element.edges.filter(({ literal }) => this.solver.isTrue(literal));
  }

  protected forbid(element: Element, { present, absent }: Nogood): void {
    const literalsOf = (concepts: readonly ConceptId[]): Literal[] =>
      concepts.map((concept) => this.literal(element, concept));
    this.imply(literalsOf(present), ...literalsOf(absent));
  }

  protected newLiteral(element: Element, concept: ConceptId, hoped = false): Literal {
    const literal = this.solver.variable(() => this.activate(element, concept, literal), hoped);
    element.literals.set(concept, literal);
    return literal;
  }

  protected edge(source: Element, role: RoleId, target: Element): Literal {
    if (role & 1) return this.edge(target, inverse(role), source);
    return this.shaped([source.place, role, target.place], () => {
      const literal: Literal = this.solver.variable(() => this.activateEdge(source, role, target, literal));
      return literal;
    });
  }

  protected activate(element: Element, concept: ConceptId, literal: Literal): void {
    const { rules, expansion } = this.kb;
    const action = expansion.action(concept);
    element.active.add(concept);
    if (rules.pushes.first(concept) !== END) this.addPusher(element, concept);
    this.unfold(element, concept, literal);
    if (!isTwoValued(this.kb.concepts, concept) && element.active.has(not(concept)))
      this.imply([literal, this.literal(element, not(concept))]);
    if (action === Action.AtMost || action === Action.Generate) this.findWitnesses(element, concept);
    if (action === Action.Disjunction)
      this.solver.addClause([
        negate(literal),
        ...expansion.options(concept).map((option) => this.literal(element, option)),
      ]);
    else if (action === Action.AtMost) this.limit(element, concept, literal);
    else if (action === Action.Self) this.imply([literal], this.edge(element, this.kb.concepts.role(concept), element));
    else if (action === Action.At) this.sendToOwner(concept, literal);
    else if (action === Action.Delay)
      for (const name of this.kb.individuals.variableRange())
        this.imply([literal], this.literal(element, expansion.delayed.instance(concept, name)));
  }

  /** The unary and binary rules. */
  protected unfold(element: Element, concept: ConceptId, literal: Literal): void {
    const { unary, binary } = this.kb.rules;
    for (const consequence of unary.valuesOf(concept)) this.imply([literal], this.literal(element, consequence));
    for (let row = binary.first(concept); row !== END; row = binary.next(row)) {
      if (!element.active.has(binary.key(row))) continue;
      this.imply([literal, this.literal(element, binary.key(row))], this.literal(element, binary.value(row)));
    }
  }

  protected addPusher(element: Element, concept: ConceptId): void {
    element.pushers.push(concept);
    for (const edge of element.edges) this.push(element, concept, edge);
  }

  protected push(source: Element, pusher: ConceptId, { role, target, literal }: Edge): void {
    const { pushes } = this.kb.rules;
    for (let row = pushes.first(pusher); row !== END; row = pushes.next(row)) {
      // An edge has the variables of its superroles too, so the rule's own role is enough.
      if (pushes.key(row) === role)
        this.imply([this.literal(source, pusher), literal], this.literal(target, pushes.value(row)));
    }
  }

  protected limit(element: Element, limit: ConceptId, literal: Literal): void {
    const { concepts, expansion, roles } = this.kb;
    const role = concepts.role(limit);
    const neighbours = this.neighboursOf(element);
    if (roles.isData(role) || neighbours.length <= concepts.cardinality(limit)) return;
    const terms = neighbours.map((each) => ({
      literal: this.counts(element, role, each, expansion.countedBy(limit)),
      weight: -1,
    }));
    this.solver.addSum([literal], terms, -concepts.cardinality(limit));
  }

  protected addEnd(source: Element, edge: Edge): void {
    const { role, target, literal } = edge;
    source.edges.push(edge);
    this.imply([literal], this.existence(target));
    for (const range of this.kb.rules.ranges.valuesOf(role)) this.imply([literal], this.literal(target, range));
    for (const pusher of source.pushers) this.push(source, pusher, edge);
  }

  /** The literal concerns an individual that is not here, so a cautious model does without it. */
  protected reachOutside(literal: Literal): void {
    this.imply([literal, this.caution]);
  }

  /** The one neighbour that `≤1 r.⊤` allows is the witness of each `∃r.C` beside it, which then acts as `∀r.C`. */
  private findWitnesses(element: Element, restriction: ConceptId): void {
    const { concepts, expansion, roles, settings } = this.kb;
    const isNeed = expansion.action(restriction) === Action.Generate;
    const isFunctional = !isNeed && concepts.cardinality(restriction) === 1 && concepts.filler(restriction) === TOP;
    if (!(isNeed || isFunctional) || roles.isData(concepts.role(restriction)) || !settings.uses('sole-witnesses'))
      return;
    (isNeed ? element.needs : element.functionals).push(restriction);
    for (const other of isNeed ? element.functionals : element.needs) {
      const [limit, need] = isNeed ? [other, restriction] : [restriction, other];
      if (!roles.isSub(concepts.role(need), concepts.role(limit))) continue;
      const universal = concepts.all(concepts.role(limit), concepts.filler(need));
      this.imply([this.literal(element, limit), this.literal(element, need)], this.literal(element, universal));
    }
  }

  private sendToOwner(at: ConceptId, literal: Literal): void {
    const { concepts } = this.kb;
    const nominal = concepts.place(at);
    const places = this.placesOf(concepts.index(nominal));
    if (!places) this.reachOutside(literal);
    for (const place of places ?? []) {
      const isThere = this.literal(place, nominal);
      if (isThere !== FALSE) this.imply([literal, isThere], this.literal(place, concepts.filler(at)));
    }
  }

  private activateEdge(source: Element, role: RoleId, target: Element, literal: Literal): void {
    const { roles, concepts } = this.kb;
    this.addEnd(source, { role, target, literal });
    this.addEnd(target, { role: inverse(role), target: source, literal });
    for (const sup of roles.supersOf(role)) this.imply([literal], this.edge(source, sup, target));
    for (const rival of roles.excludedBy(role)) this.imply([literal, this.edge(source, rival, target)]);
    const along = (each: RoleId): Literal => this.edge(source, each, target);
    for (const { body, head } of roles.clausesOn(role))
      if (body.includes(role)) this.imply(body.map(along), ...head.map(along));
    if (source === target) this.imply([literal], this.literal(source, concepts.self(role)));
  }

  private shaped(shape: readonly number[], build: () => Literal): Literal {
    const id = this.shapes.intern(shape);
    return (this.literalOfShape[id] ??= build());
  }
}

/** The places of the neighbours along a role that pass a test. */
export function countedAmong(edges: readonly Edge[], role: RoleId, passes: (target: Element) => boolean): number[] {
  return [
    ...new Set(edges.filter((edge) => edge.role === role && passes(edge.target)).map(({ target }) => target.place)),
  ];
}
