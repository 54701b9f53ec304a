import { END } from '../../collections/lists.js';
import type { Relation } from '../../collections/relation.js';
import type { Schema } from '../../knowledge-base/schemas.js';
import type { Graph } from '../graph/graph.js';
import { Field } from '../graph/nodes.js';
import type { Matches } from './matches.js';

/** The rule for keys: a node whose binding has the values of an earlier one is that one's individual. See `preprocess/schemas/keys.ts`. */
export class KeyRule {
  /** By schema and values, the first row of `graph.bound` that had them. */
  private readonly firsts: Relation;

  constructor(
    private readonly graph: Graph,
    private readonly matches: Matches,
  ) {
    this.firsts = graph.trailedRelation();
  }

  /** The row comes from a join or from a data value, so it has a single binding. */
  add(row: number, schema: Schema): void {
    const { graph, matches, firsts } = this;
    const { bound, nodes, kb } = graph;
    // Any other node that is named hands its bindings to a root when it gets its name.
    if (!nodes.isRoot(bound.owner(row))) return;
    const key = 2 * matches.keyOf(bound.key(row), schema.half!.values);
    const entry = firsts.find(schema.index, key);
    if (entry === END) return void firsts.add(schema.index, key, row);
    const first = firsts.value(entry);
    schema.groundings++;
    const nominal = kb.individuals.nominal(nodes.get(bound.owner(first), Field.Origin));
    graph.add(bound.owner(row), nominal, bound.value(row), bound.value(first));
  }
}
