/** Adds and removes plain assertions in a compiled knowledge base. */

import type { IntList } from '../../collections/arrays.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { TOP } from '../../knowledge-base/ids.js';
import { Assertions } from '../../knowledge-base/knowledge-base.js';
import type { Axiom, OfKind } from '../../owl/model.js';
import { signatureOf } from '../../owl/signature.js';
import { OWL } from '../../owl/vocabulary.js';
import type { Compiled } from '../../preprocess/compile.js';

export type PlainAssertion = OfKind<
  Axiom,
  'ClassAssertion' | 'ObjectPropertyAssertion' | 'DataPropertyAssertion' | 'Declaration'
>;

export function isPlainAssertion(axiom: Axiom): axiom is PlainAssertion {
  if (axiom.kind === 'Declaration') return axiom.entity.kind === 'NamedIndividual';
  if (axiom.kind === 'ClassAssertion') return axiom.expression.kind === 'Class';
  if (axiom.kind !== 'ObjectPropertyAssertion' && axiom.kind !== 'DataPropertyAssertion') return false;
  return 'iri' in axiom.property && !axiom.property.iri.startsWith(OWL);
}

export class AssertionEdits {
  /** Each individual that an addition names has a fact here, if only ⊤. */
  readonly added = new Assertions();
  readonly removed = new Assertions();

  constructor(
    private readonly compiled: Compiled,
    private readonly statedRoleCount: number,
  ) {}

  /** False if it has a class or a property that the ontology lacks. */
  add(axiom: PlainAssertion): boolean {
    const { assertions, individuals } = this.compiled.kb;
    for (const iri of signatureOf([axiom]).individuals) {
      this.added.addFact(individuals.idOf({ kind: 'NamedIndividual', iri }), TOP);
    }
    const row = this.rowOf(axiom);
    for (const each of row ? [assertions, this.added] : []) appendRow(each, row!);
    return row !== undefined;
  }

  /** False if it is not there. */
  remove(axiom: PlainAssertion): boolean {
    const { rules, roles } = this.compiled.kb;
    const row = this.rowOf(axiom);
    if (!row) return false;
    if (row.length === 0 || this.removeRow(row)) return true;
    // An inert value was replaced by the domains of its property.
    return (
      axiom.kind === 'DataPropertyAssertion' &&
      rules.domainsOf(roles.dataRole(axiom.property.iri)).every((domain) => this.removeRow([row[0], domain]))
    );
  }

  /** The last row takes its place. */
  private removeRow(row: readonly number[]): boolean {
    const table = tableFor(row, this.compiled.kb.assertions);
    const { cells } = table;
    for (let at = cells.indexOf(row[0]); at >= 0 && at < table.size; at = cells.indexOf(row[0], at + 1)) {
      if (at % row.length !== 0 || row.some((cell, place) => cells[at + place] !== cell)) continue;
      table.size -= row.length;
      cells.copyWithin(at, table.size, table.size + row.length);
      appendRow(this.removed, row);
      return true;
    }
    return false;
  }

  /** An individual and a concept, or the three parts of an edge. */
  private rowOf(axiom: PlainAssertion): number[] | undefined {
    const { kb, translator } = this.compiled;
    const { individuals, classes, roles, data } = kb;
    if (axiom.kind === 'Declaration') return [];
    if (axiom.kind === 'ClassAssertion') {
      const concept = translator.concept(axiom.expression);
      if (classes.iris.length > classes.statedCount || kb.concepts.kind(concept) === Kind.Nominal) return undefined;
      return [individuals.idOf(axiom.individual), concept];
    }
    const subject = individuals.idOf(axiom.subject);
    if (axiom.kind === 'ObjectPropertyAssertion') {
      const role = translator.role(axiom.property);
      return role < this.statedRoleCount ? [subject, role, individuals.idOf(axiom.object)] : undefined;
    }
    if (axiom.kind !== 'DataPropertyAssertion' || roles.dataRole(axiom.property.iri) >= this.statedRoleCount)
      return undefined;
    return [subject, translator.atLeastValues(1, axiom.property, data.ofStatedLiteral(axiom.object))];
  }
}

function tableFor(row: readonly number[], { facts, edges }: Assertions): IntList {
  return row.length === 2 ? facts : edges;
}

function appendRow(assertions: Assertions, row: readonly number[]): void {
  for (const cell of row) tableFor(row, assertions).push(cell);
}
