/**
 * Reduces each axiom about classes or individuals to inclusions and assertions with the same models, up to fresh atoms
 * (OWL 2 Direct Semantics, §2.3).
 */

import { IntList } from '../../collections/arrays.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { BOTTOM, type ConceptId, type IndividualId, inverse, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import { HUB } from '../../knowledge-base/individuals.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { OpenClause } from '../../knowledge-base/schemas.js';
import type { Axiom, ClassExpression, Entity, OfKind } from '../../owl/model.js';
import { isTopProperty } from '../../owl/properties.js';
import { BOTTOM_DATA_PROPERTY, TOP_DATA_PROPERTY } from '../../owl/vocabulary.js';
import type { Translator } from './translator.js';

/** Beyond this many disjoint classes, halving them needs fewer rules than pairing them. */
const MAX_PAIRWISE_DISJOINT = 16;

export class Normaliser {
  /** Subconcept and superconcept, in turn. */
  readonly inclusions = new IntList();
  /** The two concepts of each disjoint pair, in turn. */
  readonly disjointPairs = new IntList();
  /** An atom and its definition, in turn. */
  readonly definitions = new IntList();
  readonly openClauses: OpenClause[] = [];
  readonly dataRanges = new Map<RoleId, ConceptId[]>();
  /** These wait until it is known which data properties matter. */
  readonly dataAssertions: OfKind<Axiom, 'DataPropertyAssertion'>[] = [];
  readonly dataSubjects = new IntList();
  /** These wait for the assertions, which decide how to roll them up. */
  readonly rules: OfKind<Axiom, 'DLSafeRule' | 'HasKey'>[] = [];

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly translator: Translator,
  ) {}

  add(axiom: Axiom): void {
    const { translator } = this;
    const { concepts, individuals, assertions, data } = this.kb;
    translator.startAxiom();
    if (translator.compoundRoles.pending.size > 0) this.addProducts(axiom);
    switch (axiom.kind) {
      case 'Declaration':
        return this.declare(axiom.entity);
      case 'SubClassOf':
        return this.include(translator.concept(axiom.sub), translator.concept(axiom.sup), axiom);
      case 'ObjectPropertyAssertion':
        return assertions.addEdge(
          individuals.subjectId(axiom.subject),
          translator.role(axiom.property),
          individuals.idOf(axiom.object),
        );
      case 'DataPropertyAssertion':
        this.dataSubjects.push(individuals.subjectId(axiom.subject));
        return void this.dataAssertions.push(axiom);
      case 'ClassAssertion':
        return this.assert(individuals.idOf(axiom.individual), translator.concept(axiom.expression), axiom);
      case 'EquivalentClasses':
        return this.equate(this.conceptsOf(axiom.operands), axiom);
      case 'DisjointClasses':
        return this.separate(this.conceptsOf(axiom.operands), axiom);
      case 'DisjointUnion':
        this.equate([translator.concept(axiom.union), concepts.or(this.conceptsOf(axiom.operands))], axiom);
        return this.separate(this.conceptsOf(axiom.operands), axiom);
      case 'ObjectPropertyDomain':
      case 'ObjectPropertyRange': {
        if (isTopProperty(axiom.property)) return this.include(TOP, translator.concept(axiom.expression), axiom);
        const role = translator.role(axiom.property);
        const toEnd = axiom.kind === 'ObjectPropertyRange' ? role : inverse(role);
        return this.include(TOP, concepts.all(toEnd, translator.concept(axiom.expression)), axiom);
      }
      case 'FunctionalObjectProperty':
        return this.include(TOP, concepts.atMost(1, translator.role(axiom.property), TOP), axiom);
      case 'InverseFunctionalObjectProperty':
        return this.include(TOP, concepts.atMost(1, inverse(translator.role(axiom.property)), TOP), axiom);
      case 'ReflexiveObjectProperty':
        if (isTopProperty(axiom.property)) return;
        return this.include(TOP, concepts.self(translator.role(axiom.property)), axiom);
      case 'IrreflexiveObjectProperty':
        return this.include(concepts.self(translator.role(axiom.property)), BOTTOM, axiom);
      case 'FunctionalDataProperty':
        return this.include(translator.atLeastValues(2, axiom.property, TOP), BOTTOM, axiom);
      case 'DataPropertyDomain':
      case 'DataPropertyRange':
        return this.addDataEnd(axiom);
      case 'SameIndividual':
        for (const other of axiom.individuals)
          assertions.addFact(individuals.idOf(other), translator.term(axiom.individuals[0]));
        return;
      case 'DifferentIndividuals':
        return void assertions.distinctGroups.push(axiom.individuals.map((individual) => individuals.idOf(individual)));
      case 'NegativeObjectPropertyAssertion': {
        const denied = translator.atLeast(1, axiom.property, translator.term(axiom.object));
        return assertions.addFact(individuals.idOf(axiom.subject), not(denied));
      }
      case 'NegativeDataPropertyAssertion': {
        const denied = translator.atLeastValues(1, axiom.property, data.ofLiteral(axiom.object));
        return assertions.addFact(individuals.idOf(axiom.subject), not(denied));
      }
      case 'DLSafeRule': {
        const [fact] = axiom.body.length === 0 && axiom.head.length === 1 ? axiom.head : [];
        if (fact?.kind === 'PredicateAtom' && fact.arguments.every(({ kind }) => kind !== 'Variable'))
          return assertions.addFact(HUB, translator.tuple(fact));
        return void this.rules.push(axiom);
      }
      case 'HasKey':
        return void this.rules.push(axiom);
      default:
    }
  }

  private addProducts(axiom: Axiom): void {
    for (const { expression, sides } of this.translator.compoundRoles.pending.get(axiom) ?? [])
      this.include(...sides(this.translator.concept(expression)), axiom);
  }

  private conceptsOf(expressions: readonly ClassExpression[]): ConceptId[] {
    return expressions.map((expression) => this.translator.concept(expression));
  }

  private declare({ kind, iri }: Entity): void {
    if (kind === 'Class') this.translator.namedClass(iri);
    else if (kind === 'NamedIndividual') this.kb.individuals.idOf({ kind, iri });
    else if (kind === 'ObjectProperty') this.kb.roles.objectRole(iri);
    else if (kind === 'DataProperty') this.kb.roles.dataRole(iri);
  }

  private include(sub: ConceptId, sup: ConceptId, axiom: Axiom): void {
    const { concepts } = this.kb;
    const { variables } = this.translator;
    if (variables.length === 0) {
      this.inclusions.push(sub);
      this.inclusions.push(sup);
    } else {
      this.openClauses.push({ axiom, clause: concepts.or([not(sub), sup]), variables, dataVariables: [], guards: [] });
    }
  }

  private assert(individual: IndividualId, concept: ConceptId, axiom: Axiom): void {
    if (this.translator.variables.length === 0) this.kb.assertions.addFact(individual, concept);
    else this.include(this.kb.individuals.mention(individual), concept, axiom);
  }

  private equate(operands: readonly ConceptId[], axiom: Axiom): void {
    const atom = operands.find((operand) => this.kb.concepts.kind(operand) === Kind.Atom);
    const pivot = atom ?? operands[0];
    for (const operand of operands) {
      if (operand === pivot) continue;
      this.include(pivot, operand, axiom);
      this.include(operand, pivot, axiom);
      if (atom === undefined || this.translator.variables.length > 0) continue;
      this.definitions.push(atom);
      this.definitions.push(operand);
    }
  }

  private separate(operands: readonly ConceptId[], axiom: Axiom): void {
    const { concepts } = this.kb;
    const isOpen = this.translator.variables.length > 0;
    if (operands.length > MAX_PAIRWISE_DISJOINT && !isOpen) {
      const halves = [operands.slice(0, operands.length >> 1), operands.slice(operands.length >> 1)];
      const sides = halves.map(() => concepts.freshAtom());
      halves.forEach((half, side) => half.forEach((operand) => this.include(operand, sides[side], axiom)));
      for (const group of [sides, ...halves]) this.separate(group, axiom);
      return;
    }
    for (let i = 0; i < operands.length; i++) {
      for (let j = 0; j < i; j++) {
        if (isOpen) {
          this.include(operands[i], not(operands[j]), axiom);
        } else {
          this.disjointPairs.push(operands[i]);
          this.disjointPairs.push(operands[j]);
        }
      }
    }
  }

  /** Domains and ranges do not count as restrictions, since a literal can be checked against them once and for all. */
  private addDataEnd(axiom: OfKind<Axiom, 'DataPropertyDomain' | 'DataPropertyRange'>): void {
    const { concepts, roles, data } = this.kb;
    const { property } = axiom;
    const isBuiltIn = property.iri === TOP_DATA_PROPERTY.iri || property.iri === BOTTOM_DATA_PROPERTY.iri;
    const role = roles.dataRole(property.iri);
    const some = (range: ConceptId): ConceptId =>
      isBuiltIn ? this.translator.atLeastValues(1, property, range) : concepts.some(role, range);
    if (axiom.kind === 'DataPropertyDomain')
      return this.include(some(TOP), this.translator.concept(axiom.expression), axiom);
    const range = data.ofRange(axiom.range);
    this.dataRanges.set(role, [...(this.dataRanges.get(role) ?? []), range]);
    this.include(TOP, not(some(not(range))), axiom);
  }
}
