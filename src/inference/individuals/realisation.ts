/**
 * Realisation. One model shows every type that an individual can be entailed to have; those that rest on a choice go to
 * `instance-tests.ts`.
 */

import { sortUnique } from '../../collections/arrays.js';
import { Interner } from '../../collections/interner.js';
import type { ClassId } from '../../knowledge-base/classes.js';
import type { IndividualId } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { Iri } from '../../owl/model.js';
import type { Task } from '../../owl/task.js';
import type { IndividualTypes, Realisation } from '../answers.js';
import { compareText, type Taxonomy } from '../classes/hierarchy.js';
import type { Engine } from '../engine.js';
import { InstanceTests, type PossibleInstance } from './instance-tests.js';
import { twinsAmong } from './twins.js';

/** How many individuals are read between two chances to stop. */
const SLICE = 4096;
/** So many assertions can be searched for twins in the time that one candidate's test takes. */
const ASSERTIONS_PER_CANDIDATE = 50;

export interface PossibleType extends PossibleInstance {
  readonly type: ClassId;
}

/** In alphabetical order. */
export function namedIndividuals({ individuals }: KnowledgeBase): IndividualId[] {
  const named: IndividualId[] = [];
  for (let individual = 0; individual < individuals.statedCount; individual++) {
    if (individuals.isNamed(individual)) named.push(individual);
  }
  return named.sort((a, b) => compareText(individuals.iris[a]!, individuals.iris[b]!));
}

/** Sets of classes closed under subsumption, numbered, since most individuals share theirs with many others. */
export class TypeSets {
  private readonly seeds = new Interner();
  readonly sets: ClassId[][] = [];
  private readonly places: Omit<IndividualTypes, 'individual'>[] = [];

  constructor(readonly taxonomy: Taxonomy) {}

  closureOf(types: ClassId[]): number {
    const id = this.seeds.intern(sortUnique(types));
    if (id === this.sets.length) {
      const { subsumers } = this.taxonomy;
      const all = new Set<ClassId>();
      for (const type of types) for (let i = subsumers.count(type); i-- > 0;) all.add(subsumers.at(type, i));
      this.sets.push([...all]);
    }
    return id;
  }

  with(set: number, type: ClassId): number {
    return this.closureOf([...this.sets[set], type]);
  }

  place(individual: Iri, set: number): IndividualTypes {
    const { taxonomy, sets } = this;
    const { direct, all } = (this.places[set] ??= {
      direct: taxonomy.lowest(sets[set]),
      all: taxonomy.groupsOf(sets[set]),
    });
    return { individual, direct, all };
  }
}

/** Reads the types off the ontology's model, and tests those that rest on a choice. */
export function* realize(engine: Engine, taxonomy: Taxonomy): Task<Realisation> {
  const { kb, portfolio } = engine;
  const named = namedIndividuals(kb);
  const typeSets = new TypeSets(taxonomy);
  const setOf = new Int32Array(kb.individuals.iris.length);
  const model = (yield* portfolio.findModel())!;
  const candidates: PossibleType[] = [];
  // Equal individuals share their types, and their label has all their names, so it is read once.
  const leaders = new Int32Array(setOf.length).map((_, individual) => individual);
  const isRead = new Uint8Array(setOf.length);
  const read = (name: IndividualId): void => {
    const leader = model.leaderOf?.(name) ?? name;
    const individual = leader < kb.individuals.statedCount ? (leaders[name] = leader) : name;
    if (isRead[individual]) return;
    isRead[individual] = 1;
    const { known, possible } = model.typesOf(individual);
    const sure = typeSets.sets[(setOf[individual] = typeSets.closureOf(known))];
    if (possible.length === 0) return;
    for (const each of possibleTypes(kb, typeSets, individual, sure, possible)) candidates.push(each);
  };
  for (let done = 0; done < named.length; done += SLICE) {
    engine.report({ phase: 'reading types', done, total: named.length });
    named.slice(done, done + SLICE).forEach(read);
    yield;
  }
  return yield* placeAll(engine, typeSets, named, setOf, candidates, leaders);
}

/** Those of a model's types that are not sure, and that the model has all the subsumers of. */
export function possibleTypes(
  { classes }: KnowledgeBase,
  typeSets: TypeSets,
  individual: IndividualId,
  sure: readonly ClassId[],
  possible: readonly ClassId[],
): PossibleType[] {
  const { subsumers } = typeSets.taxonomy;
  const mayHold = (type: ClassId): boolean => sure.includes(type) || possible.includes(type);
  return possible
    .filter((type) => !sure.includes(type) && !subsumers.isUnsatisfiable(type) && subsumers.of(type).every(mayHold))
    .map((type) => ({ individual, type, concept: classes.concepts[type] }));
}

/** Gives each individual its set of sure types, and those of the candidates that are entailed. */
export function* placeAll(
  engine: Engine,
  typeSets: TypeSets,
  named: readonly IndividualId[],
  setOf: Int32Array,
  candidates: readonly PossibleType[],
  /** By individual, the one whose types it has. */
  leaders?: Int32Array,
): Task<Realisation> {
  const { kb } = engine;
  const seeksTwins = kb.settings.uses('twins') && candidates.length * ASSERTIONS_PER_CANDIDATE > kb.assertions.size;
  const twins = seeksTwins ? twinsAmong(kb, new Set(candidates.map(({ individual }) => individual))) : undefined;
  const own = twins ? candidates.filter(({ individual }) => !twins.has(individual)) : candidates;
  const entailed = own.length > 0 ? yield* InstanceTests.entailed(engine, own, 'realising') : [];
  const gains = new Map<IndividualId, ClassId[]>();
  for (const { individual, type } of entailed) if (!gains.get(individual)?.push(type)) gains.set(individual, [type]);
  for (const [individual, types] of gains)
    setOf[individual] = typeSets.closureOf(types.concat(typeSets.sets[setOf[individual]]));
  for (const [twin, first] of twins ?? []) setOf[twin] = setOf[first];
  const types = named.map((individual) =>
    typeSets.place(kb.individuals.iris[individual]!, setOf[leaders ? leaders[individual] : individual]),
  );
  return { hierarchy: typeSets.taxonomy.hierarchy, types };
}
