/**
 * The ⊑₂-rule: a node with both triggers of a binary rule gets its consequence (Steigmiller, Glimm and Liebig 2013,
 * §4.2). The ⊑₁-rule is `Graph.addConsequences`; it is also the ⊓-rule, as a conjunction is the trigger of its
 * conjuncts.
 */

import { END } from '../../collections/lists.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { ConceptId } from '../../knowledge-base/ids.js';
import type { Dependency } from '../graph/dependencies.js';
import type { Graph } from '../graph/graph.js';
import type { NodeId } from '../graph/nodes.js';

/** With more binary rules on a concept than this, it is likely quicker to go through the label. */
export const FEW_PARTNERS = 24;

/** Fires the binary rules that a new concept completes. */
export function unfoldBinary(graph: Graph, node: NodeId, concept: ConceptId, dependency: Dependency): void {
  const { labels } = graph;
  const { rules } = graph.kb;
  const { binary } = rules;
  if (rules.partnerCount(concept) <= FEW_PARTNERS) {
    for (let row = binary.first(concept); row !== END; row = binary.next(row)) {
      const partner = labels.find(node, binary.key(row));
      if (partner !== END) graph.add(node, binary.value(row), dependency, labels.value(partner));
    }
    return;
  }
  for (let shelf = Shelf.Plain; shelf <= Shelf.Universal; shelf++) {
    for (let partner = labels.first(node, shelf); partner !== END; partner = labels.next(partner)) {
      if (partner >= graph.nextFact || rules.partnerCount(labels.key(partner)) === 0) continue;
      for (let row = binary.find(concept, labels.key(partner)); row !== END; row = binary.findNext(row)) {
        graph.add(node, binary.value(row), dependency, labels.value(partner));
      }
    }
  }
}
