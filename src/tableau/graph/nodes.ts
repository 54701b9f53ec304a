/** The nodes of the completion graph, as rows of integers. */

import { grown, IntList, type Ints } from '../../collections/arrays.js';
import type { Id } from '../../knowledge-base/ids.js';

export type NodeId = Id<'node'>;

export const NO_NODE: NodeId = -1;

/** A node is a row of these cells, all zero at first. Cells that hold a node hold it plus one. */
export const enum Field {
  /** None for a root. */
  Parent,
  /** Of a root, the individual it was made for. Of any other node, the concept that generated it. */
  Origin,
  /** The saturation's link that it was built for, if it has one. */
  Link,
  IsData,
  IsGone,
  MergedInto,
  MergeDependency,
  /** How many nodes have been merged into it. */
  Absorbed,
  /** Whether it has changed since its rules were last found to be satisfied. */
  IsDirty,
  /** Of a data node, the set that its label leaves. */
  Values,
  Blocker,
  /** When it first got to make successors, counted from 1. */
  ExpandedAt,
  /** The label hash under which it can be found as a blocker. */
  IndexedAs,
  /** Imitating a blocker has failed. */
  GoesItsOwnWay,
  /** The newest row that has been woken, of each kind of its waiters. */
  WokenByVisit,
  WokenByGrowth,
  /** The sum of its newest rows when it last woke the second kind. */
  WokenAtVersion,
  /** How many data nodes have been made below it. */
  DataChildren,
  /** This and the next two only rule work out, and are never undone: a bit for each role of its edges, modulo 32. */
  EdgeRoles,
  /** The same for the roles along which it pushes bindings. */
  BindingRoles,
  /** Whether it has had a binder for a variable. */
  HasBinders,
  Count,
}

/** The nodes of the completion graph, and a trail of the changes to them. */
export class Nodes {
  size = 0;
  /** A cell and what it held, in turn. */
  readonly trail = new IntList();
  /** Changes to nodes from this one on need no undoing, since going back removes those nodes. */
  firstUntrailed: NodeId = 0;
  private cells: Ints = new Int32Array(32 * Field.Count);

  reserve(count: number): void {
    if (count * Field.Count > this.cells.length) this.cells = grown(this.cells, count * Field.Count);
  }

  create(parent: NodeId, origin: number, isData: boolean): NodeId {
    const at = this.size * Field.Count;
    if (at === this.cells.length) this.cells = grown(this.cells, 0);
    for (let field = 0; field < Field.Count; field++) this.cells[at + field] = 0;
    this.cells[at + Field.Parent] = parent + 1;
    this.cells[at + Field.Origin] = origin;
    this.cells[at + Field.IsData] = isData ? 1 : 0;
    return this.size++;
  }

  get(node: NodeId, field: Field): number {
    return this.cells[node * Field.Count + field];
  }

  set(node: NodeId, field: Field, value: number): void {
    const at = node * Field.Count + field;
    if (node < this.firstUntrailed) {
      this.trail.push(at);
      this.trail.push(this.cells[at]);
    }
    this.cells[at] = value;
  }

  addBits(node: NodeId, field: Field.EdgeRoles | Field.BindingRoles | Field.HasBinders, bits: number): void {
    this.cells[node * Field.Count + field] |= bits;
  }

  parent(node: NodeId): NodeId {
    return this.get(node, Field.Parent) - 1;
  }

  blocker(node: NodeId): NodeId {
    return this.get(node, Field.Blocker) - 1;
  }

  isRoot(node: NodeId): boolean {
    return this.get(node, Field.Parent) === 0;
  }

  isData(node: NodeId): boolean {
    return this.get(node, Field.IsData) !== 0;
  }

  /** Neither merged into another nor pruned. */
  isAlive(node: NodeId): boolean {
    return this.get(node, Field.IsGone) === 0;
  }

  isDirty(node: NodeId): boolean {
    return this.get(node, Field.IsDirty) !== 0;
  }

  /** Goes back to `size` nodes and `trailSize` changes. Returns the nodes that became dirty again, latest visit first. */
  undo(size: number, trailSize: number): NodeId[] {
    const { cells, trail } = this;
    const reopened: NodeId[] = [];
    for (let entry = trail.size - 2; entry >= trailSize; entry -= 2) {
      const at = trail.cells[entry];
      cells[at] = trail.cells[entry + 1];
      const field = at % Field.Count;
      const reopens = field === Field.IsDirty ? cells[at] !== 0 : field === Field.IsGone;
      if (reopens) reopened.push((at - field) / Field.Count);
    }
    trail.size = trailSize;
    this.size = this.firstUntrailed = size;
    return reopened.filter((node) => node < size && this.isDirty(node));
  }
}
