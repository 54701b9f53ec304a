/** Makes the reasoner for a changed ontology out of the one for the last version, with as much of its work as holds. */

import type { Axiom } from '../../owl/model.js';
import { isLogical } from '../../owl/signature.js';
import type { Task } from '../../owl/task.js';
import { amend, isAmendable } from '../../preprocess/amendment.js';
import { finish, revise } from '../../saturation/revision.js';
import { Bounds } from '../bounds/bounds.js';
import type { Engine } from '../engine.js';
import type { Reasoner, Work } from '../reasoner.js';
import { isPlainAssertion } from './assertion-edits.js';
import { followAssertions } from './assertions.js';
import type { Change } from './change.js';
import { namesLostBy } from './lost-names.js';

/** Amendments leave unused concepts and contexts behind, so now and then the ontology is compiled anew. */
const MAX_AMENDMENTS = 1000;
/** With more edits than this, and than a tenth of the ontology, starting again is quicker. */
const FEW_EDITS = 100;
const MAX_EDITS = 2000;

const amendmentCounts = new WeakMap<Engine, number>();

/** The old reasoner still answers for the old version, whether this succeeds or not. Its options must be revisable. */
export function* update(old: Reasoner, { axioms, ...edits }: Change): Task<Reasoner> {
  const [added, removed] = [edits.added.filter(bearsOnAnswers), edits.removed.filter(bearsOnAnswers)];
  const change = { axioms, added, removed };
  const work = old.handOver();
  const { settings, needsUniversalRole, engine, taxonomy, realisation } = work;
  const count = added.length + removed.length;
  const follow = (kept: Partial<Work>): Task<Reasoner> =>
    old.successor(axioms, { settings, needsUniversalRole, ...kept });
  if (!settings.uses('incremental') || count > Math.min(MAX_EDITS, Math.max(FEW_EDITS, axioms.length / 10)))
    return yield* follow({});
  if (count === 0) return yield* follow(work);

  const lost = namesLostBy(removed, axioms);
  if (lost.some(({ kind }) => kind !== 'NamedIndividual')) return yield* follow({});
  if (added.every(isPlainAssertion) && removed.every(isPlainAssertion)) {
    const bounds = work.bounds ?? (engine?.saturation && new Bounds(engine));
    if (!bounds || !taxonomy || !realisation) return yield* follow({});
    const gone = new Set(lost.map(({ iri }) => iri));
    const next = yield* followAssertions(bounds, { taxonomy, realisation }, change, gone);
    if (next) return yield* follow({ consistency: true, taxonomy, realisation: next, bounds });
  } else if (engine && lost.length === 0 && (yield* amendEngine(engine, change))) {
    return yield* follow({ engine });
  }
  return yield* follow({});
}

function bearsOnAnswers(axiom: Axiom): boolean {
  return isLogical(axiom) || (axiom.kind === 'Declaration' && axiom.entity.kind !== 'AnnotationProperty');
}

/** If it fails, the engine is of no further use. */
function* amendEngine(engine: Engine, { added, removed }: Change): Task<boolean> {
  const { kb, saturation, statedRoleCount } = engine;
  const count = (amendmentCounts.get(engine) ?? 0) + 1;
  amendmentCounts.set(engine, count);
  if (count > MAX_AMENDMENTS || !saturation?.isRevisable) return false;
  if (![...added, ...removed].every((axiom) => isAmendable(axiom, kb, statedRoleCount))) return false;
  yield* finish(saturation);
  const amendment = amend(engine.compiled, added, removed);
  if (!amendment) return false;
  yield* revise(saturation, kb, amendment.removed, amendment.added);
  for (const context of saturation.takeRevised()) {
    const core = saturation.links.coreOf(context);
    if (core.length === 1) for (const id of kb.classes.at.valuesOf(core[0])) engine.classified?.doubtful.add(id);
    // The context of owl:Thing has an empty core. All others have its label, so they have changed too.
    if (core.length === 0) engine.classified = undefined;
  }
  engine.search = undefined;
  return true;
}
