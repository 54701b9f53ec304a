import type { Solution } from '../../elimination/elimination.js';
import type { Customer } from '../../elimination/state.js';
import type { Type } from '../../elimination/type.js';
import { type ConceptId, type IndividualId, not, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import { type Model, possibleValues, SAME, type Types, type ValueListener, Verdict } from './model.js';

/** A solution of type elimination, read as a model. */
export class TypeModel implements Model {
  constructor(
    private readonly kb: KnowledgeBase,
    private readonly solution: Solution,
  ) {}

  verdict(individual: IndividualId, concept: ConceptId): Verdict {
    const { type } = this.customerOf(individual);
    if (type.has(not(concept))) return Verdict.No;
    return this.solution.get(individual)!.isSure(individual, concept) ? Verdict.Known : Verdict.Possible;
  }

  typesOf(individual: IndividualId): Types {
    const problem = this.solution.get(individual)!;
    return this.classesOf(this.customerOf(individual).type, (concept) => problem.isSure(individual, concept));
  }

  bystanders(): Types[] {
    const types = [...new Set(this.solution.values())].flatMap((problem) => problem.types);
    return types.map((type) => this.classesOf(type, (concept) => type.has(concept)));
  }

  readValues(individual: IndividualId, markers: ReadonlyMap<ConceptId, RoleId>, note: ValueListener): void {
    const { kb } = this;
    const { part, customers } = this.solution.get(individual)!;
    const noteNames = (role: RoleId, place: number): void => {
      for (const concept of customers[place].type.concepts)
        if (kb.individuals.isStatedNominal(concept)) note(role, concept, false);
    };
    const element = part.elementOf(individual);
    noteNames(SAME, element.place);
    for (const { role, target } of part.edgesOf(element)) noteNames(role, target.place);
    for (const [marker, role] of markers)
      customers.forEach(({ type }, place) => type.has(marker) && noteNames(role, place));
    const values = customers[element.place].values!;
    const total = [...values.values()].reduce((sum, count) => sum + count, 0);
    for (const { set, type, roles } of values.keys()) {
      for (const value of possibleValues(kb, set, type.concepts, total - 1))
        for (const role of roles) note(role, value, false);
    }
  }

  dataRolesOf(individual: IndividualId): RoleId[] {
    return [...this.customerOf(individual).values!.keys()].flatMap(({ roles }) => roles);
  }

  private classesOf(type: Type, isKnown: (concept: ConceptId) => boolean): Types {
    const { at, candidates, concepts } = this.kb.classes;
    const label = [TOP, ...type.concepts];
    const types: Types = { known: [], possible: [] };
    for (const id of new Set(label.flatMap((concept) => [...at.valuesOf(concept), ...candidates.valuesOf(concept)]))) {
      if (!type.has(not(concepts[id]))) (isKnown(concepts[id]) ? types.known : types.possible).push(id);
    }
    return types;
  }

  customerOf(individual: IndividualId): Customer {
    const { part, customers } = this.solution.get(individual)!;
    return customers[part.elementOf(individual).place];
  }
}
