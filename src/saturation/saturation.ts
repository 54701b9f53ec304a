/**
 * Derives what is sure, with one shared context for each set of concepts that a successor starts from.
 *
 * A successor's core has all that its parent pushes onto it, so whatever a context derives holds of every element with
 * that core, and may be pushed back to any parent. If no disjunction, count or nominal is left undecided in a context
 * or below it, the tree of its successors is a model, and its label is final.
 *
 * This is consequence-based reasoning for Horn ontologies (Kazakov 2009), coupled to the tableau as in Steigmiller,
 * Glimm and Liebig 2014.
 */

import Queue from 'mnemonist/queue';
import type { Ints } from '../collections/arrays.js';
import { type ConceptId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { type Context, type Link, Status } from './contexts.js';
import { Counting } from './counting.js';
import { Label } from './label.js';
import { Links } from './links.js';
import { LabelPushes, type PushSet, PushSets } from './pushes.js';

/** Turns a saturation into one that guesses. See `guesses.ts`. */
export interface Guide {
  readonly sure: Saturation;
  /** Satisfies what it can of the disjunctions of the loaded label, and leaves it closed. */
  guess(): void;
}

/** Guesses may make this many contexts, and as many again for each sure one. */
const GUESSED_CONTEXTS = { anyway: 1000, perSureOne: 2 };

/** The work on a context can grow with its generators times its concepts. Each 2 to this power count as a context. */
const HEAVY_LABEL_BITS = 12;

export class Saturation {
  readonly pushSets: PushSets;
  private readonly pushes: LabelPushes;
  readonly label: Label;
  readonly counting: Counting;
  readonly links: Links;
  /** New contexts go before these, so that a parent is taken up again once, with all that its children return. */
  private readonly revisits = new Queue<Context>();
  /** These go last: each core made from a label that is still growing would be made in vain. */
  private readonly refinements: Context[] = [];
  /** Contexts before this one are finished. */
  private finishedCount = 0;
  /** The exceptions to that. */
  private reopened: Context[] = [];
  private readonly revised: Context[] = [];
  /** How many more contexts may be worked on before the caller gets a chance to stop. */
  private allowance = 0;
  /** A revision does not tell a context that a successor's label has changed. */
  private readonly readsQualifiers: boolean;

  constructor(
    private readonly kb: KnowledgeBase,
    /** Whether to keep what `revision.ts` needs. */
    readonly isRevisable = false,
    private readonly guide?: Guide,
  ) {
    this.readsQualifiers = !isRevisable && kb.settings.uses('counted-successors');
    this.pushSets = guide?.sure.pushSets ?? new PushSets(kb.rules);
    this.pushes = new LabelPushes(this.pushSets, kb.rules);
    this.label = new Label(kb, this.pushes.pushers);
    this.counting = new Counting(kb, this.label);
    const maxContexts = guide && GUESSED_CONTEXTS.anyway + GUESSED_CONTEXTS.perSureOne * guide.sure.contextCount;
    this.links = new Links(kb, this.counting, this.pushSets, isRevisable, maxContexts);
  }

  get contextCount(): number {
    return this.links.contexts.length;
  }

  /** Holds the labels of all contexts. */
  get pool(): Ints {
    return this.links.pool.cells;
  }

  /** It lasts until the saturation goes on. */
  labelOf({ start, size }: Context): Ints {
    return this.pool.subarray(start, start + size);
  }

  /** The context of one concept. It is open until `advance` has finished. */
  request(concept: ConceptId): Context {
    return this.links.contextOf(concept);
  }

  allow(steps: number): void {
    this.allowance = steps;
  }

  /** Works on as many contexts as are allowed, and tells whether all are finished. */
  advance(): boolean {
    const { links, revisits, refinements, label } = this;
    while (this.finishedCount < links.contexts.length || this.reopened.length > 0) {
      if (this.allowance-- <= 0) return false;
      if (links.fresh.length > 0) this.visit(links.fresh.pop()!, false);
      else if (revisits.size > 0) this.visit(revisits.dequeue()!, false);
      else if (refinements.length > 0) this.visit(refinements.pop()!, true);
      else this.finish();
      this.allowance -= (label.generators.size * label.size) >> HEAVY_LABEL_BITS;
    }
    return true;
  }

  /** Starts a finished context again from its core. What its links have returned stays. */
  reopen(context: Context): void {
    if (context.status === Status.Open) return;
    context.status = Status.Open;
    context.wasReopened = context.isQueued = true;
    context.isUnsatisfiable = context.needsSearch = context.lacksSuccessor = context.hasLimits = false;
    context.size = context.connectedAt = 0;
    context.pending = this.links.coreOf(context);
    for (let link = context.links; link; link = link.next) {
      link.scanned = 0;
      link.needsSearch = false;
    }
    this.reopened.push(context);
    this.revisits.enqueue(context);
  }

  /** The contexts that were reopened since the last call, or marked after they were finished. There may be others. */
  takeRevised(): Context[] {
    return this.revised.splice(0);
  }

  /** The link to the successor that a generator asks for, given what is pushed onto it. If it is still open, it says less. */
  successor(generator: ConceptId, pushed: PushSet): Link | undefined {
    const link = this.links.pushed(generator, pushed);
    this.advance();
    return link;
  }

  /** Whether a complete link can give a generator as many distinct successors as it wants. */
  suffices(link: Link, generator: ConceptId): boolean {
    if (!link.child.isData) return true;
    const { concepts, roles, data } = this.kb;
    // Values may have to differ from those of other properties, which only the tableau sees.
    if (roles.excludedBy(concepts.role(generator)).length > 0) return false;
    const wanted = concepts.cardinality(generator);
    return wanted === 1 || data.setOf(link.child.values).countUpTo(wanted) === wanted;
  }

  private visit(context: Context, isQuiet: boolean): void {
    const { label } = this;
    const { pending } = context;
    context.isQueued = false;
    context.pending = undefined;
    if (isQuiet) context.awaitsRefinement = false;
    if (context.isUnsatisfiable) return;
    const twin = this.guide && context.size === 0 ? this.twinOf(context, this.guide.sure) : undefined;
    if (twin && (twin.status === Status.Complete || twin.isBeyondGuesses)) return this.copy(twin, context);
    if (twin) label.load(twin, this.guide!.sure.pool);
    else {
      label.load(context, this.pool);
      if (context.size === 0 && !context.isData) label.addConsequencesOf(TOP);
      if (pending) label.addAll(pending, pending.length);
    }
    this.close(context);
    for (let mayRefine = isQuiet; !label.isUnsatisfiable && label.generators.size > 0; mayRefine = false) {
      do this.connect(context);
      while (this.close(context) && !label.isUnsatisfiable);
      if (label.isUnsatisfiable || !this.refine(context, mayRefine) || !this.close(context)) break;
    }
    if (label.size === context.size) return;
    this.store(context);
    for (let link = context.links; link; link = link.next) this.passBack(link);
  }

  private twinOf(context: Context, sure: Saturation): Context | undefined {
    const twin = sure.links.twinOf(context, this.links);
    return twin?.status === Status.Open ? undefined : twin;
  }

  /** For a sure context that guesses would change nothing about. */
  private copy(twin: Context, context: Context): void {
    context.start = this.links.pool.reserve(twin.size);
    context.size = context.capacity = twin.size;
    this.pool.set(this.guide!.sure.labelOf(twin), context.start);
    context.isUnsatisfiable = twin.isUnsatisfiable;
    context.needsSearch = twin.status !== Status.Complete;
    context.hasLimits = twin.hasLimits;
    context.values = twin.values;
    for (let link = context.links; link; link = link.next) this.passBack(link);
  }

  private close({ isData }: Context): boolean {
    const { label, guide } = this;
    const hasGrown = label.close();
    const { size } = label;
    if (guide && !isData) guide.guess();
    return hasGrown || label.size > size;
  }

  /**
   * Gives the new generators of the loaded label the links that they have when nothing is pushed. With guesses the label
   * is nearly final, and a successor that knew less than all of it could guess wrong.
   */
  private connect(context: Context): void {
    const { links, guide } = this;
    const { generators } = this.label;
    const successors = (context.successors ??= []);
    if (guide) this.pushes.refresh();
    for (let i = successors.length; i < generators.size; i++) {
      const generator = generators.items[i];
      this.follow(context, i, (guide && links.pushed(generator, this.pushesFor(generator))) ?? links.bare(generator));
    }
  }

  /** Replaces those links by ones that fit the label as it now is, or puts that off. Tells whether it did so now. */
  private refine(context: Context, isQuiet: boolean): boolean {
    const { concepts, rules } = this.kb;
    const { generators, pushers, limits } = this.label;
    const successors = context.successors!;
    const progress = generators.size + pushers.size + limits.size;
    if (progress === context.connectedAt) return false;
    let mayChange = limits.size > 0;
    let isSettled = true;
    for (let i = 0; i < generators.size; i++) {
      mayChange ||= rules.carriesPushes(concepts.role(generators.items[i]));
      isSettled &&= successors[i].child.status !== Status.Open;
    }
    if (!mayChange) return false;
    if (!isQuiet && !isSettled) {
      if (!context.awaitsRefinement) this.refinements.push(context);
      context.awaitsRefinement = true;
      return false;
    }
    context.connectedAt = progress;
    this.pushes.refresh();
    const leaders = this.counting.leaders();
    for (let i = 0; i < generators.size; i++) {
      const link = leaders && leaders[i] !== i ? successors[leaders[i]] : this.linkAt(i, leaders, successors[i]);
      if (!link) context.lacksSuccessor = true;
      else if (link !== successors[i]) this.follow(context, i, link);
    }
    return true;
  }

  /** The link for the generator at a position, and for those that it leads. */
  private linkAt(position: number, leaders: readonly number[] | undefined, previous: Link): Link | undefined {
    const { links, pool } = this;
    const { items } = this.label.generators;
    const { length } = links.contexts;
    const group =
      leaders?.includes(position, position + 1) &&
      leaders.flatMap((leader, i) => (leader === position ? items[i] : []));
    const link = group
      ? links.shared(
          group,
          group.map((generator) => this.pushesFor(generator)),
        )
      : links.pushed(items[position], this.pushesFor(items[position]));
    // The core has only grown, so a new context can start from all that the last one derived.
    const { start, size } = previous.child;
    if (link && links.contexts.length > length) {
      for (let i = 0; i < size; i++) link.child.pending!.push(pool[start + i]);
      if (this.isRevisable) (previous.child.heirs ??= []).push(link.child);
    }
    return link;
  }

  private pushesFor(generator: ConceptId): PushSet {
    return this.pushes.along(this.kb.concepts.role(generator));
  }

  private follow(context: Context, position: number, link: Link): void {
    context.successors![position] = link;
    this.label.addAll(link.back, link.back.length);
    if (link.child.status !== Status.Open && !this.isRevisable) return;
    const parents = (link.parents ??= []);
    if (!context.wasReopened || !parents.includes(context)) parents.push(context);
  }

  private passBack(link: Link): void {
    const { back, parents } = link;
    const known = back.length;
    this.links.readChild(link);
    for (let position = 0; parents && back.length > known && position < parents.length; position++) {
      const parent = parents[position];
      this.reopen(parent);
      // It may have followed this link only before it was reopened.
      if (parent.wasReopened && !parent.successors?.includes(link)) continue;
      const pending = (parent.pending ??= []);
      for (let i = known; i < back.length; i++) pending.push(back[i]);
      if (!parent.isQueued) this.revisits.enqueue(parent);
      parent.isQueued = true;
    }
  }

  private store(context: Context): void {
    const { label } = this;
    let from = context.size;
    if (label.size > context.capacity) {
      // A context that is taken up again tends to be so repeatedly.
      context.capacity = context.size === 0 ? label.size : label.size + (label.size >> 1);
      context.start = this.links.pool.reserve(context.capacity);
      from = 0;
    }
    const { pool } = this;
    for (let i = from; i < label.size; i++) pool[context.start + i] = label.items[i];
    context.size = label.size;
    context.isUnsatisfiable = label.isUnsatisfiable;
    if (label.isUnsatisfiable) return;
    context.hasLimits = label.limits.size > 0;
    const doubts = (context.doubts = context.hasLimits && this.readsQualifiers ? [] : undefined);
    context.isBeyondGuesses =
      label.needsSearch ||
      !this.counting.respectsLimits(doubts) ||
      (label.loops.size > 0 && this.kb.roles.breakClause(label.loops.toArray()));
    context.needsSearch = context.isBeyondGuesses || !label.settlesDisjunctions();
    context.values = label.values;
    if (label.hasDataGenerators || doubts?.length) context.generators = label.generators.toArray();
  }

  /** Marks the open contexts that need search, and all that lead to them. */
  private finish(): void {
    const { contexts } = this.links;
    // It runs once for each class, so it copies no list.
    const { reopened, finishedCount } = this;
    const marked: Context[] = [];
    for (let at = -reopened.length; at < contexts.length - finishedCount; at++) {
      const context = at < 0 ? reopened[~at] : contexts[finishedCount + at];
      if (!context.isUnsatisfiable && this.isUndecided(context)) marked.push(context);
      if (at >= 0) continue;
      for (let link = context.links; link; link = link.next) if (link.needsSearch) marked.push(...followersOf(link));
    }
    if (marked.length > 0) markAllAbove(marked);
    if (marked.length > 0 && !this.guide) markBeyondGuesses(marked);
    for (let at = -reopened.length; at < contexts.length - finishedCount; at++) {
      const context = at < 0 ? reopened[~at] : contexts[finishedCount + at];
      if (context.status === Status.Open) context.status = Status.Complete;
      context.successors = context.generators = context.doubts = undefined;
      for (let link = context.links; link && !this.isRevisable; link = link.next) link.parents = undefined;
    }
    this.finishedCount = contexts.length;
    if (reopened.length === 0) return;
    for (const context of reopened.concat(marked)) this.revised.push(context);
    this.reopened = [];
  }

  private isUndecided(context: Context): boolean {
    const { needsSearch, lacksSuccessor, successors, generators, doubts } = context;
    if (needsSearch || lacksSuccessor) return true;
    for (let i = 0; successors && i < successors.length; i++) {
      const link = successors[i];
      if (link.needsSearch || link.lacksRoles || link.child.status === Status.Incomplete) return true;
      if (generators && !this.suffices(link, generators[i])) return true;
    }
    for (let i = 0; successors && doubts && i < doubts.length; i++)
      if (this.counting.exceeds(doubts[i], context, this.pool)) return true;
    return false;
  }
}

/** The unmarked contexts with a successor along the link. A finished one has forgotten which links it gave up. */
function followersOf(link: Link): Context[] {
  return (link.parents ?? []).filter(
    ({ status, isUnsatisfiable, successors }) =>
      status !== Status.Incomplete && !isUnsatisfiable && (status === Status.Complete || successors?.includes(link)),
  );
}

function markAllAbove(marked: Context[]): void {
  for (const context of marked) context.status = Status.Incomplete;
  for (const context of marked) {
    for (let link = context.links; link; link = link.next) {
      for (const parent of followersOf(link)) {
        parent.status = Status.Incomplete;
        marked.push(parent);
      }
    }
  }
}

/** It only spares attempts, so it may overlook some. */
function markBeyondGuesses(marked: readonly Context[]): void {
  const isStuck = (link: Link): boolean => link.needsSearch || link.child.isBeyondGuesses;
  const found = marked.filter((context) => context.isBeyondGuesses || context.successors?.some(isStuck));
  for (const context of found) context.isBeyondGuesses = true;
  for (const context of found) {
    for (let link = context.links; link; link = link.next) {
      for (const parent of link.parents ?? []) {
        if (parent.isBeyondGuesses || !parent.successors?.includes(link)) continue;
        parent.isBeyondGuesses = true;
        found.push(parent);
      }
    }
  }
}
