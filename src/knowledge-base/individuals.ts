/** The individuals: named, anonymous, and those that questions and the search add. */

import type { Individual, Iri } from '../owl/model.js';
import { type Concepts, Kind } from './concepts.js';
import type { ConceptId, IndividualId } from './ids.js';

/** An unnamed individual that every ontology gets. It keeps the domain from being empty, and global facts meet at it. */
export const HUB: IndividualId = 0;

export class Individuals {
  /** Undefined for those without a name. */
  readonly iris: (Iri | undefined)[] = [];
  /** How many the ontology has. Later ones are made by questions or by the tableau, and no variable ranges over them. */
  statedCount = Infinity;
  /** Those whose nominals the ontology has in its concepts. */
  readonly inConcepts = new Set<IndividualId>();
  private readonly nominals: ConceptId[] = [];
  readonly named = new Map<Iri, IndividualId>();
  readonly anonymous = new Map<string, IndividualId>();
  private lastSubject: Individual | undefined;
  private lastSubjectId = HUB;
  private range: ConceptId[] | undefined;

  constructor(private readonly concepts: Concepts) {
    this.fresh();
  }

  idOf(individual: Individual): IndividualId {
    const isNamed = individual.kind === 'NamedIndividual';
    const known = isNamed ? this.named : this.anonymous;
    const key = isNamed ? individual.iri : individual.id;
    let id = known.get(key);
    if (id === undefined) known.set(key, (id = this.fresh(isNamed ? key : undefined)));
    return id;
  }

  /** For the subject of an assertion, which is most often that of the one before. */
  subjectId(subject: Individual): IndividualId {
    if (subject !== this.lastSubject) {
      this.lastSubject = subject;
      this.lastSubjectId = this.idOf(subject);
    }
    return this.lastSubjectId;
  }

  fresh(iri?: Iri): IndividualId {
    this.nominals.push(this.concepts.freshLeaf(Kind.Nominal, this.iris.length));
    return this.iris.push(iri) - 1;
  }

  nominal(individual: IndividualId): ConceptId {
    return this.nominals[individual];
  }

  /** The nominal, for use in the ontology's concepts. */
  mention(individual: IndividualId): ConceptId {
    if (this.statedCount === Infinity || individual === HUB) this.inConcepts.add(individual);
    return this.nominals[individual];
  }

  seal(): void {
    this.statedCount = this.iris.length;
  }

  /** Whether it is one of the ontology's named individuals. */
  isNamed(individual: IndividualId): boolean {
    return individual < this.statedCount && this.iris[individual] !== undefined;
  }

  isNamedNominal(concept: ConceptId): boolean {
    return this.concepts.kind(concept) === Kind.Nominal && this.isNamed(this.concepts.index(concept));
  }

  /** Whether it is the nominal of one of the ontology's individuals, named or anonymous. */
  isStatedNominal(concept: ConceptId): boolean {
    if (this.concepts.kind(concept) !== Kind.Nominal) return false;
    return this.concepts.index(concept) !== HUB && this.concepts.index(concept) < this.statedCount;
  }

  /** The nominals that a variable ranges over. */
  variableRange(): readonly ConceptId[] {
    return (this.range ??= this.nominals.filter((_, individual) => this.isNamed(individual)));
  }
}
