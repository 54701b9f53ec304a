import type { ClassId } from '../../knowledge-base/classes.js';
import type { ConceptId, IndividualId, RoleId } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';

export interface Types {
  /** The classes that rest on no choice. */
  readonly known: ClassId[];
  /** The other classes that the model does not rule out. */
  readonly possible: ClassId[];
}

export const enum Verdict {
  No,
  Possible,
  Known,
}

/** In place of a role, for "is the same as". */
export const SAME: RoleId = -1;

/** A value is a stated individual's nominal or a data value. It is sure if it rests on no choice. */
export type ValueListener = (role: RoleId, value: ConceptId, isSure: boolean) => void;

/** The values that a data successor may be unable to avoid. With more values left than it has rivals, it can avoid any. */
export function possibleValues(
  { data }: KnowledgeBase,
  set: ConceptId,
  label: Iterable<ConceptId>,
  rivals: number,
): ConceptId[] {
  const values = data.setOf(set);
  const known =
    values.countUpTo(rivals + 2) > rivals + 1 ? [] : Array.from(values.values(), (value) => data.ofValue(value));
  return [...known, ...[...label].filter((concept) => data.opaqueLiterals.has(concept))];
}

/** What a finished model tells about an individual, whichever procedure found it. It lasts until the next test. */
export interface Model {
  verdict(individual: IndividualId, concept: ConceptId): Verdict;
  /** A lazily unfolded class that is not among `asked` may be left out. */
  typesOf(individual: IndividualId, asked?: ReadonlySet<ClassId>): Types;
  /** Those of some classes that the individual is seen to be an instance of in this model, though its label may lack them. */
  instanceOf?(individual: IndividualId, classes: readonly ClassId[]): ClassId[];
  /** An individual that is sure to be the same as this one. The same for all of them, if the procedure can tell. */
  leaderOf?(individual: IndividualId): IndividualId;
  /** The types of elements that no test names, if reading them costs far less than a test. Here `known` is what they have. */
  bystanders?(): Types[];
  /** Tells, perhaps twice, each value that the model gives the individual. The test has sent each marker along its role. */
  readValues(individual: IndividualId, markers: ReadonlyMap<ConceptId, RoleId>, note: ValueListener): void;
  /** Roles that cover all its data values: each has one of them or a superrole. */
  dataRolesOf(individual: IndividualId): RoleId[];
}
