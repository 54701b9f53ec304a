/**
 * Classification. A class whose context is complete has exactly the subsumers in its label. The others go to
 * `subsumer-search.ts`.
 */

import { type Ints, Scratch } from '../../collections/arrays.js';
import { END } from '../../collections/lists.js';
import { type ClassId, NOTHING_CLASS } from '../../knowledge-base/classes.js';
import { TOP } from '../../knowledge-base/ids.js';
import type { Axiom } from '../../owl/model.js';
import type { Task } from '../../owl/task.js';
import { type Context, Status } from '../../saturation/contexts.js';
import type { Saturation } from '../../saturation/saturation.js';
import type { Engine } from '../engine.js';
import type { Delegation } from './delegation.js';
import { GuessedTypes } from './guessed-types.js';
import { PlainSubclasses } from './plain-subclasses.js';
import { Subsumers, Taxonomy } from './hierarchy.js';
import { type Marked, SubsumerSearch } from './subsumer-search.js';

/** How many contexts are worked on, and how many classes settled, between two chances to stop. */
const SLICE = 1024;

export type Delegator = (marked: readonly Marked[], subsumers: Subsumers) => Delegation;

/** Finds the subsumers of every class: by saturation where that is complete, and otherwise from models. */
export class Classifier {
  private readonly subsumers: Subsumers;
  /** What `read` found. */
  private readonly known = new Scratch();
  private readonly candidates = new Scratch();

  constructor(
    private readonly engine: Engine,
    private readonly delegate?: Delegator,
    /** Those that the engine stands for. Without them, plain subclasses are tested like any class. */
    private readonly axioms?: readonly Axiom[],
  ) {
    this.subsumers = new Subsumers(engine.kb.classes.statedCount, engine.classified?.taxonomy.subsumers);
    for (const id of engine.classified?.doubtful ?? []) if (id !== NOTHING_CLASS) this.subsumers.forget(id);
  }

  /** The ontology must be consistent. */
  *classify(): Task<Taxonomy> {
    const { engine, subsumers } = this;
    const { classes } = engine.kb;
    const marked = yield* this.saturate();
    yield* this.search(marked);
    engine.report({ phase: 'building the hierarchy', done: 0, total: 0 });
    const iris = classes.iris.slice(0, classes.statedCount);
    const taxonomy = yield* Taxonomy.build(iris, subsumers, engine.classified?.taxonomy);
    // What a search has found can rest on any axiom.
    engine.classified = { taxonomy, doubtful: new Set(marked.map(({ id }) => id)) };
    return taxonomy;
  }

  private *search(marked: Marked[]): Task<void> {
    const { engine, subsumers } = this;
    // Superclasses go first, so that what was proved of them is known.
    marked.sort((a, b) => a.known.length - b.known.length);
    const before = subsumers.settledCount;
    const plain =
      this.axioms && engine.kb.settings.uses('plain-subclasses')
        ? new PlainSubclasses(engine.kb, this.axioms, marked)
        : undefined;
    const others = marked.filter(({ id }) => !plain?.has(id));
    const search = new SubsumerSearch(
      engine,
      subsumers,
      GuessedTypes.of(
        engine,
        others.map(({ id }) => id),
      ),
    );
    const report = (): void =>
      engine.report({ phase: 'classifying', done: subsumers.settledCount - before, total: marked.length });
    for (const each of this.delegate?.(others, subsumers).share() ?? others) {
      report();
      yield* search.settle(each);
      yield;
    }
    for (const each of marked) {
      if (!plain?.has(each.id) || plain.settle(each, subsumers, search.chosen)) continue;
      report();
      yield* search.settle(each);
      yield;
    }
  }

  private *saturate(): Task<Marked[]> {
    const { saturation, kb, report } = this.engine;
    const total = kb.classes.statedCount;
    const marked: Marked[] = [];
    for (let done = 0; done < total;) {
      report({ phase: 'saturating', done, total });
      if (saturation) done = this.saturateFrom(done, saturation, marked);
      else if (done++ !== NOTHING_CLASS) marked.push({ id: done - 1, known: [], possible: [] });
      yield;
    }
    return marked;
  }

  /** Works for a while, and tells which class to go on with. */
  private saturateFrom(start: ClassId, saturation: Saturation, marked: Marked[]): ClassId {
    const { classes } = this.engine.kb;
    const end = Math.min(classes.statedCount, start + SLICE);
    saturation.allow(4 * SLICE);
    for (let id = start; id < end; id++) {
      if (this.subsumers.isSettled(id)) continue;
      const context = saturation.request(classes.concepts[id]);
      if (!saturation.advance()) return id;
      if (context.isUnsatisfiable) {
        this.subsumers.set(id, undefined);
        continue;
      }
      const { known, candidates } = this;
      this.read(context, saturation.pool);
      if (context.status === Status.Complete && candidates.size === 0) this.subsumers.set(id, known.items, known.size);
      else marked.push({ id, known: known.toArray(), possible: candidates.toArray() });
    }
    return end;
  }

  private read({ start, size }: Context, pool: Ints): void {
    const { classes } = this.engine.kb;
    const { at } = classes;
    const { known, candidates } = this;
    const hasCandidates = !classes.candidates.isEmpty;
    known.size = candidates.size = 0;
    for (let i = -1; i < size; i++) {
      const concept = i < 0 ? TOP : pool[start + i];
      for (let row = at.first(concept); row !== END; row = at.next(row)) known.push(at.value(row));
      if (!hasCandidates) continue;
      for (let row = classes.candidates.first(concept); row !== END; row = classes.candidates.next(row)) {
        candidates.push(classes.candidates.value(row));
      }
    }
  }
}
