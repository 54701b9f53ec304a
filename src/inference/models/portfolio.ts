/**
 * Runs each test on the tableau and on type elimination, in turns, and takes the first answer. Either may stall where
 * the other needs a moment, and sharing the time bounds the harm of both (Gomes and Selman 2001). Each keeps what it
 * has learnt when it loses. The clock decides only who answers, never what.
 *
 * Whichever has been quicker lately gets a head start, so on most ontologies type elimination never runs at all.
 */

import { canBeEncoded, Elimination } from '../../elimination/elimination.js';
import type { Terminology } from '../../elimination/interchangeable.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { Test } from '../../knowledge-base/test.js';
import { LimitError } from '../../owl/errors.js';
import type { Task } from '../../owl/task.js';
import { Declined } from '../../solvers/pace.js';
import type { Tableau } from '../../tableau/tableau.js';
import { GraphModel } from './graph-model.js';
import type { Model } from './model.js';
import { TypeModel } from './type-model.js';

/** The tableau's head start in milliseconds, and what each concept and assertion adds to it. */
const HEAD_START = 30;
const HEAD_START_PER_CONCEPT = 0.3;
const HEAD_START_PER_ASSERTION = 0.05;
/** A model may need a node for each context of the saturation. That makes the head start at most so many times as long. */
const HEAD_START_PER_CONTEXT = 0.3;
const MAX_STRETCH = 4;
/** The share of the time that goes to finding out whether the slower one has become the quicker. */
const EXPLORATION = 0.05;

/** An ontology is small if its head start is below this. */
const SMALL = 200;
/** How many head starts a test with preferences may take at first. */
const PATIENCE = 10;
/** Added to each share, so that neither procedure is slowed more than about tenfold. */
const LEAST_SHARE = 0.1;

type Answer = Model | 'no model' | 'unknown';

/** A decision procedure, with its record and its attempt at the current test. Times are in milliseconds. */
class Contestant {
  winCount = 0;
  /** What it has earned towards going first once. */
  credit = 0;
  /** Its part of the time once the head start is over: the more races it has won lately, the larger. */
  share = 0.5;
  task: Task<Answer> | undefined;
  hasGivenUp = false;
  /** Counted in whole milliseconds, which is right on average. Node's finer clock takes several to load. */
  spent = 0;
  allowance = 0;

  constructor(
    readonly attempt: (test: Test) => Task<Answer>,
    /** How long a test takes it, going by the last few. */
    public estimate: number,
  ) {}

  /** The one with the lower standing goes next. */
  get standing(): number {
    return this.hasGivenUp ? Infinity : (this.spent - this.allowance) / (this.share + LEAST_SHARE);
  }

  lineUp(allowance: number): void {
    this.task = undefined;
    this.hasGivenUp = false;
    this.spent = 0;
    this.allowance = allowance;
  }
}

/** Asks for a model of the ontology alone. */
const NO_TEST: Test = { assumptions: [], readsAll: true };

