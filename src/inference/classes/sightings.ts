/**
 * A model is built for one class, but its elements are instances of others too. Whatever one of those lacks is no
 * subsumer of any class that it has (Glimm et al. 2012, on pruning possible subsumers).
 */

import type { ClassId } from '../../knowledge-base/classes.js';

export class Sightings {
  /** The sets are shared, and never change. */
  private readonly common = new Map<ClassId, ReadonlySet<ClassId>>();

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

  /** For an instance of which only some classes were read. */
  narrow(id: ClassId, mayHold: (other: ClassId) => boolean): void {
    const before = this.common.get(id) ?? [];
    for (const each of before)
      if (!mayHold(each)) return void this.common.set(id, new Set([...before].filter(mayHold)));
  }
}
