/**
 * An individual's limit is full if the places that unnamed elements can see use it up. Unless they are told so, they
 * may always lean on the newest spare, whose limit then needs a roster in turn, without end.
 */

import type { ConceptId } from '../knowledge-base/ids.js';
import { negate } from '../solvers/sat/trail.js';
import type { Element, Encoding, Setting } from './encoding.js';

/** An atom that an individual has just if the limit is full. */
export function fullMarkOf({ kb, fullMarks }: Setting, limit: ConceptId): ConceptId {
  return fullMarks.get(limit) ?? fullMarks.set(limit, kb.concepts.freshAtom()).get(limit)!;
}

/** For a limit that has come true at one of the visible places. */
export function addFullMark(part: Encoding, element: Element, limit: ConceptId, visible: readonly Element[]): void {
  const { concepts, expansion, roles } = part.kb;
  if (roles.isData(concepts.role(limit))) return;
  const terms = visible.map((each) => ({
    literal: part.counts(element, concepts.role(limit), each, expansion.countedBy(limit)),
    weight: -1,
  }));
  const hasRoom = [part.literal(element, limit), negate(part.literal(element, fullMarkOf(part.setting, limit)))];
  part.solver.addSum(hasRoom, terms, 1 - concepts.cardinality(limit));
}
