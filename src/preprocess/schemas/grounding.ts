/**
 * The three ways to bring in a clause with variables: absorbed into binders (Steigmiller, Glimm and Liebig 2013, §4.1),
 * left open for delayed grounding (Krisnadhi and Hitzler 2012), or grounded upfront, which is its definition.
 */

import { Kind } from '../../knowledge-base/concepts.js';
import { type ConceptId, not, TOP } from '../../knowledge-base/ids.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { OpenClause, Schema } from '../../knowledge-base/schemas.js';
import { UNBOUND } from '../../knowledge-base/substitution.js';
import { LimitError } from '../../owl/errors.js';
import { MAX_GROUND_AXIOMS } from '../../owl/limits.js';
import type { Task } from '../../owl/task.js';
import type { Absorber } from '../absorption/absorber.js';
import type { Triggers } from '../absorption/triggers.js';
import { Binders } from './binders.js';

/** How many groundings are made between two chances to stop. */
const SLICE = 2048;

/** Brings clauses with variables into the knowledge base, by the chosen strategy. */
export class Grounder {
  constructor(
    private readonly kb: KnowledgeBase,
    private readonly triggers: Triggers,
    private readonly absorber: Absorber,
  ) {}

  *addAll(clauses: readonly OpenClause[]): Task<void> {
    const { settings, schemas } = this.kb;
    const added = clauses.map((clause) => schemas.add({ ...clause, clause: this.withoutSafeVariables(clause) }));
    // Data values cannot be listed beforehand, so only binders can find them.
    const needsBinders = (schema: Schema): boolean =>
      settings.grounding === 'absorb' || schema.dataVariables.length + schema.guards.length > 0;
    const others = added.filter((schema) => !needsBinders(schema));
    for (const schema of added) if (needsBinders(schema)) this.absorb(schema);
    if (settings.grounding === 'upfront') yield* this.groundUpfront(others);
    else for (const schema of others) this.absorber.addInclusion(TOP, schema.clause);
  }

  private withoutSafeVariables({ clause, variables, dataVariables }: OpenClause): ConceptId {
    const { settings, substitution, named } = this.kb;
    if (!settings.uses('safe-variables')) return clause;
    const safe = substitution.safeVariables(not(clause)).filter((variable) => !dataVariables.includes(variable));
    return substitution.apply(
      clause,
      variables.map((_, variable) => (safe.includes(variable) ? named : UNBOUND)),
    );
  }

  private *groundUpfront(schemas: readonly Schema[]): Task<void> {
    const { substitution, individuals } = this.kb;
    const range = individuals.variableRange();
    const sizeOf = ({ clause }: Schema): bigint =>
      BigInt(range.length) ** BigInt(substitution.variablesOf(clause).length);
    const total = schemas.reduce((sum, schema) => sum + sizeOf(schema), 0n);
    if (total > MAX_GROUND_AXIOMS) {
      const largest = schemas.reduce((a, b) => (sizeOf(b) > sizeOf(a) ? b : a));
      const message = `upfront grounding needs ${total} axioms, and the limit is ${MAX_GROUND_AXIOMS}; the grounding "absorb" avoids them`;
      throw new LimitError('size', message, [largest.axiom]);
    }
    for (const schema of schemas) {
      for (const ground of substitution.groundings(schema.clause, range)) {
        this.absorber.addInclusion(TOP, ground);
        if (++schema.groundings % SLICE === 0) yield;
      }
    }
  }

  private absorb(schema: Schema): void {
    const { concepts, substitution, schemas } = this.kb;
    const binders = new Binders(this.kb, this.triggers, schema);
    if (schema.half) {
      const { condition, values } = schema.half;
      return schemas.setConsumer(binders.sourceOf(condition, values)!.step, { kind: 'key', schema });
    }
    const alternatives = this.absorber.alternativesOf(concepts.disjuncts(schema.clause));
    const exact = alternatives.filter(({ condition }) => concepts.isAbsorbable(condition));
    const kept = alternatives.filter((alternative) => !exact.includes(alternative));
    const bound = exact.flatMap(({ condition }) => binders.reachable(condition));
    // A disjunct that stays still narrows down the values of a variable that nothing else binds.
    const narrowing = kept.filter(
      ({ disjunct, condition }) =>
        concepts.kind(disjunct) !== Kind.At && binders.reachable(condition).some((each) => !bound.includes(each)),
    );
    const condition = concepts.and([...exact, ...narrowing].map((alternative) => alternative.condition));
    const rest = concepts.or(kept.map(({ disjunct }) => disjunct));
    const needed = [...substitution.variablesOf(rest), ...schema.guards.flatMap((guard) => guard.variables)];
    const source = binders.sourceOf(condition, needed);
    if (source) {
      schema.rest = rest;
      schemas.setConsumer(source.step, { kind: 'ground', schema });
      this.absorber.addConsequence(rest);
    } else {
      // No binder reaches a variable, so they are all left to delayed grounding.
      const unbound = schema.variables.map(() => UNBOUND);
      for (const clause of schemas.ground(schema, unbound)) this.absorber.addInclusion(TOP, clause);
    }
  }
}
