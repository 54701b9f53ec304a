/**
 * The second decision procedure. It picks the individuals that a test concerns, and keeps a problem for each choice. It
 * first tries models in which no unnamed element touches an individual, since those can stand beside any model of the
 * rest. Failing that it takes all the individuals, and if that is hard, it tries to refute the test among a few of them.
 *
 * An individual's limit may count unnamed elements that are not its successors. A cautious model has none of those.
 * Any other is checked by `accounting.ts`, and each limit that it overruns gets a roster, as the tableau's NN-rule makes
 * new nominals. A failure counts only if it does not rest on caution. When the rosters grow too long the answer is
 * "unknown", and the tableau goes on alone.
 */

import { sortUnique } from '../collections/arrays.js';
import type { ConceptId, IndividualId } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Assertion, Test } from '../knowledge-base/test.js';
import type { Task } from '../owl/task.js';
import { Pace } from '../solvers/pace.js';
import type { Literal } from '../solvers/sat/trail.js';
import { overrunsIn } from './accounting.js';
import { Census } from './census.js';
import {
  byIndividual,
  type Component,
  componentOf,
  joinComponents,
  restricted,
  splitAssertions,
} from './components.js';
import type { Roster } from './encoding.js';
import { interchangeableClasses, type Terminology, tightestAmong } from './interchangeable.js';
import { Masks } from './masks.js';
import { NamedPart, type Sketch } from './named-part.js';
import { Problem, type Shared } from './problem.js';
import { Reach, StateSpace } from './state-space.js';

/** Any two elements of a named part may get an edge, so its cost can be quadratic. */
const MAX_NAMES = 3000;
/** Each keeps a solver for as long as the model lasts. */
const MAX_SCOPES = 30_000;
const MAX_SPARES = 64;
/** To refute all cautious models costs much and proves nothing, so it is not tried after every new roster. */
const STAGES_PER_CAUTIOUS_TRY = 3;
/** After so many conflicts among the named elements, a test is tried on fewer of them. */
const CONFLICTS_BEFORE_CORE = 300;
const MAX_GROUNDINGS = 1000;
/** How many problems keep what they have learnt. */
const MAX_PROBLEMS = 32;

/** By individual, the problem that holds its model. */
export type Solution = ReadonlyMap<IndividualId, Problem>;

type Failure = 'no model' | 'unknown';

/** Some individuals, with what a test says of them. */
interface Scope {
  /** The same for the same individuals. */
  readonly key: string;
  readonly component: Component;
  /** Whether it has all the individuals. */
  readonly isWhole: boolean;
  /** Whether anything could make two of them equal. */
  readonly mayEquate: boolean;
  /** Whether it leaves some of them out after all, and so serves only to refute. */
  readonly isCore?: boolean;
  /** The individuals that concepts name, which are all that an unnamed element can be forced to touch. */
  readonly visible: readonly IndividualId[];
  readonly assumptions: readonly Assertion[];
  readonly preferences: readonly Assertion[];
}

/** There are no bindings here, so no rule over data values can be taken, nor more variables than can be grounded. */
export function canBeEncoded({ schemas, individuals, substitution }: KnowledgeBase): boolean {
  return schemas.list.every(
    ({ clause, dataVariables, guards }) =>
      dataVariables.length + guards.length === 0 &&
      individuals.variableRange().length ** substitution.variablesOf(clause).length <= MAX_GROUNDINGS,
  );
}

function keepAsNewest<Value>(kept: Map<string, Value>, name: string, value: Value): Value {
  kept.delete(name);
  if (kept.set(name, value).size > MAX_PROBLEMS) kept.delete(kept.keys().next().value!);
  return value;
}

export class Elimination {
  private readonly shared: Shared;
  /** Like the isolated space, without its caution. */
  private readonly loose: StateSpace;
  private readonly census: Census | undefined;
  private readonly components: Component[];
  private readonly problems = new Map<string, Problem>();
  private readonly spaces = new Map<string, StateSpace>();
  private readonly spares: IndividualId[] = [];

