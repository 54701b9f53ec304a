/**
 * Answers for large data from two bounds that are quick to find. The sure labels are entailed; what a model of the
 * summary lacks is not (as in PAGOdA: Zhou, Cuenca Grau, Nenov, Kaminski and Horrocks 2015). Where the bounds do not
 * meet, or take long, there is no answer, and the caller searches the data itself.
 */

import { END } from '../../collections/lists.js';
import type { ClassId } from '../../knowledge-base/classes.js';
import { type IndividualId, TOP } from '../../knowledge-base/ids.js';
import type { Assertions } from '../../knowledge-base/knowledge-base.js';
import { LimitError } from '../../owl/errors.js';
import type { Task } from '../../owl/task.js';
import { ActiveRoles } from '../../saturation/active-roles.js';
import type { SureLabel } from '../../saturation/label-table.js';
import { singletonsIn, Summary } from '../../saturation/summary.js';
import { SureLabels } from '../../saturation/sure-labels.js';
import type { Realisation } from '../answers.js';
import { Classifier } from '../classes/classification.js';
import { type Taxonomy, TOP_ENTITY } from '../classes/hierarchy.js';
import type { Engine } from '../engine.js';
import { namedIndividuals, placeAll, possibleTypes, type PossibleType, TypeSets } from '../individuals/realisation.js';
import { Witnesses } from './witnesses.js';

/** Beyond this, searching the data is no slower. */
const MAX_LABELS = 10_000;
/** How long one question may take, and what each edge of the data adds, in milliseconds. */
const PATIENCE = 500;
const PATIENCE_PER_EDGE = 0.01;

interface Upper {
  readonly summary: Summary;
  readonly witnesses: Witnesses;
}

export class Bounds {
  /** Whose types may differ from those in the last realisation, if these bounds gave it. */
  doubtful: Set<IndividualId> | undefined;
  private sure: SureLabels | undefined;
  /** Set while it is a summary of the assertions, and has a model. */
  private upper: Upper | undefined;
  /** What the summary's core entails. */
  private lowerTaxonomy: Taxonomy | undefined;
  private typeSets: TypeSets | undefined;
  private readonly setOfLabel = new Map<SureLabel, number>();

  /** The engine must have a saturation, and no variables: those range over all names, so none could be left out. */
  constructor(readonly engine: Engine) {}

  counters(): Record<string, number> {
    return {
      'sure labels': this.sure?.table.size ?? 0,
      'groups in the summary': this.upper?.summary.groups.length ?? 0,
    };
  }

  /** A summary has loops and parallel edges that the data lacks, which asymmetric properties and their like forbid. */
  get isPromising(): boolean {
    const { kb } = this.engine;
    const { isGuarded } = new ActiveRoles(kb);
    const { cells, size } = kb.assertions.edges;
    for (let at = isGuarded.includes(1) ? 1 : size; at < size; at += 3) if (isGuarded[cells[at]]) return false;
    return true;
  }

  /** Summarises the assertions, and tells whether they are consistent, if it can. */
  *summarise(): Task<boolean | undefined> {
    const { kb, saturation } = this.engine;
    this.upper = undefined;
    const singletons = singletonsIn(kb);
    if (!singletons) return undefined;
    if (!this.sure) yield* this.attempt((this.sure = new SureLabels(kb, saturation!)).find());
    if (this.sure?.hasClash) return false;
    const summary = this.sure && Summary.of(kb, this.sure, singletons);
    if (!summary) return undefined;
    this.upper = { summary, witnesses: new Witnesses(this.engine, summary) };
    return (yield* this.hasModel()) || undefined;
  }

  /**
   * Takes in edits that the engine's assertions have had. True if the summary could grow to fit them and has a model.
   * A grown summary may say more than a new one would.
   */
  *follow(added: Assertions, removed: Assertions): Task<boolean> {
    const { sure, upper } = this;
    this.upper = undefined;
    const touched = sure && (yield* this.attempt(sure.follow(added, removed)));
    for (const individual of touched ?? []) this.doubtful?.add(individual);
    if (!touched || !upper?.summary.hasSameCore(removed)) this.lowerTaxonomy = undefined;
    if (touched && !sure.hasClash && upper?.summary.follow(touched)) this.upper = upper;
    return yield* this.hasModel();
  }

  /** Only with nominals can assertions bear on the hierarchy. */
  *classify(): Task<Taxonomy | undefined> {
    const upper = yield* this.allThatMayHold();
    if (!upper) return undefined;
    this.engine.classified = this.upper!.witnesses.first.classified;
    const meets = !this.engine.kb.hasNominals || (yield* this.allThatIsSure())?.subsumers.equals(upper.subsumers);
    return meets ? upper : undefined;
  }

