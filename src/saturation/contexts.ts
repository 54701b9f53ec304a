/** The records of saturation: contexts, and the links between them. `saturation.ts` says why they are enough. */

import { BOTTOM, type ConceptId, type RoleId, TOP } from '../knowledge-base/ids.js';

export const enum Status {
  /** Its label may still grow. */
  Open,
  /** Its label, with those of its successors, describes a model. */
  Complete,
  /** Its label is sure, but only a search can tell the rest. */
  Incomplete,
}

/** Stands for every element that has the concepts of its core. */
export class Context {
  status = Status.Open;
  isUnsatisfiable = false;
  isQueued = true;
  /** It has been started again, so its links and its successors' may know already what it tells them. */
  wasReopened = false;
  /** Its successors are to be worked out again once all else is quiet. */
  awaitsRefinement = false;
  hasLimits = false;
  /** Its own label leaves something undecided. */
  needsSearch = false;
  /** It, or one below it, is undecided for another reason than a disjunction. */
  isBeyondGuesses = false;
  /** There were too many contexts to make one that it needs. */
  lacksSuccessor = false;
  /** How many concepts that shape its successors it had when they were last worked out. */
  connectedAt = 0;
  /** The label is a stretch of the saturation's pool. */
  start = 0;
  size = 0;
  capacity = 0;
  /** For a data context, the set that its label leaves. */
  values: ConceptId = TOP;
  /** The links that lead here. */
  links: Link | undefined = undefined;
  /** While it is open, the link for each `∃` and `≥` of the label, in order. */
  successors: Link[] | undefined = undefined;
  /** Those concepts themselves, if any asks for data values or there are doubts. */
  generators: ConceptId[] | undefined = undefined;
  /** The limits that hold only if few enough successors have their qualifiers. */
  doubts: ConceptId[] | undefined = undefined;

  /** Those that started from its label. Only a saturation that may be revised knows them. */
  heirs: Context[] | undefined = undefined;

  constructor(
    readonly id: number,
    readonly isData: boolean,
    /** Concepts that wait to enter the label. */
    public pending: ConceptId[] | undefined,
  ) {}
}

/** The edge from any parent to a context, along all of some roles. */
export class Link {
  /** What the parent gets in return. */
  readonly back: ConceptId[] = [];
  /** If the saturation may be revised, when each of those was found. Zero for what the roles alone give. */
  times: number[] | undefined = undefined;
  /** The contexts to be told when that changes. Finished ones are kept only if the saturation may be revised. */
  parents: Context[] | undefined = undefined;
  /** How much of the child's label has been looked at. */
  scanned = 0;
  /** Set if the child's `≤` may count the parent in a way that `back` does not express. */
  needsSearch = false;
  /** The node that a tableau built last for it. A hint, which each checks against its own graph. */
  built = 0;

  constructor(
    /** Counted from 1. */
    readonly id: number,
    readonly roles: readonly RoleId[],
    readonly child: Context,
    readonly next: Link | undefined,
    /** Whether a Boolean role asks for more roles on this edge, which only the tableau adds. */
    readonly lacksRoles: boolean,
  ) {}

  get isComplete(): boolean {
    return this.child.status === Status.Complete && !this.needsSearch && !this.lacksRoles;
  }

  get isUnsatisfiable(): boolean {
    return this.back.includes(BOTTOM);
  }
}