  /** Those of the last cautious model. */
  private rosters: readonly Roster[] = [];
  /** The first model of all the individuals. Later ones keep close to it, so that its states still stand. */
  private first: Sketch | undefined;
  private coreHasRefuted = false;
  private interchangeable: ConceptId[][] | undefined;

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly terminology: Terminology,
  ) {
    // Axioms with variables are grounded as far as a label needs them.
    const everywhere = kb.settings.grounding === 'absorb' ? kb.schemas.list.map(({ clause }) => clause) : [];
    const setting = { kb, pace: new Pace(), masks: new Masks(kb), everywhere, nogoods: [], fullMarks: new Map() };
    const [data, anything, isolated] = [Reach.Data, Reach.Anything, Reach.Isolated].map(
      (reach) => new StateSpace(setting, reach),
    );
    this.shared = { ...setting, data, anything, isolated };
    this.loose = new StateSpace(setting, Reach.Isolated);
    this.loose.surround([], false);
    const { facts } = kb.assertions;
    for (let at = 0; at < facts.size; at += 2) {
      if (kb.individuals.inConcepts.has(facts.cells[at]))
        anything.addInclusion(kb.individuals.nominal(facts.cells[at]), facts.cells[at + 1]);
    }
    this.census = kb.settings.uses('census') ? new Census(anything, setting.pace) : undefined;
    this.components = splitAssertions(kb);
  }

  /** Unless the test reads all individuals, the ontology must be known to be consistent. */
  *run({ assumptions, preferences = [], readsAll }: Test): Task<Solution | Failure> {
    const { kb, components } = this;
    const named = sortUnique([...assumptions, ...preferences].map(([individual]) => individual));
    const late = componentOf(named.filter((individual) => individual >= components.length));
    const stated = [...new Set(readsAll ? components : named.flatMap((individual) => components[individual] ?? []))];
    if (stated.length > MAX_SCOPES) return 'unknown';
    if (!kb.hasNominals || stated.length === 0) {
      const [hard, soft] = [assumptions, preferences].map(byIndividual);
      const mayEquate = this.mayEquate([...assumptions, ...preferences]);
      const scopes = (late.names.length > 0 ? [late, ...stated] : stated).map((component) => ({
        key: component.names.join(),
        component,
        isWhole: false,
        mayEquate,
        visible: [],
        assumptions: component.names.flatMap((name) => hard.get(name) ?? []),
        preferences: component.names.flatMap((name) => soft.get(name) ?? []),
      }));
      const outcome = yield* this.solveAll(scopes);
      if (outcome !== 'unknown') return outcome;
    }
    if (components.length > MAX_NAMES) return 'unknown';
    const component = joinComponents([...new Set(components), late], kb.assertions.distinctGroups);
    const alwaysVisible = this.statedVisible();
    const asked = kb.concepts
      .individualsIn([...assumptions, ...preferences].map(([, concept]) => concept))
      .filter((each) => !alwaysVisible.has(each));
    const visible = [...alwaysVisible, ...asked];
    return yield* this.solveAll([
      {
        key: `all ${late.names} ${asked}`,
        component,
        isWhole: true,
        mayEquate: true,
        visible,
        assumptions,
        preferences,
      },
    ]);
  }

  /** Takes in that a test has no model. If it spoke of a probe alone, then no element is as that was assumed to be. */
  learn({ assumptions }: Test): void {
    const { concepts, individuals, settings } = this.kb;
    const present = assumptions.map(([, concept]) => concept);
    const probes = new Set(assumptions.map(([individual]) => individual));
    if (probes.size !== 1 || [...probes][0] < individuals.statedCount || !settings.uses('proved-lemmas')) return;
    if (present.some((concept) => concepts.isOpen(concept))) return;
    if (concepts.individualsIn(present).every((individual) => individuals.inConcepts.has(individual)))
      this.shared.nogoods.push({ present, absent: [] });
  }

  /** Without nominals and limits, an element with two names can be split into two that are alike. */
  private mayEquate(test: readonly Assertion[]): boolean {
    const { concepts, roles, settings, hasNominals } = this.kb;
    return (
      hasNominals ||
      !settings.uses('unique-names') ||
      concepts.minima.some((minimum) => !roles.isData(concepts.role(minimum))) ||
      concepts.individualsIn(test.map(([, concept]) => concept)).length > 0
    );
  }

  private *solve(scope: Scope): Task<Problem | Failure> {
    const { assumptions, preferences } = scope;
    if (!scope.isWhole) {
      const problem = this.problemFor(scope, []);
      if (yield* problem.solve(assumptions, preferences, true, undefined, this.conventionsFor(problem, scope)))
        return problem;
      if (!problem.wasTooCautious) return 'no model';
      // With nominals as plain classes, no lemma speaks of the named part, so a refutation is found far sooner.
      return (yield* this.problemFor(scope, [], this.loose).solve(assumptions, [], false)) ? 'unknown' : 'no model';
    }
    if (this.census && (yield* this.census.refutes(scope.component, assumptions))) return 'no model';
    const core = this.coreOf(scope);
    if (!core) return yield* this.solveWithRosters(scope);
    if (preferences.length > 0 || (!this.coreHasRefuted && this.kb.settings.uses('head-start'))) {
      const { solver } = this.problemFor(scope, this.rosters).part;
      const limit = solver.conflictCount + CONFLICTS_BEFORE_CORE;
      const attempt = this.solveWithRosters(scope);
      for (let step = attempt.next(); step.done || solver.conflictCount < limit; step = attempt.next()) {
        if (step.done) return step.value;
        yield;
      }
    }
    // A preference that cannot hold is as hard to refute, and its own test will have the core to help.
    if ((yield* this.solveWithRosters(core)) !== 'no model')
      return yield* this.solveWithRosters({ ...scope, preferences: [] });
    this.coreHasRefuted = true;
    return 'no model';
  }

  /** A test may tell apart what the ontology cannot. */
  private conventionsFor({ part }: Problem, { component, assumptions, preferences }: Scope): Literal[] {
    const { kb } = this;
    const isPlain = assumptions.length + preferences.length === 0 && !kb.hasNominals && component.names.length > 1;
    if (!isPlain || !kb.settings.uses('precedence')) return [];
    return (this.interchangeable ??= interchangeableClasses(kb, this.terminology)).map((group) =>
      part.precedence(group, tightestAmong(component, 2 * group.length)),
    );
  }

  /**
   * Only the individuals that concepts or the test name, if there are others. Each element multiplies the cases of a
   * refutation, and most refutations have no need of the others.
   */
  private coreOf(scope: Scope): Scope | undefined {
    const { component, visible, assumptions } = scope;
    const kept = new Set([...visible, ...assumptions.map(([individual]) => individual)]);
    if (component.names.every((name) => kept.has(name)) || !this.kb.settings.uses('named-core')) return undefined;
    const key = `core ${[...kept]}`;
    return { ...scope, key, component: restricted(component, kept), preferences: [], isCore: true };
  }

  private *solveWithRosters(scope: Scope): Task<Problem | Failure> {
    const { kb, shared } = this;
    const { assumptions, preferences, isCore } = scope;
    const like = isCore ? undefined : this.first;
    for (let { rosters } = this, stage = 0; ; stage++) {
      const problem = this.problemFor(scope, rosters);
      if (stage % STAGES_PER_CAUTIOUS_TRY === 0) {
        if (yield* problem.solve(assumptions, preferences, true, like)) {
          if (!isCore && assumptions.length === 0 && kb.settings.uses('model-reuse'))
            this.first ??= problem.part.sketch();
          if (!isCore) this.rosters = rosters;
          return problem;
        }
        if (!problem.wasTooCautious) return 'no model';
      }
      if (!(yield* problem.solve(assumptions, preferences, false, like))) return 'no model';
      const [overrun] = yield* overrunsIn(problem.customers, kb.roles, shared.pace);
      if (!overrun) return problem;
      const start = rosters.flatMap(({ members }) => members).length;
      const end = start + kb.concepts.cardinality(overrun.limit);
      if (end > MAX_SPARES) return 'unknown';
      while (this.spares.length < end) this.spares.push(kb.individuals.fresh());
      const owner = problem.part.individuals[overrun.place];
      rosters = [...rosters, { owner, limit: overrun.limit, members: this.spares.slice(start, end) }];
    }
  }

  private problemFor(
    { key, component, isWhole, mayEquate, visible }: Scope,
    rosters: readonly Roster[],
    apart = this.shared.isolated,
  ): Problem {
    const { shared, problems } = this;
    const rosterKey = rosters.map(({ owner, limit }) => `${owner}:${limit}`).join();
    const name = `${key} ${rosterKey} ${apart === this.loose} ${mayEquate}`;
    let problem = problems.get(name);
    if (!problem) {
      const part = new NamedPart(shared, component, visible, rosters, mayEquate);
      problem = new Problem(part, isWhole ? this.spaceAround(part, rosterKey) : apart, shared);
    }
    return keepAsNewest(problems, name, problem);
  }

  /** Problems that differ only in what unnamed elements cannot see share their states. */
  private spaceAround({ visible, rosters }: NamedPart, rosterKey: string): StateSpace {
    const name = `${visible} ${rosterKey}`;
    const space = this.spaces.get(name) ?? new StateSpace(this.shared, Reach.Connected, visible, rosters);
    return keepAsNewest(this.spaces, name, space);
  }

  private statedVisible(): ReadonlySet<IndividualId> {
    const { individuals, schemas } = this.kb;
    return schemas.list.length > 0 ? new Set(this.components.keys()) : individuals.inConcepts;
  }

  private *solveAll(scopes: readonly Scope[]): Task<Solution | Failure> {
    const solution = new Map<IndividualId, Problem>();
    for (const scope of scopes) {
      const problem = scope.component.names.length > MAX_NAMES ? 'unknown' : yield* this.solve(scope);
      if (typeof problem === 'string') return problem;
      for (const name of scope.component.names) solution.set(name, problem);
    }
    return solution;
  }
}
