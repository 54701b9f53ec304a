/**
 * An ontology as tables of integers. Once it is compiled, concepts may still be added, with rules of their own, but the
 * rules of a concept that a label holds never change.
 */

import { IntList } from '../collections/arrays.js';
import type { Warnings } from '../owl/warnings.js';
import { Automata } from './automata.js';
import { Classes } from './classes.js';
import { Concepts } from './concepts.js';
import { DataRanges } from './data-ranges.js';
import { Expansion } from './expansion.js';
import type { ConceptId, IndividualId, RoleId } from './ids.js';
import { Individuals } from './individuals.js';
import { RangeIndex } from './range-index.js';
import { Roles } from './roles.js';
import { Rules } from './rules.js';
import { Schemas } from './schemas.js';
import type { Settings } from './settings.js';
import { Substitution } from './substitution.js';

export class Assertions {
  /** Individual and concept, in turn. */
  readonly facts = new IntList();
  /** Subject, role and object, in turn. */
  readonly edges = new IntList();
  readonly distinctGroups: (readonly IndividualId[])[] = [];

  get size(): number {
    return this.facts.size / 2 + this.edges.size / 3;
  }

  addFact(individual: IndividualId, concept: ConceptId): void {
    this.facts.push(individual);
    this.facts.push(concept);
  }

  addEdge(subject: IndividualId, role: RoleId, object: IndividualId): void {
    this.edges.push(subject);
    this.edges.push(role);
    this.edges.push(object);
  }

  /** Those that the facts and edges are about, with repeats. */
  *individuals(): Generator<IndividualId> {
    for (let at = 0; at < this.facts.size; at += 2) yield this.facts.cells[at];
    for (let at = 0; at < this.edges.size; at += 3) yield* [this.edges.cells[at], this.edges.cells[at + 2]];
  }
}

/** Assertions about a few individuals, to be searched in place of all the data. No concept may name any other. */
export interface Excerpt {
  readonly assertions: Assertions;
  readonly members: readonly IndividualId[];
}

export class KnowledgeBase {
  readonly roles = new Roles();
  readonly concepts = new Concepts(this.roles);
  readonly individuals = new Individuals(this.concepts);
  readonly classes = new Classes();
  readonly rules = new Rules(this.concepts, this.roles);
  readonly substitution = new Substitution(this.concepts);
  readonly assertions = new Assertions();
  readonly expansion: Expansion = new Expansion(this);
  readonly schemas: Schemas = new Schemas(this.concepts, this.substitution);
  /** Holds of exactly the named individuals. */
  readonly named: ConceptId = this.concepts.freshAtom();
  readonly data: DataRanges;
  readonly rangeIndex: RangeIndex;
  readonly automata: Automata;
  /** Whether every element has its edge to the hub, which the universal role needs. */
  hasHubEdges = false;
  /** The data roles of assertions that were checked against the ranges and then replaced by the domains. */
  readonly inertRoles = new Set<RoleId>();

  constructor(
    readonly settings: Settings,
    warnings: Warnings,
  ) {
    this.data = new DataRanges(this.concepts, warnings);
    this.rangeIndex = new RangeIndex(this.concepts, this.data, this.rules);
    this.automata = new Automata(
      this.concepts,
      this.roles,
      this.rules,
      settings.uses('chain-pruning'),
      settings.uses('merged-states'),
    );
  }

  /** If not, individuals bear on each other only along the asserted edges. */
  get hasNominals(): boolean {
    return this.individuals.inConcepts.size > 0 || this.schemas.list.length > 0;
  }
}
