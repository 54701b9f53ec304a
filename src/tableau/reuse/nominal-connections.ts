/**
 * A remembered subtree may have edges to individuals. It can be used again as long as each of those has what the
 * subtree needs, pushes nothing new into it, and does not count it (Steigmiller, Glimm and Liebig 2015, on caching with
 * nominals).
 */

import { sortUnique } from '../../collections/arrays.js';
import { Interner } from '../../collections/interner.js';
import { END } from '../../collections/lists.js';
import { Shelf } from '../../knowledge-base/expansion.js';
import type { ConceptId, Id, RoleId } from '../../knowledge-base/ids.js';
import type { PushSet } from '../../saturation/pushes.js';
import type { BinderRule } from '../bindings/binder-rule.js';
import type { Graph } from '../graph/graph.js';
import type { NodeId } from '../graph/nodes.js';
import type { Needs } from './needs.js';
import type { NodePushes } from './node-pushes.js';

/** The edges between a remembered subtree and the ontology's individuals. */
export type ConnectionSet = Id<'connection set'>;

export const NO_CONNECTIONS: ConnectionSet = 0;
/** For a subtree that cannot be remembered. */
export const TANGLED: ConnectionSet = -1;
const MAX_CONNECTIONS = 64;

/** An edge from an individual into a remembered subtree, and what the subtree needs of that individual. */
interface Connection extends Needs {
  readonly root: NodeId;
  readonly role: RoleId;
  /** What the individual pushed along the edge. The subtree knows nothing of any more. */
  readonly accepted: PushSet;
}

/** Whether connections hold, or else a concept that an individual lacks for them. */
export type Standing = boolean | { readonly root: NodeId; readonly concept: ConceptId };

interface Members {
  readonly connections: readonly number[];
  readonly roots: readonly NodeId[];
  standing: Standing;
  /** The state of the individuals for which `standing` was worked out. */
  epoch: number;
}

/** Tells whether the individuals are still as a remembered subtree found them, as far as its edges can see. */
export class NominalConnections {
  private readonly reached = new Set<NodeId>();
  private readonly connectionIds = new Interner();
  private readonly connections: Connection[] = [];
  private readonly setIds = new Interner();
  private readonly sets: Members[] = [];

  constructor(
    private readonly graph: Graph,
    private readonly pushes: NodePushes,
    private readonly bindings: BinderRule,
  ) {
    this.setOf([]);
  }

  /** Whether some remembered subtree has an edge to the root. */
  reaches(root: NodeId): boolean {
    return this.reached.has(root);
  }

  /** The one connection of an edge that leaves a root, as the root now is. */
  single(root: NodeId, role: RoleId, { present, absent }: Needs): ConnectionSet {
    this.reached.add(root);
    if (root >= this.graph.kb.individuals.statedCount || this.isWatchful(root, role)) return TANGLED;
    const accepted = this.pushes.along(root, role);
    const id = this.connectionIds.intern([root, role, accepted, present.length, ...present, ...absent]);
    if (id === this.connections.length) this.connections.push({ root, role, accepted, present, absent });
    return this.setOf([id]);
  }

  union(a: ConnectionSet, b: ConnectionSet): ConnectionSet {
    if (a === b || b === NO_CONNECTIONS || a === TANGLED) return a;
    if (a === NO_CONNECTIONS || b === TANGLED) return b;
    const connections = sortUnique([...this.sets[a].connections, ...this.sets[b].connections]);
    return connections.length > MAX_CONNECTIONS ? TANGLED : this.setOf(connections);
  }

  rootsOf(set: ConnectionSet): readonly NodeId[] {
    return this.sets[set].roots;
  }

  standing(set: ConnectionSet): Standing {
    const members = this.sets[set];
    if (members.epoch !== this.graph.epoch) {
      const standings = members.connections.map((connection) => this.standingOf(this.connections[connection]));
      members.standing = standings.includes(false) ? false : (standings.find((standing) => standing !== true) ?? true);
      members.epoch = this.graph.epoch;
    }
    return members.standing;
  }

  private setOf(connections: readonly number[]): ConnectionSet {
    const set = this.setIds.intern(connections);
    if (set === this.sets.length) {
      this.sets.push({
        connections,
        roots: sortUnique(connections.map((connection) => this.connections[connection].root)),
        standing: false,
        epoch: -1,
      });
    }
    return set;
  }

  private standingOf({ root, role, accepted, present, absent }: Connection): Standing {
    const { graph } = this;
    if (!graph.nodes.isAlive(root) || this.isWatchful(root, role) || absent.some((concept) => graph.has(root, concept)))
      return false;
    if (!this.pushes.sets.isSubset(this.pushes.along(root, role), accepted)) return false;
    const concept = present.find((each) => !graph.has(root, each));
    return concept === undefined || { root, concept };
  }

  /** Whether the root counts its neighbours along the role, or sends them bindings. */
  private isWatchful(root: NodeId, role: RoleId): boolean {
    const { labels, kb } = this.graph;
    for (let fact = labels.first(root, Shelf.AtMost); fact !== END; fact = labels.next(fact)) {
      if (kb.roles.isSub(role, kb.concepts.role(labels.key(fact)))) return true;
    }
    return this.bindings.mayPush(root, role);
  }
}
