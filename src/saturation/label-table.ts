/**
 * The labels that individuals can be sure to have, and the steps between them. Large data has few, so nearly every step
 * is one look-up (abstraction refinement: Glimm, Kazakov, Liebig, Tran and Vialard 2014).
 */

import { Scratch, sortUnique } from '../collections/arrays.js';
import { Interner } from '../collections/interner.js';
import { Kind } from '../knowledge-base/concepts.js';
import { BOTTOM, type ConceptId, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { NO_PUSHES, type PushSet } from './pushes.js';
import type { Saturation } from './saturation.js';

/** A sure label has only the domains of such a fact, as each value would make a label of its own. */
export function isValueFact(concept: ConceptId, { concepts }: KnowledgeBase): boolean {
  return concepts.kind(concept) === Kind.Some && concepts.kind(concepts.filler(concept)) === Kind.Value;
}

export class SureLabel {
  readonly afterConcept = new Map<ConceptId, SureLabel>();
  readonly afterPushes = new Map<PushSet, SureLabel>();
  /** By the role of an edge that leaves the individual. */
  readonly afterDomains: (SureLabel | undefined)[];
  readonly pushed: (PushSet | undefined)[];
  readonly limits: (readonly ConceptId[] | undefined)[];
  readonly isUnsatisfiable: boolean;

  constructor(
    readonly id: number,
    /** It implies all the rest. */
    readonly core: readonly ConceptId[],
    readonly concepts: readonly ConceptId[],
    /** Those of them that are a `≤`. */
    readonly allLimits: readonly ConceptId[],
    roleCount: number,
  ) {
    this.afterDomains = new Array(roleCount);
    this.pushed = new Array(roleCount);
    this.limits = new Array(roleCount);
    this.isUnsatisfiable = concepts.includes(BOTTOM);
  }
}

export class LabelTable {
  private readonly ids = new Interner();
  private readonly known: SureLabel[] = [];
  private readonly pushers = new Scratch();

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly saturation: Saturation,
  ) {}

  get size(): number {
    return this.known.length;
  }

  withAll(label: SureLabel, concepts: readonly ConceptId[]): SureLabel {
    const fresh = concepts.filter((concept) => concept !== TOP && !label.concepts.includes(concept));
    return fresh.length === 0 ? label : this.labelOf(label.core.concat(fresh), label.concepts);
  }

  withFact(label: SureLabel, concept: ConceptId): SureLabel {
    let next = label.afterConcept.get(concept);
    if (!next) {
      const { concepts, rules } = this.kb;
      const told = isValueFact(concept, this.kb) ? rules.domainsOf(concepts.role(concept)) : [concept];
      label.afterConcept.set(concept, (next = this.withAll(label, told)));
    }
    return next;
  }

  withDomains(label: SureLabel, role: RoleId): SureLabel {
    return (label.afterDomains[role] ??= this.withAll(label, this.kb.rules.domainsOf(role)));
  }

  /** The target's label, with what the source pushes along an edge between them. */
  withPushes(target: SureLabel, source: SureLabel, role: RoleId): SureLabel {
    const set = (source.pushed[role] ??= this.pushesOf(source, role));
    if (set === NO_PUSHES) return target;
    let next = target.afterPushes.get(set);
    if (!next) target.afterPushes.set(set, (next = this.withAll(target, this.saturation.pushSets.membersOf(set))));
    return next;
  }

  /** The `≤` of a label that count along a role. */
  limitsOf(label: SureLabel, role: RoleId): readonly ConceptId[] {
    return label.limits[role] ?? this.findLimits(label, role);
  }

  /** It keeps the earlier concepts, which a context that was cut short may lack. */
  labelOf(core: readonly ConceptId[], earlier: readonly ConceptId[] = core): SureLabel {
    const { saturation, known, kb } = this;
    const context = saturation.links.contextOfAll(core);
    saturation.allow(Infinity);
    saturation.advance();
    const label = core.concat(earlier);
    const { pool } = saturation;
    for (let at = context.start; at < context.start + context.size; at++) label.push(pool[at]);
    if (context.isUnsatisfiable) label.push(BOTTOM);
    const id = this.ids.intern(sortUnique(label));
    if (id === known.length) {
      const limits = label.filter((concept) => kb.concepts.kind(concept) === Kind.AtMost);
      known.push(new SureLabel(id, core, label, limits, kb.roles.size));
    }
    return known[id];
  }

  private findLimits(label: SureLabel, role: RoleId): readonly ConceptId[] {
    const { concepts, roles } = this.kb;
    return (label.limits[role] = label.allLimits.filter((limit) => roles.isSub(role, concepts.role(limit))));
  }

  private pushesOf({ concepts }: SureLabel, role: RoleId): PushSet {
    if (!this.kb.rules.carriesPushes(role)) return NO_PUSHES;
    const { pushers } = this;
    pushers.size = 0;
    for (let i = 0; i < concepts.length; i++) pushers.push(concepts[i]);
    return this.saturation.pushSets.of(pushers, role);
  }
}
