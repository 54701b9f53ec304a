/** Sets of concepts as bits, so that a state is held against a neighbour in a few steps. */

import { Column } from '../collections/arrays.js';
import { type Concepts, Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';

/** Whether one variable serves for the concept and its complement. Others hold only where a label needs them. */
export function isTwoValued(concepts: Concepts, concept: ConceptId): boolean {
  const kind = concepts.kind(concept & ~1);
  return kind === Kind.Top || kind === Kind.Atom || kind === Kind.Nominal || kind === Kind.Self;
}

/** Twice a concept's number, plus one if a type must lack it. */
export type Requirement = number;

export function meets(bits: readonly number[], requirement: Requirement): boolean {
  const word = requirement >> 6 < bits.length ? bits[requirement >> 6] : 0;
  return ((word >>> (requirement >> 1)) & 1) !== (requirement & 1);
}

export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}

/** Numbers only the concepts that come up. */
export class Masks {
  private readonly numbers = new Column();
  private count = 0;

  constructor(readonly kb: KnowledgeBase) {}

  bitsOf(concepts: Iterable<ConceptId>): number[] {
    const bits = [0];
    for (const concept of [TOP, ...concepts]) {
      const number = this.numberOf(concept);
      while (bits.length <= number >> 5) bits.push(0);
      bits[number >> 5] |= 1 << number;
    }
    return bits;
  }

  /** Is met by the types that have the concept. */
  requirementFor(concept: ConceptId): Requirement {
    const sign = isTwoValued(this.kb.concepts, concept) ? concept & 1 : 0;
    return 2 * this.numberOf(concept ^ sign) + sign;
  }

  /** Are met by the types that have all of some concepts and none of others. */
  requirementsOf(present: readonly ConceptId[], absent: readonly ConceptId[] = []): Requirement[] {
    return [
      ...present.map((concept) => this.requirementFor(concept)),
      ...absent.map((concept) => this.requirementFor(concept) ^ 1),
    ];
  }

  private numberOf(concept: ConceptId): number {
    if (this.numbers.get(concept) === 0) this.numbers.set(concept, ++this.count);
    return this.numbers.get(concept);
  }
}
