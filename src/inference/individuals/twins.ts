/**
 * Two individuals of which the same is asserted, and that no concept names, can swap places in every model. So they have
 * the same types. Data that comes from a table has many such twins.
 */

import { sortUnique } from '../../collections/arrays.js';
import { Interner } from '../../collections/interner.js';
import { type IndividualId, inverse } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';

/** In place of a role. */
const HAS_CONCEPT = -1;
const IS_IN_GROUP = -2;

/** For each of some individuals that has a twin before it, the first of them. */
export function twinsAmong(
  { assertions, individuals }: KnowledgeBase,
  among: Iterable<IndividualId>,
): Map<IndividualId, IndividualId> {
  const traits = new Map<IndividualId, number[]>();
  for (const each of among) if (individuals.isNamed(each) && !individuals.inConcepts.has(each)) traits.set(each, []);
  const pairs = new Interner();
  const note = (individual: IndividualId, link: number, target: number): void =>
    void traits.get(individual)?.push(pairs.intern([link, target]));
  const { facts, edges, distinctGroups } = assertions;
  for (let at = 0; at < facts.size; at += 2) note(facts.cells[at], HAS_CONCEPT, facts.cells[at + 1]);
  for (let at = 0, { cells } = edges; at < edges.size; at += 3) {
    note(cells[at], cells[at + 1], cells[at + 2]);
    note(cells[at + 2], inverse(cells[at + 1]), cells[at]);
  }
  distinctGroups.forEach((members, group) => members.forEach((member) => note(member, IS_IN_GROUP, group)));
  const kinds = new Interner();
  const firsts: IndividualId[] = [];
  const twins = new Map<IndividualId, IndividualId>();
  for (const [individual, own] of traits) {
    const first = (firsts[kinds.intern(sortUnique(own))] ??= individual);
    if (first !== individual) twins.set(individual, first);
  }
  return twins;
}
