/** What a subtree asks of the nodes around it. Any others that give it as much will do in their place. */

import { sortUnique } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { Action, Shelf } from '../../knowledge-base/expansion.js';
import { type ConceptId, inverse, type RoleId, TOP } from '../../knowledge-base/ids.js';
import type { Graph } from '../graph/graph.js';
import { Field, type NodeId } from '../graph/nodes.js';
import type { NodePushes } from './node-pushes.js';

/** What a neighbour's label must hold, and must lack. */
export interface Needs {
  readonly present: readonly ConceptId[];
  readonly absent: readonly ConceptId[];
}

/** Whether its generator alone accounts for the roles between the node and its parent. */
export function hasPlainEdgeUp(graph: Graph, node: NodeId): boolean {
  const { edges, nodes, kb } = graph;
  const up = inverse(kb.concepts.role(nodes.get(node, Field.Origin)));
  return edges.between(node, nodes.parent(node), (role) => !kb.roles.isSub(up, role)) === END;
}

/** What a node needs of its neighbour along a role, besides all that it pushes there. */
export function countingNeedsOf(graph: Graph, node: NodeId, role: RoleId, neighbour: NodeId): Needs {
  const { labels } = graph;
  const { concepts, roles, expansion } = graph.kb;
  const present: ConceptId[] = [];
  const absent: ConceptId[] = [];
  const reaches = (restriction: ConceptId): boolean => roles.isSub(role, concepts.role(restriction));
  for (const shelf of expansion.hasLinks ? [Shelf.Generating, Shelf.Plain] : [Shelf.Generating]) {
    for (let fact = labels.first(node, shelf); fact !== END; fact = labels.next(fact)) {
      if (shelf === Shelf.Plain && expansion.action(labels.key(fact)) !== Action.Link) continue;
      const filler = concepts.filler(labels.key(fact));
      if (reaches(labels.key(fact)) && filler !== TOP && graph.has(neighbour, filler)) present.push(filler);
    }
  }
  for (let fact = labels.first(node, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
    const counted = expansion.countedBy(labels.key(fact));
    if (reaches(labels.key(fact)) && !graph.has(neighbour, counted)) absent.push(counted);
  }
  return { present, absent };
}

export function needsOf(graph: Graph, pushes: NodePushes, node: NodeId, role: RoleId, neighbour: NodeId): Needs {
  const { present, absent } = countingNeedsOf(graph, node, role, neighbour);
  const pushed = pushes.sets.membersOf(pushes.along(node, role));
  return {
    present: sortUnique([...present, ...pushed, ...graph.kb.rules.rangesOf(role)]),
    absent: sortUnique([...absent]),
  };
}
