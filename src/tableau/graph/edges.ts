/** The edges of the completion graph. */

import { grown, type Ints } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { type Id, inverse, type RoleId } from '../../knowledge-base/ids.js';
import type { Dependency } from './dependencies.js';
import type { NodeId } from './nodes.js';

/** An edge seen from one of its ends. From the other end it has the id with the lowest bit flipped. */
export type EdgeId = Id<'edge'>;

const enum Cell {
  Target,
  Role,
  Dependency,
  Next,
  Count,
}

export class Edges {
  size = 2;
  private cells: Ints = new Int32Array(64 * Cell.Count);
  /** For each node, its newest edge and its degree. */
  private ends: Ints = new Int32Array(64);

  first(node: NodeId): EdgeId {
    return node * 2 < this.ends.length ? this.ends[node * 2] : END;
  }

  degree(node: NodeId): number {
    return node * 2 < this.ends.length ? this.ends[node * 2 + 1] : 0;
  }

  next(edge: EdgeId): EdgeId {
    return this.cells[edge * Cell.Count + Cell.Next];
  }

  source(edge: EdgeId): NodeId {
    return this.target(edge ^ 1);
  }

  target(edge: EdgeId): NodeId {
    return this.cells[edge * Cell.Count + Cell.Target];
  }

  role(edge: EdgeId): RoleId {
    return this.cells[edge * Cell.Count + Cell.Role];
  }

  dependency(edge: EdgeId): Dependency {
    return this.cells[edge * Cell.Count + Cell.Dependency];
  }

  reserve(count: number): void {
    if (2 * count * Cell.Count > this.cells.length) this.cells = grown(this.cells, 2 * count * Cell.Count);
  }

  add(source: NodeId, role: RoleId, target: NodeId, dependency: Dependency): void {
    this.addEnd(source, role, target, dependency);
    this.addEnd(target, inverse(role), source, dependency);
  }

  /** An edge from one node to the other whose role passes the test, found from the end with fewer edges. */
  between(source: NodeId, target: NodeId, test: (role: RoleId) => boolean): EdgeId {
    const flip = this.degree(target) < this.degree(source) ? 1 : 0;
    const far = flip ? source : target;
    for (let edge = this.first(flip ? target : source); edge !== END; edge = this.next(edge)) {
      if (this.target(edge) === far && test(this.role(edge ^ flip))) return edge ^ flip;
    }
    return END;
  }

  truncate(size: number): void {
    for (let edge = this.size - 1; edge >= size; edge--) {
      const at = this.source(edge) * 2;
      this.ends[at] = this.next(edge);
      this.ends[at + 1]--;
    }
    this.size = size;
  }

  private addEnd(source: NodeId, role: RoleId, target: NodeId, dependency: Dependency): void {
    const at = this.size * Cell.Count;
    if (at === this.cells.length) this.cells = grown(this.cells, 0);
    if (source * 2 >= this.ends.length) this.ends = grown(this.ends, source * 2 + 2);
    this.cells[at + Cell.Target] = target;
    this.cells[at + Cell.Role] = role;
    this.cells[at + Cell.Dependency] = dependency;
    this.cells[at + Cell.Next] = this.ends[source * 2];
    this.ends[source * 2] = this.size++;
    this.ends[source * 2 + 1]++;
  }
}
