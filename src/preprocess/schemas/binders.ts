/**
 * Absorbs the conditions of one schema: binders start bindings at named nodes, pushes carry them along edges and
 * automata, and joins combine them at conjunctions.
 *
 * With backward chaining, a first wave of plain triggers finds where the condition holds if each variable may be any
 * name, and a second one, the demand, runs from there back to the binders. Bindings start nowhere else.
 *
 * A binding reaches the last step wherever the condition holds for it, so grounding the rest for those bindings alone
 * does all that grounding upfront would (Steigmiller, Glimm and Liebig 2013, §4.1; backward chaining is in §5).
 */

import { Kind } from '../../knowledge-base/concepts.js';
import { type ConceptId, TOP } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import { FROM_ANYWHERE } from '../../knowledge-base/roles.js';
import { NO_VARIABLE, type Schema } from '../../knowledge-base/schemas.js';
import type { Triggers } from '../absorption/triggers.js';

/** A step that holds for the bindings under which a condition may hold; exactly those, if it is absorbable. */
export interface Source {
  readonly step: ConceptId;
  /** The variables that every binding has. Under ⊔ some have more; one that is left unbound may take any value. */
  readonly bound: readonly number[];
}

export class Binders {
  private readonly chainsBackward: boolean;

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly triggers: Triggers,
    private readonly schema: Schema,
  ) {
    this.chainsBackward = kb.settings.uses('backward-chaining');
  }

  /**
   * Undefined if no binder can reach any variable. `needed` are the variables that matter outside the condition. The
   * demand for a conjunct has the conjunct's trigger in it already.
   */
  sourceOf(
    condition: ConceptId,
    needed: readonly number[],
    demand: ConceptId = TOP,
    isConjunct = false,
  ): Source | undefined {
    const { concepts } = this.kb;
    if (!this.hasBinders(condition)) return undefined;
    const demands = [demand, this.chainsBackward && !isConjunct ? this.triggers.of(condition) : TOP];
    switch (concepts.kind(condition)) {
      case Kind.Variable:
        return this.binder(concepts.index(condition), [demand, this.kb.named]);
      case Kind.Tuple: {
        const step = concepts.freshAtom();
        this.kb.schemas.addReader({ schema: this.schema, pattern: condition, step });
        return { step, bound: this.kb.substitution.variablesOf(condition) };
      }
      case Kind.And:
        return this.ofConjunction(concepts.operands(condition), needed, this.triggers.allOf(demands));
      case Kind.Or:
        return this.ofDisjunction(concepts.operands(condition), needed, demand);
      default:
        return this.ofExistential(condition, needed, this.triggers.allOf(demands));
    }
  }

  /** The variables that binders reach in a condition. */
  reachable(condition: ConceptId): readonly number[] {
    const { concepts } = this.kb;
    if (!concepts.isOpen(condition)) return [];
    const kind = concepts.kind(condition);
    if (kind === Kind.Variable || kind === Kind.Tuple) return this.kb.substitution.variablesOf(condition);
    if (kind !== Kind.And && kind !== Kind.Or && kind !== Kind.Some && kind !== Kind.AtLeast) return [];
    return concepts.parts(condition).flatMap((part) => this.reachable(part));
  }

  private hasBinders(condition: ConceptId): boolean {
    return this.reachable(condition).length > 0;
  }

  private binder(variable: number, triggers: readonly ConceptId[]): Source {
    const step = this.kb.concepts.freshAtom();
    this.triggers.imply(triggers, this.kb.schemas.addBinder({ schema: this.schema, variable, step }));
    return { step, bound: variable === NO_VARIABLE ? [] : [variable] };
  }

  private ofExistential(condition: ConceptId, needed: readonly number[], demand: ConceptId): Source | undefined {
    const { concepts, roles, schemas } = this.kb;
    const role = concepts.role(condition);
    const filler = concepts.filler(condition);
    let inner: Source | undefined;
    if (roles.isData(role)) {
      const variable = concepts.index(filler);
      inner = { step: concepts.freshAtom(), bound: [variable] };
      const binder = schemas.addBinder({ schema: this.schema, variable, step: inner.step });
      this.triggers.imply([demand], concepts.all(role, binder));
    } else if (demand === TOP || role === FROM_ANYWHERE) {
      inner = this.sourceOf(filler, needed);
    } else {
      const further = concepts.freshAtom();
      this.triggers.imply([demand], concepts.all(role, further));
      inner = this.sourceOf(filler, needed, further);
    }
    if (!inner) return undefined;
    const step = concepts.freshAtom();
    this.triggers.sendBack(inner.step, role, step);
    return { step, bound: inner.bound };
  }

  private ofDisjunction(operands: readonly ConceptId[], needed: readonly number[], demand: ConceptId): Source {
    const sources = operands.map(
      (operand) =>
        this.sourceOf(operand, needed, demand) ?? this.binder(NO_VARIABLE, [demand, this.triggers.of(operand)]),
    );
    const step = this.kb.concepts.freshAtom();
    for (const source of sources) this.kb.rules.addUnary(source.step, step);
    return {
      step,
      bound: sources[0].bound.filter((variable) => sources.every(({ bound }) => bound.includes(variable))),
    };
  }

  private ofConjunction(operands: readonly ConceptId[], needed: readonly number[], demand: ConceptId): Source {
    const { concepts } = this.kb;
    const open = this.inJoinOrder(operands.filter((operand) => this.hasBinders(operand)));
    const tests = operands.filter((operand) => !open.includes(operand)).map((operand) => this.triggers.of(operand));
    const variablesOf = (some: readonly ConceptId[]): number[] => some.flatMap((operand) => this.reachable(operand));
    // A binder on this very node can wait for the tests itself. Otherwise they join in as the empty binding.
    const local = open.find((operand) => concepts.kind(operand) === Kind.Variable);
    const sources = open.flatMap((operand) => {
      if (operand === local)
        return this.binder(concepts.index(operand), this.chainsBackward ? [demand] : [this.kb.named, ...tests, demand]);
      const others = variablesOf(open.filter((other) => other !== operand));
      return this.sourceOf(operand, [...needed, ...others], demand, true) ?? [];
    });
    // A data value is bound only on the demand of its one owner, which has passed the tests.
    const isTested =
      local !== undefined ||
      (this.chainsBackward &&
        open.some((operand) => concepts.kind(operand) === Kind.Some && this.kb.roles.isData(concepts.role(operand))));
    if (!isTested && tests.some((test) => test !== TOP)) {
      sources.push(this.binder(NO_VARIABLE, this.chainsBackward ? [demand] : [demand, ...tests]));
    }
    return sources.reduce((left, right, position) =>
      this.join(left, right, [...needed, ...variablesOf(open.slice(position + 1))]),
    );
  }

  /** Next comes the operand that shares most variables with those before it, since that join filters most. */
  private inJoinOrder(operands: readonly ConceptId[]): ConceptId[] {
    const ordered: ConceptId[] = [];
    const waiting = new Set(operands);
    const seen = new Set<number>();
    const merit = (operand: ConceptId): number => {
      const variables = [...new Set(this.reachable(operand))];
      const shared = variables.filter((variable) => seen.has(variable)).length;
      if (seen.size === 0) return variables.length;
      return shared === variables.length ? Infinity : shared - variables.length / 100;
    };
    while (waiting.size > 0) {
      const next = [...waiting].reduce((best, operand) => (merit(operand) > merit(best) ? operand : best));
      waiting.delete(next);
      ordered.push(next);
      for (const variable of this.reachable(next)) seen.add(variable);
    }
    return ordered;
  }

  private join(left: Source, right: Source, needed: readonly number[]): Source {
    const { concepts, schemas } = this.kb;
    const result = concepts.freshAtom();
    const key = left.bound.filter((variable) => right.bound.includes(variable));
    const shared = { kind: 'join', schema: this.schema, result, key, keep: [...new Set(needed)] } as const;
    schemas.setConsumer(left.step, { ...shared, other: right.step });
    schemas.setConsumer(right.step, { ...shared, other: left.step });
    return {
      step: result,
      bound: shared.keep.filter((each) => left.bound.includes(each) || right.bound.includes(each)),
    };
  }
}
