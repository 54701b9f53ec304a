/**
 * Shares classification with other threads. A class's subsumers depend on the ontology alone, so any thread may find
 * them.
 */

import type { ClassId } from '../../knowledge-base/classes.js';
import { type Grounding, type Optimisation, Settings } from '../../knowledge-base/settings.js';
import type { Axiom } from '../../owl/model.js';
import { runToEnd } from '../../owl/task.js';
import { Warnings } from '../../owl/warnings.js';
import { compile } from '../../preprocess/compile.js';
import { Engine } from '../engine.js';
import { Subsumers } from './hierarchy.js';
import { type Marked, SubsumerSearch } from './subsumer-search.js';

const BATCH_SIZE = 8;
/** A thread has this many batches in hand, so that it never waits for the next. */
const BATCHES_IN_HAND = 3;
/** What it takes, in milliseconds, before a new thread runs at speed, apart from compiling the ontology. */
const WARM_UP = 400;
/** How many times its own cost the work left must be for a thread to be started. */
const PAYBACK = 3;
/** A run is long if it has taken so many milliseconds, and looks like taking as many again. */
const LONG = 2500;

/** Compiling is deterministic, so a thread that compiles this gets the same class ids. */
export interface Job {
  readonly axioms: readonly Axiom[];
  readonly grounding?: Grounding;
  readonly disabled?: readonly Optimisation[];
}

/** A class and its subsumers; none if it is unsatisfiable. */
export type Finding = readonly [ClassId, readonly ClassId[] | undefined];

export interface Thread {
  ask(batch: readonly Marked[]): void;
  stop(): void;
}

export interface Threads {
  /** How many may be started. */
  count(isLong: boolean): number;
  start(job: Job, onFindings: (findings: readonly Finding[]) => void): Thread;
}

/** What a thread runs: it answers batches. */
export function serve({ axioms, grounding, disabled }: Job): (batch: readonly Marked[]) => Finding[] {
  const engine = new Engine(runToEnd(compile(axioms, new Settings(grounding, disabled), new Warnings())), () => {});
  const subsumers = new Subsumers(engine.kb.classes.statedCount);
  const search = new SubsumerSearch(engine, subsumers);
  return (batch) =>
    batch.map((marked) => {
      runToEnd(search.settle(marked));
      return [marked.id, subsumers.isUnsatisfiable(marked.id) ? undefined : [...subsumers.of(marked.id)]];
    });
}

/**
 * Deals the marked classes out, in order, to the caller and to other threads. The caller never waits: in the end it
 * also gets whatever is still unanswered, so a lost thread loses only time.
 */
export class Delegation {
  private readonly started: Thread[] = [];
  private readonly startTime = Date.now();
  private dealt = 0;

  constructor(
    private readonly threads: Threads,
    private readonly job: Job,
    private readonly marked: readonly Marked[],
    private readonly subsumers: Subsumers,
    /** How long it took to get this far, in milliseconds. A thread has most of that to do again. */
    private readonly setUpTime: number,
  ) {}

  /** The caller's share. Each class must be settled before the next is taken. */
  *share(): Generator<Marked> {
    const { marked, subsumers } = this;
    try {
      while (this.dealt < marked.length) {
        yield marked[this.dealt++];
        this.considerThreads();
      }
      for (const each of marked.toReversed()) if (!subsumers.isSettled(each.id)) yield each;
    } finally {
      for (const thread of this.started) thread.stop();
    }
  }

  /** Starts the threads once the work left is seen to pay for them. */
  private considerThreads(): void {
    if (this.started.length > 0) return;
    const elapsed = Date.now() - this.startTime;
    const remaining = (elapsed / this.dealt) * (this.marked.length - this.dealt);
    // The first classes run on cold code and empty caches, and say little about the rest.
    if (elapsed < WARM_UP || remaining < PAYBACK * (WARM_UP + this.setUpTime)) return;
    const wanted = Math.floor(remaining / (PAYBACK * (WARM_UP + this.setUpTime)));
    const allowed = this.threads.count(Math.min(elapsed, remaining) > LONG);
    for (let left = Math.min(wanted, allowed); left > 0; left--) this.startThread();
  }

  private startThread(): void {
    const thread = this.threads.start(this.job, (findings) => {
      for (const [id, found] of findings) this.subsumers.set(id, found);
      this.feed(thread);
    });
    this.started.push(thread);
    for (let i = 0; i < BATCHES_IN_HAND; i++) this.feed(thread);
  }

  private feed(thread: Thread): void {
    const batch = this.marked.slice(this.dealt, this.dealt + BATCH_SIZE);
    this.dealt += batch.length;
    if (batch.length > 0) thread.ask(batch);
  }
}
