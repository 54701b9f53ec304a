/**
 * Decides many candidates at once. A few models, built with preferences against them, refute most and prove
 * those whose preference fails outright. A candidate that holds there only by some choices is attacked near the
 * individuals that made them. Only when neither helps does a single candidate get a whole test.
 *
 * A model without the concept refutes, and only a clash proves (Kollia and Glimm 2013, known and possible instances).
 */

import { sortUnique } from '../../collections/arrays.js';
import { type ConceptId, type IndividualId, not } from '../../knowledge-base/ids.js';
import type { Assertion, Test } from '../../knowledge-base/test.js';
import type { Task } from '../../owl/task.js';
import { type Dependency, SURE } from '../../tableau/graph/dependencies.js';
import { UNKNOWN } from '../../tableau/graph/graph.js';
import type { Engine } from '../engine.js';
import type { GraphModel } from '../models/graph-model.js';
import { type Model, Verdict } from '../models/model.js';
import { PreferenceWindow } from './preference-window.js';

/** How many rule applications a search near one individual gets at first. */
const NEARBY_STEPS = 20_000;
/** What each candidate adds to that when many are tried together. */
const STEPS_PER_CANDIDATE = 1000;
const FEW_CANDIDATES = 2;
/** A round has done little if this share of its candidates is left. */
const PROGRESS = 0.9;
/** How many candidates are read between two chances to stop. */
const SLICE = 8192;

/** That an individual is an instance of a concept. */
export interface PossibleInstance {
  readonly individual: IndividualId;
  readonly concept: ConceptId;
}

function denial({ individual, concept }: PossibleInstance): Assertion {
  return [individual, not(concept)];
}

export class InstanceTests<Each extends PossibleInstance> {
  private readonly proved: Each[] = [];
  private readonly reader: GraphModel;
  private readonly focus = new Map<Each, IndividualId[]>();
  private readonly total: number;
  private readonly window: PreferenceWindow;
  private readonly presence: readonly Assertion[];

  private constructor(
    private readonly engine: Engine,
    private open: readonly Each[],
    private readonly phase: string,
  ) {
    this.reader = engine.portfolio.graphModel;
    this.total = open.length;
    this.window = new PreferenceWindow(engine.kb.settings.uses('preference-window'));
    const { individuals } = engine.kb;
    const strangers = open.filter(({ individual }) => individual >= individuals.statedCount);
    this.presence = engine.presenceOfNewcomers([
      ...new Set(open.map(({ concept }) => concept)),
      ...strangers.map(({ individual }) => individuals.nominal(individual)),
    ]);
  }

  /** The candidates that follow from the ontology, which must be consistent. */
  static entailed<Each extends PossibleInstance>(
    engine: Engine,
    candidates: readonly Each[],
    phase: string,
  ): Task<Each[]> {
    return new InstanceTests(engine, candidates, phase).decide();
  }

  private *decide(): Task<Each[]> {
    const { portfolio, kb } = this.engine;
    const isBulk = kb.settings.uses('bulk-tests');
    const test = { assumptions: this.presence, readsAll: true };
    yield* this.readModel((yield* portfolio.run(test))!, true);
    for (let steps = NEARBY_STEPS; this.open.length > 0; steps *= 2) {
      const before = this.open.length;
      const start = Date.now();
      if (isBulk && (yield* this.avoidEach(test)) === this.reader) yield* this.searchNearby(steps);
      if (this.open.length < before * PROGRESS) continue;
      // Only whole tests are raced with type elimination, so they get as much time as a round that did little.
      const end = 2 * Date.now() - start;
      do yield* this.testFirst(isBulk);
      while (this.open.length > 0 && Date.now() < end);
    }
    return this.proved;
  }

  /** Builds models until each open candidate has had a preference against it, and returns the last. */
  private *avoidEach(test: Test): Task<Model> {
    const { portfolio, tableau } = this.engine;
    const tried = new Set<Each>();
    const wasted = (): number => tableau.counters().clashes - this.proved.length;
    for (let untried = this.open; ;) {
      const batch = this.window.select(untried);
      const before = wasted();
      const model = (yield* portfolio.run({ ...test, preferences: batch.map(denial), afresh: true }))!;
      yield* this.readModel(model, true);
      if (batch.length === untried.length) return model;
      this.window.adapt(batch.length, wasted() - before);
      for (const candidate of batch) tried.add(candidate);
      untried = this.open.filter((candidate) => !tried.has(candidate));
      if (untried.length === 0) return model;
    }
  }

  /** Without assumptions, what rests on no choice is proved. */
  private *readModel(model: Model, isUnassumed: boolean): Task<void> {
    const open: Each[] = [];
    for (const [position, candidate] of this.open.entries()) {
      const verdict = model.verdict(candidate.individual, candidate.concept);
      if (verdict === Verdict.Known && isUnassumed) this.proved.push(candidate);
      else if (verdict !== Verdict.No) open.push(candidate);
      if (position % SLICE === 0) yield;
    }
    this.setOpen(open);
  }

  private *searchNearby(steps: number): Task<void> {
    const { tableau } = this.engine;
    const byFocus = new Map<string, Each[]>();
    for (const candidate of this.open) {
      const support = this.reader.support(candidate.individual, candidate.concept);
      const behind = support === UNKNOWN ? [] : tableau.individualsBehind(support);
      const focus = sortUnique([...(this.focus.get(candidate) ?? []), ...behind]);
      this.focus.set(candidate, focus);
      if (!byFocus.get(focus.join())?.push(candidate)) byFocus.set(focus.join(), [candidate]);
    }
    const open: Each[] = [];
    for (const group of byFocus.values()) {
      const focus = this.focus.get(group[0])!;
      const common = group.length > FEW_CANDIDATES ? yield* this.inEveryCase(group, focus, steps) : new Set<Each>();
      for (const candidate of group) {
        const isProved =
          common.has(candidate) || (yield* tableau.refutesNearby({ assumptions: [denial(candidate)] }, focus, steps));
        (isProved ? this.proved : open).push(candidate);
        if (!common.has(candidate)) yield;
      }
    }
    this.setOpen(open);
  }

  /** The candidates that come out true however the individuals in focus choose. Each case is gone through once for them all. */
  private *inEveryCase(candidates: readonly Each[], focus: readonly IndividualId[], steps: number): Task<Set<Each>> {
    const { tableau } = this.engine;
    const surviving = new Set(candidates);
    const whyAllHold = (): Dependency => {
      let reason = SURE;
      for (const candidate of surviving) {
        const support = this.reader.support(candidate.individual, candidate.concept);
        if (support === UNKNOWN) surviving.delete(candidate);
        else reason = tableau.graph.union(reason, support);
      }
      return surviving.size > 0 ? reason : UNKNOWN;
    };
    const budget = steps + candidates.length * STEPS_PER_CANDIDATE;
    return (yield* tableau.refutesNearby({ assumptions: [] }, focus, budget, whyAllHold)) ? surviving : new Set();
  }

  private *testFirst(isBulk: boolean): Task<void> {
    const [first, ...others] = this.open;
    this.setOpen(others);
    const test = {
      assumptions: [denial(first), ...this.presence],
      preferences: isBulk ? this.window.select(others).map(denial) : [],
      afresh: isBulk,
      readsAll: true,
    };
    const model = yield* this.engine.portfolio.run(test);
    if (model) yield* this.readModel(model, false);
    else this.proved.push(first);
  }

  private setOpen(open: readonly Each[]): void {
    this.open = open;
    this.engine.report({ phase: this.phase, done: this.total - open.length, total: this.total });
  }
}
