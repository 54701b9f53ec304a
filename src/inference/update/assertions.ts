/**
 * Realises an ontology again after its assertions have changed, from the bounds alone. If nothing was removed, every
 * earlier type counts as sure too.
 */

import type { Iri } from '../../owl/model.js';
import type { Task } from '../../owl/task.js';
import type { IndividualTypes, Realisation } from '../answers.js';
import type { Bounds } from '../bounds/bounds.js';
import { compareText, type Taxonomy } from '../classes/hierarchy.js';
import type { PossibleType } from '../individuals/realisation.js';
import { AssertionEdits, isPlainAssertion } from './assertion-edits.js';
import type { Change } from './change.js';

interface Earlier {
  readonly taxonomy: Taxonomy;
  readonly realisation: Realisation;
}

/**
 * With a result, the ontology is consistent and has the same taxonomy. The engine's assertions are edited in any case,
 * so it is then good only for these bounds.
 */
export function* followAssertions(
  bounds: Bounds,
  earlier: Earlier,
  change: Change,
  lostIndividuals: ReadonlySet<Iri>,
): Task<Realisation | undefined> {
  const { taxonomy, realisation } = earlier;
  const { compiled, statedRoleCount, kb } = bounds.engine;
  if (kb.concepts.hasVariables || !taxonomy.iris.every((iri, id) => kb.classes.iris[id] === iri)) return undefined;
  const edits = new AssertionEdits(compiled, statedRoleCount);
  if (!change.removed.every((axiom) => isPlainAssertion(axiom) && edits.remove(axiom))) return undefined;
  if (!change.added.every((axiom) => isPlainAssertion(axiom) && edits.add(axiom))) return undefined;
  const hasGrown = yield* bounds.follow(edits.added, edits.removed);
  let gap = hasGrown ? yield* knownGap(bounds, earlier, change) : undefined;
  gap ??= (yield* bounds.summarise()) ? yield* knownGap(bounds, earlier, change) : undefined;
  if (!gap) return undefined;

  const types = realisation.types.slice();
  const { named, iris } = kb.individuals;
  const due = bounds.doubtful ?? [
    ...types.map(({ individual }) => named.get(individual)!),
    ...edits.added.individuals(),
  ];
  const sets = new Map([...due].map((individual) => [individual, bounds.sureTypesOf(individual)]));
  for (const { individual, type } of gap)
    sets.set(individual, bounds.types.with(sets.get(individual) ?? bounds.sureTypesOf(individual), type));
  const newcomers = new Set(edits.added.individuals());
  for (const [individual, set] of sets) {
    const iri = iris[individual];
    if (iri === undefined) continue;
    const position = positionOf(iri, types);
    const isListed = types[position]?.individual === iri;
    if (isListed) types[position] = bounds.types.place(iri, set);
    else if (newcomers.has(individual)) types.splice(position, 0, bounds.types.place(iri, set));
  }
  bounds.doubtful = new Set(gap.map(({ individual }) => individual));
  const kept = lostIndividuals.size > 0 ? types.filter(({ individual }) => !lostIndividuals.has(individual)) : types;
  return { hierarchy: taxonomy.hierarchy, types: kept };
}

/** What lies between the bounds, if the taxonomy is the same and all of that was entailed before and still is. */
function* knownGap(
  bounds: Bounds,
  { taxonomy, realisation: { types } }: Earlier,
  { added, removed }: Change,
): Task<PossibleType[] | undefined> {
  const { kb } = bounds.engine;
  if (kb.hasNominals) {
    if (added.length > 0 && !(yield* bounds.allThatMayHold())?.subsumers.equals(taxonomy.subsumers)) return undefined;
    if (removed.length > 0 && !(yield* bounds.allThatIsSure())?.subsumers.equals(taxonomy.subsumers)) return undefined;
  }
  const wasEntailed = ({ individual, type }: PossibleType): boolean => {
    const iri = kb.individuals.iris[individual]!;
    const entry = types[positionOf(iri, types)];
    return removed.length === 0 && entry?.individual === iri && entry.all.includes(taxonomy.groups[type]);
  };
  const gap = yield* bounds.gap(taxonomy);
  return gap?.every(wasEntailed) ? gap : undefined;
}

/** Where an individual is, or belongs. */
function positionOf(individual: Iri, sorted: readonly IndividualTypes[]): number {
  let low = 0;
  for (let high = sorted.length; low < high;) {
    const middle = (low + high) >> 1;
    if (compareText(sorted[middle].individual, individual) < 0) low = middle + 1;
    else high = middle;
  }
  return low;
}
