/** From axioms to a knowledge base: normalisation, absorption, and then the axioms with variables. */

import type { IntList } from '../collections/arrays.js';
import { NOTHING_CLASS } from '../knowledge-base/classes.js';
import { Kind } from '../knowledge-base/concepts.js';
import { BOTTOM, type ConceptId, TOP } from '../knowledge-base/ids.js';
import { HUB } from '../knowledge-base/individuals.js';
import { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import { TO_HUB } from '../knowledge-base/roles.js';
import type { OpenClause } from '../knowledge-base/schemas.js';
import type { Settings } from '../knowledge-base/settings.js';
import { InputError } from '../owl/errors.js';
import type { Axiom, OfKind } from '../owl/model.js';
import { reviewRoles } from '../owl/restrictions.js';
import { intricateAmong } from '../owl/role-uses.js';
import { dataTermsOf } from '../owl/rules.js';
import type { Task } from '../owl/task.js';
import { BOTTOM_DATA_PROPERTY, BOTTOM_OBJECT_PROPERTY } from '../owl/vocabulary.js';
import type { Warnings } from '../owl/warnings.js';
import { Absorber } from './absorption/absorber.js';
import { RoleAbsorption } from './absorption/role-absorption.js';
import { Triggers } from './absorption/triggers.js';
import { InertAssertions } from './data/inert-assertions.js';
import { isHardDefinition, lazyDefinitions } from './normalisation/lazy-unfolding.js';
import { Normaliser } from './normalisation/normaliser.js';
import { addRoleAxiom } from './normalisation/role-axioms.js';
import { Translator } from './normalisation/translator.js';
import { Grounder } from './schemas/grounding.js';
import { halfOfKey } from './schemas/keys.js';
import { ruleOfKey, RuleTranslator } from './swrl/dl-safe.js';

/** How many axioms are handled between two chances to stop. */
const SLICE = 16_384;

export interface Compiled {
  readonly kb: KnowledgeBase;
  /** For turning questions into concepts of the same knowledge base. */
  readonly translator: Translator;
  /** For `amendment.ts`. */
  readonly stages: Stages;
}

interface Stages {
  readonly normaliser: Pick<Normaliser, 'inclusions' | 'disjointPairs'>;
  readonly ranges: RoleAbsorption;
  readonly triggers: Triggers;
  readonly absorber: Absorber;
}

/** `forUniversalRole` prepares for questions about the universal role, even if the ontology does not use it. */
export function compile(
  axioms: readonly Axiom[],
  settings: Settings,
  warnings: Warnings,
  forUniversalRole = false,
): Task<Compiled> {
  return new Compiler(new KnowledgeBase(settings, warnings), warnings, forUniversalRole).run(axioms);
}

/** Runs `work` on one slice of the axioms, and names the axiom at fault in any complaint about the input. */
function forEachAxiom<Each extends Axiom>(
  axioms: readonly Each[],
  work: (axiom: Each) => void,
  start = 0,
  end = axioms.length,
): void {
  let position = start;
  try {
    for (; position < end; position++) work(axioms[position]);
  } catch (error) {
    if (!(error instanceof InputError) || error.axioms.length > 0) throw error;
    throw new InputError(error.message, error.place, [axioms[position]]);
  }
}

function* forEachPair(pairs: IntList, work: (a: ConceptId, b: ConceptId) => void): Task<void> {
  const slice = (start: number, end: number): void => {
    for (let at = start; at < end; at += 2) work(pairs.cells[at], pairs.cells[at + 1]);
  };
  for (let start = 0; start < pairs.size; start += SLICE) {
    slice(start, Math.min(pairs.size, start + SLICE));
    yield;
  }
}

class Compiler {
  private readonly translator: Translator;
  private readonly normaliser: Normaliser;
  private readonly ranges: RoleAbsorption;
  private readonly triggers: Triggers;
  private readonly absorber: Absorber;

  constructor(
    private readonly kb: KnowledgeBase,
    private readonly warnings: Warnings,
    forUniversalRole: boolean,
  ) {
    this.translator = new Translator(kb);
    this.translator.usesUniversalRole = forUniversalRole;
    this.normaliser = new Normaliser(kb, this.translator);
    this.ranges = new RoleAbsorption(kb);
    this.triggers = new Triggers(kb, this.ranges);
    this.absorber = new Absorber(kb, this.triggers);
  }

  *run(axioms: readonly Axiom[]): Task<Compiled> {
    const { kb, translator, normaliser, absorber } = this;
    const intricate = intricateAmong(axioms);
    const { violations, compounds } = reviewRoles(intricate);
    const [violation] = violations;
    if (violation) throw new InputError(violation.message, {}, [violation.axiom, ...violation.because]);
    translator.compoundRoles.define(compounds);
    const claims = this.readVocabulary(intricate);
    if (kb.settings.uses('lazy-unfolding') && intricate.some(isHardDefinition))
      translator.pendingDefinitions = lazyDefinitions(axioms);
    forEachAxiom(claims, (claim) => this.checkDefinition(claim));
    for (let start = 0; start < axioms.length; start += SLICE) {
      forEachAxiom(axioms, (axiom) => normaliser.add(axiom), start, Math.min(axioms.length, start + SLICE));
      yield;
    }
    this.translateRules();
    const dataAssertions = new InertAssertions(kb, translator, normaliser);
    kb.individuals.seal();
    kb.classes.seal();

    yield* forEachPair(normaliser.definitions, (atom, definition) => this.triggers.noteDefinition(atom, definition));
    yield* forEachPair(normaliser.inclusions, (sub, sup) => absorber.addInclusion(sub, sup));
    yield* forEachPair(normaliser.disjointPairs, (a, b) => absorber.addDisjoint(a, b));
    yield* forEachPair(kb.assertions.facts, (_, concept) => absorber.addConsequence(concept));
    yield* new Grounder(kb, this.triggers, absorber).addAll(this.withMeaning(normaliser.openClauses));
    this.addBuiltInRoles();
    this.addCandidates();
    this.ranges.finish();
    dataAssertions.addDomains();
    if (normaliser.rules.some((rule) => rule.kind === 'HasKey')) kb.schemas.spareValueBound = this.mostDataValues();
    kb.data.statedCount = kb.data.values.length;
    const { inclusions, disjointPairs } = normaliser;
    const { ranges, triggers } = this;
    return { kb, translator, stages: { normaliser: { inclusions, disjointPairs }, ranges, triggers, absorber } };
  }

  /** Reads what translation relies on. Returns the datatype definitions that repeat or contradict a known meaning. */
  private readVocabulary(axioms: readonly Axiom[]): OfKind<Axiom, 'DatatypeDefinition'>[] {
    const { roles, data } = this.kb;
    const claims: OfKind<Axiom, 'DatatypeDefinition'>[] = [];
    forEachAxiom(axioms, (axiom) => {
      if (axiom.kind === 'DatatypeDefinition') {
        if (!data.define(axiom.datatype.iri, axiom.range)) claims.push(axiom);
      } else if (axiom.kind === 'DLSafeRule') {
        data.splitsEnumerations ||= axiom.body.flatMap(dataTermsOf).some((term) => term.kind === 'Variable');
      } else {
        addRoleAxiom(axiom, roles, this.translator);
      }
    });
    roles.seal();
    return claims;
  }

  private checkDefinition({ datatype, range }: OfKind<Axiom, 'DatatypeDefinition'>): void {
    const holds = this.kb.data.areEqual(datatype, range);
    if (holds === undefined) throw new InputError(`the datatype <${datatype.iri}> has a definition already`);
    if (!holds) this.kb.assertions.addFact(HUB, BOTTOM);
  }

  private translateRules(): void {
    const { normaliser, translator } = this;
    const rules = new RuleTranslator(this.kb, translator);
    forEachAxiom(normaliser.rules, (axiom) => {
      translator.startAxiom();
      if (axiom.kind === 'DLSafeRule') return void normaliser.openClauses.push(...rules.clausesOf(axiom, axiom));
      const rule = ruleOfKey(axiom);
      const [clause] = rules.clausesOf(axiom, rule);
      const half = this.kb.settings.uses('key-index') ? halfOfKey(rule.body, this.kb, translator) : undefined;
      normaliser.openClauses.push({ ...clause, half });
    });
  }

  private withMeaning(clauses: readonly OpenClause[]): readonly OpenClause[] {
    if (clauses.length === 0 || this.kb.individuals.variableRange().length > 0) return clauses;
    return clauses.filter(({ axiom, variables, dataVariables }) => {
      const variable = variables.find((_, number) => !dataVariables.includes(number));
      if (variable !== undefined && axiom.kind !== 'HasKey') {
        const message = 'an axiom with variables says nothing, because the ontology has no named individual';
        this.warnings.add(message, `${axiom.kind} with <${variable}>`, { line: axiom.line });
      }
      return variable === undefined;
    });
  }

  private addBuiltInRoles(): void {
    const { kb, absorber, ranges } = this;
    const { concepts, roles } = kb;
    for (const bottom of [
      roles.objectRoles.get(BOTTOM_OBJECT_PROPERTY.iri),
      roles.dataRoles.get(BOTTOM_DATA_PROPERTY.iri),
    ]) {
      if (bottom !== undefined) ranges.add(bottom, BOTTOM);
    }
    for (const [a, b] of roles.disjointPairs) {
      if (roles.isUniversal(a)) ranges.add(b, BOTTOM);
      if (!roles.isData(a & ~1)) absorber.addDisjoint(concepts.self(a), concepts.self(b));
    }
    kb.hasHubEdges = this.translator.usesUniversalRole;
    if (kb.hasHubEdges) ranges.addEverywhere(concepts.some(TO_HUB, kb.individuals.mention(HUB)));
  }

  private addCandidates(): void {
    const { classes, concepts } = this.kb;
    for (let id = NOTHING_CLASS + 1; id < classes.statedCount; id++) {
      const concept = classes.concepts[id];
      if (concepts.kind(concept) === Kind.Atom) continue;
      classes.candidates.add(this.triggers.of(concept), id);
      this.absorber.addConsequence(concept);
    }
  }

  /** A bound on how many data values the named individuals can need between them. */
  private mostDataValues(): number {
    const { concepts, roles, data, individuals } = this.kb;
    let perIndividual = 1;
    for (let concept = TOP; concept < concepts.size; concept += 2) {
      const kind = concepts.kind(concept);
      if ((kind !== Kind.Some && kind !== Kind.AtLeast) || !roles.isData(concepts.role(concept))) continue;
      if (!data.valueOf(concepts.filler(concept))) perIndividual += concepts.cardinality(concept);
    }
    return data.values.length + individuals.statedCount * perIndividual;
  }
}