  /** A taxonomy with every subsumption that is entailed. */
  allThatMayHold(): Task<Taxonomy | undefined> {
    return this.onSummary(({ witnesses }) => this.taxonomyIn(witnesses.first));
  }

  /** A taxonomy with only subsumptions that are entailed. */
  *allThatIsSure(): Task<Taxonomy | undefined> {
    const { upper, engine } = this;
    return (this.lowerTaxonomy ??= upper && (yield* this.attempt(this.taxonomyIn(engine.over(upper.summary.core())))));
  }

  /** What lies between the bounds is tested on the data. */
  *realize(taxonomy: Taxonomy): Task<Realisation | undefined> {
    const gap = yield* this.gap(taxonomy);
    if (!gap) return undefined;
    const { kb } = this.engine;
    const named = namedIndividuals(kb);
    const setOf = new Int32Array(kb.individuals.statedCount);
    for (const individual of named) setOf[individual] = this.sureTypesOf(individual);
    this.doubtful = new Set(gap.map(({ individual }) => individual));
    // The others were named only by questions.
    const stated = gap.filter(({ individual }) => kb.individuals.isNamed(individual));
    return yield* placeAll(this.engine, this.types, named, setOf, stated);
  }

  /** The types of named individuals that are neither sure nor ruled out. The taxonomy must be the same in every call. */
  *gap(taxonomy: Taxonomy): Task<PossibleType[] | undefined> {
    this.engine.report({ phase: 'reading types', done: 0, total: 0 });
    this.typeSets ??= new TypeSets(taxonomy);
    return yield* this.onSummary((upper) => this.findGap(upper));
  }

  /** This and the next are for after `gap`. */
  get types(): TypeSets {
    return this.typeSets!;
  }

  sureTypesOf(individual: IndividualId): number {
    return this.typesIn(this.sure!.labels[individual]);
  }

  private *hasModel(): Task<boolean> {
    do {
      if (this.upper && !(yield* this.attempt(this.upper.witnesses.model()))) this.upper = undefined;
    } while (this.upper?.summary.wake());
    return this.upper !== undefined;
  }

  /** Work on the summary is done again if it makes more edges matter. */
  private *onSummary<Result>(work: (upper: Upper) => Task<Result>): Task<Result | undefined> {
    while (this.upper) {
      const result = yield* this.attempt(work(this.upper));
      if (!this.upper?.summary.wake()) return result;
      yield* this.hasModel();
    }
    return undefined;
  }

  private taxonomyIn(view: Engine): Task<Taxonomy> {
    view.classified = this.engine.classified;
    return new Classifier(view).classify();
  }

  private *findGap({ summary, witnesses }: Upper): Task<PossibleType[]> {
    const { types, engine } = this;
    const model = (yield* witnesses.model())!;
    const candidates = summary.groups.flatMap(({ representative, label, size }) => {
      if (size === 0) return [];
      const sure = types.sets[this.typesIn(label)];
      const { known, possible } = model.typesOf(representative);
      const held = known.every((type) => sure.includes(type)) ? [] : types.sets[types.closureOf(known)];
      return possibleTypes(engine.kb, types, representative, sure, possible.concat(held));
    });
    yield;
    const open = new Map<IndividualId | undefined, PossibleType[]>();
    for (const each of yield* witnesses.narrow(candidates)) {
      if (!open.get(each.individual)?.push(each)) open.set(each.individual, [each]);
    }
    return [...(open.size > 0 ? engine.kb.individuals.named.values() : [])].flatMap((individual) =>
      (open.get(summary.groupOf(individual)?.representative) ?? []).map((each) => ({ ...each, individual })),
    );
  }

  private typesIn(label: SureLabel): number {
    let set = this.setOfLabel.get(label);
    if (set === undefined) {
      const { at } = this.engine.kb.classes;
      const found: ClassId[] = [TOP_ENTITY, ...at.valuesOf(TOP)];
      for (const concept of label.concepts)
        for (let row = at.first(concept); row !== END; row = at.next(row)) found.push(at.value(row));
      this.setOfLabel.set(label, (set = this.types.closureOf(found)));
    }
    return set;
  }

  /** After a failure the bounds say nothing, until the data is summarised again. */
  private *attempt<Result>(task: Task<Result>): Task<Result | undefined> {
    const deadline = Date.now() + PATIENCE + (PATIENCE_PER_EDGE * this.engine.kb.assertions.edges.size) / 3;
    try {
      for (let step = task.next(); ; step = task.next()) {
        if (step.done) return step.value;
        if (Date.now() > deadline || this.sure!.table.size > MAX_LABELS) break;
        yield;
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
    }
    return (this.sure = this.upper = this.doubtful = undefined);
  }
}
