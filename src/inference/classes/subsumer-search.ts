/**
 * Finds a class's subsumers with the tableau. A first model shows known and possible ones. Further models, with as few
 * of the possible as can be, settle those.
 *
 * A class that some model of C lacks is no subsumer, and one that rests on no choice is (Glimm et al. 2012, known and
 * possible subsumers).
 */

import type { ClassId } from '../../knowledge-base/classes.js';
import { Kind } from '../../knowledge-base/concepts.js';
import { not } from '../../knowledge-base/ids.js';
import type { Assertion } from '../../knowledge-base/test.js';
import type { Task } from '../../owl/task.js';
import type { Engine } from '../engine.js';
import type { Model, Types } from '../models/model.js';
import type { GuessedTypes } from './guessed-types.js';
import type { Subsumers } from './hierarchy.js';
import { Sightings } from './sightings.js';
import { TestPlan } from './test-plan.js';

const MANY = 8;
/** Preferences against more classes than this tend to conflict, and a plain model rules out most of them. */
const MANY_CANDIDATES = 16;
/** How many plain counterexamples in a row may fail to make progress. */
const STRIKES = 2;
/** The clashes among preferences can grow with the square of their number. */
const MAX_PREFERENCES = 8;
const PROGRESS = 0.7;

/** A class that saturation could not settle, with what it found: sure subsumers, and lazily unfolded candidates. */
export interface Marked extends Types {
  readonly id: ClassId;
}

export class SubsumerSearch {
  /** For each class that its own models alone have settled, the others that held by a choice in one of them. */
  readonly chosen = new Map<ClassId, Set<ClassId>>();
  private readonly sightings = new Sightings();
  private readonly plan: TestPlan | undefined;
  /** For the class being settled. */
  private isBulk: boolean;

  constructor(
    private readonly engine: Engine,
    /** Is both read and added to. */
    private readonly subsumers: Subsumers,
    private readonly guessed?: GuessedTypes,
  ) {
    this.isBulk = engine.kb.settings.uses('bulk-tests');
    this.plan = this.isBulk && engine.kb.settings.uses('timed-tests') ? new TestPlan() : undefined;
  }

  *settle(marked: Marked): Task<void> {
    const start = Date.now();
    if (this.plan) this.isBulk = this.plan.usesPreferences(marked.possible.length);
    const lacked = this.sightings.takeLacked(marked.id);
    yield* this.search(marked, lacked);
    // Sightings keep what an instance lacked, and forget what else it had.
    if (lacked.size > 0 || this.sightings.commonTo(marked.id)) this.chosen.delete(marked.id);
    this.plan?.record(marked.possible.length, this.isBulk, Date.now() - start);
  }

  private *search({ id, known: sure, possible: candidates }: Marked, lacked: ReadonlySet<ClassId>): Task<void> {
    const { subsumers } = this;
    const known = new Set(sure);
    const learn = (found: readonly ClassId[]): void => {
      for (const each of found) {
        if (known.has(each)) continue;
        known.add(each);
        for (const above of subsumers.of(each)) known.add(above);
      }
    };
    const isOpen = (each: ClassId): boolean =>
      !known.has(each) &&
      !lacked.has(each) &&
      !subsumers.isUnsatisfiable(each) &&
      (this.sightings.commonTo(id)?.has(each) ?? true);
    const open = candidates.filter(isOpen);
    const avoided = open.length > MANY_CANDIDATES || !this.isBulk ? [] : open;
    const first = yield* this.firstModel(id, avoided, open.length === 0);
    if (!first) return subsumers.set(id, undefined);
    learn(first.known);
    let possible = first.possible.filter(isOpen);
    if (possible.length === 0) return subsumers.set(id, [...known]);
    const narrow = (types: Types): void => {
      const held = new Set([...types.possible, ...types.known]);
      possible = possible.filter((each) => held.has(each) && isOpen(each));
    };
    const peers = possible.length > MANY_CANDIDATES ? first.possible.filter((each) => this.isPeer(each, id)) : [];
    const model = (unwanted: readonly ClassId[], denied?: ClassId): Task<Types | undefined> =>
      this.model(id, this.isBulk ? unwanted.filter(isOpen) : [], denied, possible, peers);
    function* test(next: ClassId, unwanted: readonly ClassId[]): Task<void> {
      if (!isOpen(next)) return;
      const counterexample = yield* model(unwanted, next);
      if (counterexample) narrow(counterexample);
      else learn([next]);
    }
    // Many possible subsumers are often the by-product of one choice, and a plain counterexample then clears most.
    for (let strikes = 0; possible.length > MANY && strikes < STRIKES;) {
      const before = possible.length;
      yield* test(possible.pop()!, []);
      strikes = possible.length < before * PROGRESS ? 0 : strikes + 1;
    }
    while (possible.length > 0) {
      const batch = possible.slice(-MAX_PREFERENCES);
      if (this.isBulk && batch.length > 1 && batch.some((each) => !avoided.includes(each))) {
        const types = (yield* model(batch))!;
        learn(types.known);
        narrow(types);
      }
      const isInBatch = (each: ClassId): boolean => batch.includes(each);
      while (isInBatch(possible.at(-1)!))
        yield* test(possible.pop()!, possible.slice(-MAX_PREFERENCES).filter(isInBatch));
    }
    subsumers.set(id, [...known]);
  }

