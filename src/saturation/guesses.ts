/**
 * Finds models without search. A second saturation starts each context from its sure label, and satisfies every open
 * disjunction by a guess. A context that comes out complete describes a model of its core, as any complete context
 * does. One that does not says nothing, and is left to the tableau.
 *
 * In most ontologies a few easy disjunctions are all that keeps thousands of contexts from being complete.
 */

import type { Ints } from '../collections/arrays.js';
import { Kind } from '../knowledge-base/concepts.js';
import { BOTTOM, type ConceptId, not } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Task } from '../owl/task.js';
import { type Link, Status } from './contexts.js';
import { NO_PUSHES, type PushSet } from './pushes.js';
import { type Guide, Saturation } from './saturation.js';

/** How many contexts are worked on between two chances to stop. */
const SLICE = 2000;
/** How many disjuncts that fit are compared. */
const TRIALS = 4;
/** Added to the cost of a disjunct that brings a limit which the successors may exceed. */
const CROWDED = 1 << 24;

export class Guesses implements Guide {
  readonly saturation: Saturation;
  count = 0;

  constructor(
    private readonly kb: KnowledgeBase,
    readonly sure: Saturation,
  ) {
    this.saturation = new Saturation(kb, false, this);
  }

  /** The label in a model of an instance of the concept, if the guesses lead to one. */
  *modelOf(concept: ConceptId): Task<Ints | undefined> {
    const { saturation, sure } = this;
    const context = saturation.request(concept);
    for (; ; yield) {
      saturation.allow(SLICE);
      sure.allow(SLICE);
      if (saturation.advance()) break;
    }
    if (context.status !== Status.Complete || context.isUnsatisfiable) return undefined;
    this.count++;
    return saturation.labelOf(context);
  }

  /** A complete link for a generator and what is pushed onto it, if the guesses lead to one without much work. */
  linkOf(generator: ConceptId, pushed: PushSet): Link | undefined {
    this.saturation.allow(SLICE);
    const link = this.saturation.successor(generator, pushed);
    return link?.isComplete && !link.isUnsatisfiable ? link : undefined;
  }

  guess(): void {
    const { label } = this.saturation;
    for (let i = 0; i < label.disjunctions.size && !label.isUnsatisfiable && !label.needsSearch; i++) {
      const disjunction = label.disjunctions.items[i];
      if (this.kb.expansion.options(disjunction).some((option) => label.has(option))) continue;
      const option = this.bestOf(disjunction);
      if (option === BOTTOM) return;
      this.add(option);
    }
  }

  /** One that is known to hold, or else the one that says least. BOTTOM if none will do. */
  private bestOf(disjunction: ConceptId): ConceptId {
    const { label, counting } = this.saturation;
    const { expansion, concepts } = this.kb;
    const options = expansion.options(disjunction);
    const evident = options.find((option) => label.has(expansion.exactTrigger(option)));
    if (evident) return evident;
    const mark = label.mark();
    const limitCount = label.limits.size;
    let best = BOTTOM;
    let least = Infinity;
    let trials = concepts.kind(disjunction) === Kind.Choice ? 1 : TRIALS;
    for (let i = 0; i < options.length && trials > 0; i++) {
      if (label.has(not(options[i])) || (least < CROWDED && concepts.kind(options[i]) !== concepts.kind(best)))
        continue;
      this.add(options[i]);
      if (!label.isUnsatisfiable && !label.needsSearch) {
        const isCrowded = label.limits.size > limitCount && !counting.respectsLimits();
        const cost = isCrowded ? CROWDED + label.size : label.size;
        if (cost < least) [best, least] = [options[i], cost];
        if (!isCrowded) trials--;
      }
      label.undo(mark);
    }
    return best;
  }

  /** With all that its new successors are sure to give back. */
  private add(option: ConceptId): void {
    const { label } = this.saturation;
    label.add(option);
    for (let next = label.generators.size; label.close() && !label.isUnsatisfiable;) {
      for (; next < label.generators.size; next++) {
        const { back } = this.sure.successor(label.generators.items[next], NO_PUSHES)!;
        label.addAll(back, back.length);
      }
    }
  }
}