export class Portfolio {
  readonly graphModel: GraphModel;
  private readonly byTableau = new Contestant((test) => this.onTableau(test), 0);
  private readonly byTypes: Contestant;
  private headStart: number;
  private elimination: Elimination | undefined;
  /** How long a test with preferences may take, and for how long tests are still to go without, in milliseconds. */
  private patience: number;
  private withoutPreferences = 0;
  private readonly givesHeadStart: boolean;
  private readonly isSmall: boolean;
  private canEliminate: boolean | undefined;
  private isConsistent: boolean | undefined;
  /** Why the tableau could not finish the current test. */
  private limit: LimitError | undefined;

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly terminology: Terminology,
    private readonly tableau: Tableau,
    /** Whether the tableau has other assertions than the knowledge base, which type elimination reads. */
    hasExcerpt: boolean,
  ) {
    const { concepts, assertions, individuals } = kb;
    this.graphModel = new GraphModel(tableau, !hasExcerpt && kb.settings.uses('evaluation'));
    if (hasExcerpt) this.canEliminate = false;
    this.headStart =
      HEAD_START +
      HEAD_START_PER_CONCEPT * (concepts.size / 2 - individuals.statedCount) +
      HEAD_START_PER_ASSERTION * (individuals.statedCount + assertions.size);
    this.givesHeadStart = kb.settings.uses('head-start');
    this.isSmall = this.headStart < SMALL;
    this.patience = PATIENCE * this.headStart;
    this.byTypes = new Contestant((test) => this.onTypes(test), this.headStart / 8 + HEAD_START);
  }

  counters(): Record<string, number> {
    return { 'answers by the tableau': this.byTableau.winCount, 'answers by type elimination': this.byTypes.winCount };
  }

  /** A model of the ontology alone, if there is one. */
  *findModel(): Task<Model | undefined> {
    const model = this.isConsistent === false ? undefined : yield* this.race(NO_TEST);
    this.isConsistent = model !== undefined;
    return model;
  }

  /** A model that passes the test, if there is one. */
  *run(test: Test): Task<Model | undefined> {
    if (this.isConsistent === undefined) yield* this.findModel();
    if (!this.isConsistent) return undefined;
    if (!test.preferences?.length) return yield* this.race(test);
    // Preferences only save tests, and can make one far harder. After they have overrun, tests do without them for as long.
    const start = Date.now();
    if (this.withoutPreferences <= 0) {
      const attempt = this.race(test);
      for (let step = attempt.next(); step.done || Date.now() < start + this.patience; step = attempt.next()) {
        if (step.done) return step.value;
        yield;
      }
      this.withoutPreferences = this.patience *= 2;
    }
    const model = yield* this.race({ ...test, preferences: [] });
    this.withoutPreferences -= Date.now() - start;
    return model;
  }

  private *race(test: Test): Task<Model | undefined> {
    const { byTableau, byTypes, tableau } = this;
    this.lineUp();
    for (; !byTableau.hasGivenUp || !byTypes.hasGivenUp; yield) {
      const runner = byTypes.standing < byTableau.standing ? byTypes : byTableau;
      const start = Date.now();
      const { searchSteps } = tableau;
      const step = (runner.task ??= runner.attempt(test)).next();
      const elapsed = Date.now() - start;
      runner.spent += elapsed;
      // Type elimination would have to derive the same, and more slowly.
      if (runner === byTableau && this.givesHeadStart && tableau.searchSteps === searchSteps)
        runner.allowance += elapsed;
      // On a small ontology a tableau that has run for long seldom ends soon, while type elimination keeps narrowing down.
      if (this.isSmall && runner === byTableau && runner.spent > SMALL) runner.share = 0;
      if (!step.done) continue;
      runner.hasGivenUp = step.value === 'unknown';
      if (step.value === 'unknown') continue;
      this.score(runner, runner === byTableau ? byTypes : byTableau);
      if (step.value !== 'no model') return step.value;
      this.elimination?.learn(test);
      return undefined;
    }
    throw this.limit;
  }

  private lineUp(): void {
    const { byTableau, byTypes } = this;
    const leader = byTypes.estimate < byTableau.estimate || !this.givesHeadStart ? byTypes : byTableau;
    const other = leader === byTypes ? byTableau : byTypes;
    const explores = other.credit > other.estimate && this.givesHeadStart;
    leader.lineUp(explores ? 0 : leader === byTableau ? this.stretchedHeadStart() : HEAD_START);
    other.lineUp(explores ? other.credit : 0);
  }

  private stretchedHeadStart(): number {
    const { headStart, isSmall, tableau } = this;
    const wanted = isSmall ? 0 : HEAD_START_PER_CONTEXT * tableau.contextCount;
    return Math.max(headStart, Math.min(wanted, MAX_STRETCH * headStart));
  }

  private score(winner: Contestant, loser: Contestant): void {
    const total = winner.spent + loser.spent;
    winner.winCount++;
    winner.credit = 0;
    // One that trails is seldom measured, so its last figure is all that counts.
    winner.estimate += (winner.spent - winner.estimate) / (winner.estimate <= loser.estimate ? 8 : 1);
    loser.credit = loser.task ? 0 : loser.credit + EXPLORATION * total;
    if (!loser.task) return;
    loser.estimate = Math.max(loser.estimate, 2 * total, winner.estimate + 1);
    winner.share += (1 - winner.share) / 2;
    loser.share = 1 - winner.share;
    if (winner === this.byTableau) this.headStart = Math.max(this.headStart, 2 * winner.spent);
  }

  private *onTableau(test: Test): Task<Answer> {
    try {
      const hasModel = yield* test === NO_TEST ? this.tableau.findModel() : this.tableau.run(test);
      return hasModel ? this.graphModel : 'no model';
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      this.limit = error;
      return 'unknown';
    }
  }

  private *onTypes(test: Test): Task<Answer> {
    if (!(this.canEliminate ??= this.kb.settings.uses('type-elimination') && canBeEncoded(this.kb))) return 'unknown';
    try {
      const outcome = yield* (this.elimination ??= new Elimination(this.kb, this.terminology)).run(test);
      return typeof outcome === 'string' ? outcome : new TypeModel(this.kb, outcome);
    } catch (error) {
      if (!(error instanceof Declined || error instanceof LimitError)) throw error;
      // It may have been left with half of a variable's clauses.
      this.elimination = undefined;
      return 'unknown';
    }
  }
}
