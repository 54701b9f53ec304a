/**
 * A model is built for one class, but its elements are instances of others too. Whatever one of those lacks is no
 * subsumer of any class that it has (Glimm et al. 2012, on pruning possible subsumers).
 */

import type { ClassId } from '../../knowledge-base/classes.js';

export class Sightings {
  /** The sets are shared, and never change. */
  private readonly common = new Map<ClassId, ReadonlySet<ClassId>>();

  /** By class, lists of classes that some instance of it lacked. The lists are shared. */
  private readonly lacked = new Map<ClassId, (readonly ClassId[])[]>();

  /** The classes that every instance seen so far may have had. Undefined if none was seen. */
  commonTo(id: ClassId): ReadonlySet<ClassId> | undefined {
    return this.common.get(id);
  }

  /** Notes an element that is an instance of some classes, and of none outside `held`. */
  add(classes: readonly ClassId[], held: ReadonlySet<ClassId>): void {
    for (const id of classes) {
      if (this.common.has(id)) this.narrow(id, (each) => held.has(each));
      else this.common.set(id, held);
    }
  }

  /** Notes an element that is an instance of some classes and not of some others, at a cost that is not their product. */
  addLack(classes: readonly ClassId[], missing: readonly ClassId[]): void {
    for (const id of classes) if (!this.lacked.get(id)?.push(missing)) this.lacked.set(id, [missing]);
  }

  /** What `addLack` was told of a class, which is then forgotten. */
  takeLacked(id: ClassId): Set<ClassId> {
    const all = new Set<ClassId>();
    for (const missing of this.lacked.get(id) ?? []) for (const each of missing) all.add(each);
    this.lacked.delete(id);
    return all;
  }

  /** For an instance of which only some classes were read. */
  narrow(id: ClassId, mayHold: (other: ClassId) => boolean): void {
    const before = this.common.get(id) ?? [];
    for (const each of before)
      if (!mayHold(each)) return void this.common.set(id, new Set([...before].filter(mayHold)));
  }
}
