/**
 * A node cannot have more successors than an enumeration that they all lie in has members. Trying each way to merge them
 * with the members is a pigeonhole problem, so the two numbers are compared first.
 */

import { END } from '../../collections/lists.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { ConceptId } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import { type Dependency, SURE } from '../graph/dependencies.js';
import { type Graph, UNKNOWN } from '../graph/graph.js';
import type { NodeId } from '../graph/nodes.js';

/** How far an enumeration is looked for among told superclasses. */
const MAX_DEPTH = 2;

/** What it rests on, besides the generator, that there are too few elements for it; or UNKNOWN. */
export function whyTooFew(graph: Graph, node: NodeId, generator: ConceptId): Dependency {
  const { labels, kb } = graph;
  const { concepts, roles, rules } = kb;
  if (!kb.hasNominals) return UNKNOWN;
  const role = concepts.role(generator);
  const isSmall = (concept: ConceptId): boolean =>
    hasFewerMembers(kb, concept, concepts.cardinality(generator), MAX_DEPTH);
  if (isSmall(concepts.filler(generator)) || rules.rangesOf(role).some(isSmall)) return SURE;
  for (let fact = labels.first(node, Shelf.Universal); fact !== END; fact = labels.next(fact)) {
    const all = labels.key(fact);
    if (concepts.kind(all) === Kind.All && roles.isSub(role, concepts.role(all)) && isSmall(concepts.filler(all)))
      return labels.value(fact);
  }
  return UNKNOWN;
}

function hasFewerMembers(kb: KnowledgeBase, concept: ConceptId, count: number, depth: number): boolean {
  const { concepts, rules } = kb;
  const kind = concepts.kind(concept);
  if (kind !== Kind.And && kind !== Kind.Atom) {
    const members = concepts.disjuncts(concept);
    return members.length < count && members.every((member) => concepts.kind(member) === Kind.Nominal);
  }
  const above = depth === 0 ? [] : kind === Kind.And ? concepts.operands(concept) : rules.unary.valuesOf(concept);
  return above.some((each) => hasFewerMembers(kb, each, count, depth - 1));
}
