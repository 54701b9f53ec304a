/**
 * The ≤-rule as far as it needs no choice. Under `≤1 r` all r-successors are one, so they share a context. Any other
 * limit is met if it holds with no successors merged; if not, the context is left to the search.
 */

import type { Ints } from '../collections/arrays.js';
import { Action } from '../knowledge-base/expansion.js';
import { type ConceptId, inverse, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Context, Link } from './contexts.js';
import type { Label } from './label.js';

export class Counting {
  constructor(
    private readonly kb: KnowledgeBase,
    private readonly label: Label,
  ) {}

  /** For each generator of the loaded label, the position of the first that must share its successor; none if no two must. */
  leaders(): number[] | undefined {
    const { generators, limits } = this.label;
    let leaders: number[] | undefined;
    for (let position = 0; position < limits.size && generators.size > 1; position++) {
      const limit = limits.items[position];
      let first = -1;
      for (let i = this.isFunctional(limit) ? 0 : generators.size; i < generators.size; i++) {
        if (!this.isUnder(generators.items[i], limit) || this.kb.concepts.cardinality(generators.items[i]) > 1)
          continue;
        if (first < 0) first = i;
        else unite((leaders ??= Array.from({ length: generators.size }, (_, each) => each)), first, i);
      }
    }
    return leaders;
  }

  /**
   * Whether the successors, as `leaders` merges them, stay within every limit. With `doubts`, a qualified limit that they
   * may exceed is put there instead, to be judged once it is known which of them count.
   */
  respectsLimits(doubts?: ConceptId[]): boolean {
    const { concepts, roles } = this.kb;
    const { generators, limits, loops } = this.label;
    for (let position = 0; position < limits.size; position++) {
      const limit = limits.items[position];
      if (this.isOutdone(limit)) continue;
      for (let i = 0; i < loops.size; i++) if (roles.isSub(loops.items[i], concepts.role(limit))) return false;
      let count = 0;
      for (let i = 0; i < generators.size; i++) {
        if (!this.isUnder(generators.items[i], limit) || this.isOutdone(generators.items[i])) continue;
        const wanted = concepts.cardinality(generators.items[i]);
        count = this.isFunctional(limit) ? Math.max(count, wanted) : count + wanted;
      }
      if (count <= concepts.cardinality(limit)) continue;
      if (!doubts || concepts.filler(limit) === TOP || roles.isData(concepts.role(limit))) return false;
      doubts.push(limit);
    }
    return true;
  }

  /** For a context whose successors have their final labels. In a model only those count that have the concept. */
  exceeds(limit: ConceptId, { generators, successors }: Context, pool: Ints): boolean {
    const { concepts, expansion } = this.kb;
    const counted = expansion.countedBy(limit);
    let count = 0;
    generators!.forEach((generator, i) => {
      if (!this.isUnder(generator, limit) || generators!.includes(expansion.ladders.stronger(generator))) return;
      const { start, size } = successors![i].child;
      if (counted === TOP || pool.subarray(start, start + size).includes(counted))
        count += concepts.cardinality(generator);
    });
    return count > concepts.cardinality(limit);
  }

  /** A limit may count the parent too. Under `≤1 r` the parent is then the successor, and gets its filler. */
  countParent(link: Link, pool: Ints): void {
    const { concepts, expansion } = this.kb;
    const { start, size } = link.child;
    link.needsSearch = false;
    for (let i = start; i < start + size; i++) {
      const limit = pool[i];
      if (expansion.action(limit) !== Action.AtMost || !this.reachesParent(limit, link)) continue;
      const merges = this.isFunctional(limit);
      let count = 1;
      for (let j = start; j < start + size; j++) {
        const action = expansion.action(pool[j]);
        if ((action !== Action.Generate && action !== Action.Link) || !this.isUnder(pool[j], limit)) continue;
        count += concepts.cardinality(pool[j]);
        link.needsSearch ||= merges ? !this.reachesParent(pool[j], link) : count > concepts.cardinality(limit);
        if (merges && !link.back.includes(concepts.filler(pool[j]))) link.back.push(concepts.filler(pool[j]));
      }
    }
  }

  private reachesParent(restriction: ConceptId, link: Link): boolean {
    const { concepts, roles } = this.kb;
    for (let i = 0; i < link.roles.length; i++)
      if (roles.isSub(inverse(link.roles[i]), concepts.role(restriction))) return true;
    return false;
  }

  private isOutdone(restriction: ConceptId): boolean {
    return this.label.has(this.kb.expansion.ladders.stronger(restriction));
  }

  private isFunctional(limit: ConceptId): boolean {
    return this.kb.concepts.cardinality(limit) === 1 && this.kb.concepts.filler(limit) === TOP;
  }

  private isUnder(generator: ConceptId, limit: ConceptId): boolean {
    const { concepts, roles } = this.kb;
    return roles.isSub(concepts.role(generator), concepts.role(limit));
  }
}

function unite(leaders: number[], a: number, b: number): void {
  const kept = Math.min(leaders[a], leaders[b]);
  const dropped = Math.max(leaders[a], leaders[b]);
  for (let i = dropped; i < leaders.length; i++) if (leaders[i] === dropped) leaders[i] = kept;
}
