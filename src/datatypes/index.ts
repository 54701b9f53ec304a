/** The datatype map: the values of literals, and the sets that datatypes and facets stand for. */

import { InputError } from '../owl/errors.js';
import { localName } from '../owl/local-name.js';
import type { FacetRestriction, Iri, Literal } from '../owl/model.js';
import { ANY_LITERAL, RDF, XSD } from '../owl/vocabulary.js';
import { binaryFamily } from './binary.js';
import { booleanFamily } from './booleans.js';
import type { Definition } from './definition.js';
import { durationFamily } from './durations.js';
import { floatFamily } from './floats.js';
import { numberFamily } from './numbers.js';
import { stringFamily } from './strings.js';
import { timeFamily } from './times.js';
import { ValueSet } from './value-set.js';
import type { DataValue } from './value.js';
import { xmlFamily } from './xml-literals.js';

export { canAssign } from './assignment.js';
export { canSupply } from './supply.js';
export type { DataValue, ValueSet };

export const ALL_VALUES: ValueSet = ValueSet.ofValues([]).complement();

let definitions: ReadonlyMap<Iri, Definition> | undefined;

function definitionOf(iri: Iri): Definition | undefined {
  definitions ??= new Map([
    [ANY_LITERAL.iri, { parse: () => undefined, all: () => ALL_VALUES }],
    ...numberFamily(),
    ...floatFamily(),
    ...booleanFamily(),
    ...stringFamily(),
    ...binaryFamily(),
    ...timeFamily(),
    ...durationFamily(),
    ...xmlFamily(),
  ]);
  return definitions.get(iri);
}

export function isKnownDatatype(iri: Iri): boolean {
  return definitionOf(iri) !== undefined;
}

/** Undefined if the literal is ill-formed, or its datatype unknown. */
export function valueOf(literal: Literal): DataValue | undefined {
  return definitionOf(literal.datatype)?.parse(literal.lexical, literal.language);
}

/** The canonical literal. */
export function literalOf({ lexical, datatype, language }: DataValue): Literal {
  return language ? { kind: 'Literal', lexical, datatype, language } : { kind: 'Literal', lexical, datatype };
}

export function setOfValues(values: readonly DataValue[]): ValueSet {
  return ValueSet.ofValues(values);
}

/** A known datatype, narrowed by any facets. */
export function setOfDatatype(iri: Iri, facets: readonly FacetRestriction[]): ValueSet {
  const definition = definitionOf(iri);
  if (!definition) throw new InputError(`the datatype <${iri}> is not known, so it cannot be restricted`);
  return facets.reduce((set, { facet, value }) => {
    // Files often bound a float by an integer, or the reverse. So a facet's value is read anew, in this datatype.
    const lexical = valueOf(value)?.lexical;
    const isStandard = facet === `${RDF}langRange` || facet.startsWith(XSD);
    const allowed = isStandard && lexical !== undefined && definition.restrict?.(localName(facet), lexical);
    if (allowed) return set.intersect(allowed);
    const literal = `${JSON.stringify(value.lexical)} (${localName(value.datatype)})`;
    throw new InputError(
      `the datatype ${localName(iri)} cannot take the facet ${localName(facet)} with the value ${literal}`,
    );
  }, definition.all());
}
