/**
 * Most data properties are inert: nothing restricts them but domains and ranges. A literal within the range can then
 * have no effect beyond the domain, so it gets no node.
 *
 * Any model of the rest can be given that value, since no axiom can tell whether it is there. A question about the
 * property has the ontology compiled again with all its values.
 */

import { IntList } from '../../collections/arrays.js';
import { valueOf } from '../../datatypes/index.js';
import { BOTTOM, type ConceptId, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { DataProperty, Literal } from '../../owl/model.js';
import { BOTTOM_DATA_PROPERTY, TOP_DATA_PROPERTY, XSD_STRING } from '../../owl/vocabulary.js';
import type { Normaliser } from '../normalisation/normaliser.js';
import type { Translator } from '../normalisation/translator.js';

export class InertAssertions {
  /** Individual and role, in turn. */
  private readonly inert = new IntList();
  /** By role, the values that are inert. */
  private readonly harmless = new Map<RoleId, ConceptId>();

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly translator: Translator,
    private readonly normaliser: Normaliser,
  ) {
    const { roles, data, assertions } = kb;
    const restricted = new Set(translator.restrictedDataRoles);
    normaliser.dataAssertions.forEach(({ property, object }, position) => {
      const individual = normaliser.dataSubjects.cells[position];
      const role = roles.dataRole(property.iri);
      let harmless = this.harmless.get(role);
      if (harmless === undefined) this.harmless.set(role, (harmless = this.harmlessValues(property, restricted)));
      if (this.contains(harmless, object)) {
        this.inert.push(individual);
        this.inert.push(role);
      } else {
        assertions.addFact(individual, this.translator.atLeastValues(1, property, data.ofStatedLiteral(object)));
      }
    });
    // Stating a value restricts nothing.
    translator.restrictedDataRoles.clear();
  }

  /** To be called once all domains are known. */
  addDomains(): void {
    const { rules, assertions, inertRoles } = this.kb;
    const { cells, size } = this.inert;
    for (let at = 0; at < size; at += 2) {
      inertRoles.add(cells[at + 1]);
      for (const domain of rules.domainsOf(cells[at + 1])) assertions.addFact(cells[at], domain);
    }
  }

  private contains(set: ConceptId, literal: Literal): boolean {
    if (set === BOTTOM) return false;
    if (set === TOP && literal.datatype === XSD_STRING) return true;
    const value = valueOf(literal);
    return value !== undefined && this.kb.data.contains(set, value);
  }

  private harmlessValues({ iri }: DataProperty, restricted: ReadonlySet<RoleId>): ConceptId {
    const { roles, data, settings } = this.kb;
    const role = roles.dataRole(iri);
    const supers = roles.supersOf(role);
    const isBuiltIn = (each: RoleId): boolean =>
      [TOP_DATA_PROPERTY.iri, BOTTOM_DATA_PROPERTY.iri].includes(roles.iris[each >> 1]);
    if (!settings.uses('inert-data') || roles.excludedBy(role).length > 0) return BOTTOM;
    if (supers.some((sup) => restricted.has(sup) || isBuiltIn(sup))) return BOTTOM;
    const ranges = supers.flatMap((sup) => this.normaliser.dataRanges.get(sup) ?? []);
    return ranges.reduce((set, range) => data.meet(set, data.collapse(range) ?? BOTTOM), TOP);
  }
}