  private *firstModel(id: ClassId, unwanted: readonly ClassId[], mayGuess: boolean): Task<Types | undefined> {
    const guessed = mayGuess && this.guessed ? yield* this.guessed.find(id) : undefined;
    const common = this.sightings.commonTo(id);
    if (!guessed) return common ? { known: [], possible: [...common] } : yield* this.model(id, unwanted);
    this.noteChosen(id, guessed.possible);
    return guessed;
  }

  /**
   * The types of an instance of the class that is no instance of `denied`, nor, where it can help it, of `unwanted`.
   * Lazily unfolded classes outside `asked` may be missing.
   */
  private *model(
    id: ClassId,
    unwanted: readonly ClassId[],
    denied?: ClassId,
    asked?: readonly ClassId[],
    peers: readonly ClassId[] = [],
  ): Task<Types | undefined> {
    const { portfolio, probe, kb } = this.engine;
    const denial = (each: ClassId): Assertion => [probe, not(kb.classes.concepts[each])];
    const assumptions: Assertion[] = [[probe, kb.classes.concepts[id]]];
    if (denied !== undefined) assumptions.push(denial(denied));
    const model = yield* portfolio.run({ assumptions, preferences: unwanted.map(denial) });
    if (!model) return undefined;
    const read = asked && !kb.classes.candidates.isEmpty ? new Set(asked) : undefined;
    const types = model.typesOf(probe, read);
    if (kb.settings.uses('bystanders')) this.observe(model, types, read);
    if (peers.length > 0 && model.instanceOf) {
      const held = new Set(types.known.concat(types.possible));
      const missing = asked!.filter((each) => !held.has(each)).concat(denied ?? []);
      if (missing.length > 0) this.sightings.addLack(model.instanceOf(probe, peers), missing);
    }
    this.noteChosen(id, types.possible);
    // What follows from a denial is known in that model alone.
    if (denied !== undefined) this.noteChosen(id, types.known);
    return types;
  }

  /**
   * Whether another class is lazily unfolded and still to be settled. Those defined by what they lack hold in most models
   * of each other, so one counterexample serves many.
   */
  private isPeer(other: ClassId, id: ClassId): boolean {
    const { concepts, classes, settings } = this.engine.kb;
    const isLazy = concepts.kind(classes.concepts[other]) !== Kind.Atom;
    return isLazy && other !== id && !this.subsumers.isSettled(other) && settings.uses('bystanders');
  }

  private noteChosen(id: ClassId, types: readonly ClassId[]): void {
    const chosen = this.chosen.get(id) ?? this.chosen.set(id, new Set()).get(id)!;
    for (const each of types) chosen.add(each);
  }

  /** `read` has the lazily unfolded classes that the probe's types cover, unless they cover all. */
  private observe(model: Model, probe: Types, read: ReadonlySet<ClassId> | undefined): void {
    const { sightings, subsumers } = this;
    const { concepts, classes } = this.engine.kb;
    const heldBy = ({ known, possible }: Types): Set<ClassId> => new Set(known.concat(possible));
    if (model.bystanders) return model.bystanders().forEach((each) => sightings.add(each.known, heldBy(each)));
    const isAtom = (id: ClassId): boolean => concepts.kind(classes.concepts[id]) === Kind.Atom;
    const chosen = probe.possible.filter((id) => isAtom(id) && !subsumers.isSettled(id));
    if (chosen.length === 0) return;
    const held = heldBy(probe);
    if (!read) return sightings.add(chosen, held);
    for (const id of chosen) sightings.narrow(id, (each) => held.has(each) || !(isAtom(each) || read.has(each)));
  }
}
