import { type ConceptId, not } from '../knowledge-base/ids.js';
import { type Grounding, type Optimisation, Settings } from '../knowledge-base/settings.js';
import { InconsistentOntologyError, InputError } from '../owl/errors.js';
import type { Axiom, ClassExpression, DataProperty, Iri, ObjectProperty } from '../owl/model.js';
import { isLogical } from '../owl/signature.js';
import type { Task } from '../owl/task.js';
import { NOTHING } from '../owl/vocabulary.js';
import { Warnings } from '../owl/warnings.js';
import { compile } from '../preprocess/compile.js';
import { Description } from '../preprocess/describe.js';
import type { Hierarchy, HierarchyNode, Progress, PropertyValues, Realisation, Statistics } from './answers.js';
import { Bounds } from './bounds/bounds.js';
import { isWorthSummarising } from './bounds/threshold.js';
import { Classifier, type Delegator } from './classes/classification.js';
import { Delegation, type Threads } from './classes/delegation.js';
import { compareText, type Taxonomy } from './classes/hierarchy.js';
import { classifyDataProperties, classifyObjectProperties, statedProperties } from './classes/property-hierarchy.js';
import { Engine } from './engine.js';
import { withoutAnonymous } from './entailment/anonymous.js';
import { withRolesDefined } from './entailment/compound-questions.js';
import { Counterexamples, counterOntologies } from './entailment/counterexamples.js';
import { InstanceTests } from './individuals/instance-tests.js';
import { PropertyValueFinder } from './individuals/property-values.js';
import { namedIndividuals, realize } from './individuals/realisation.js';

export interface ReasonerOptions {
  readonly grounding?: Grounding;
  readonly disabled?: readonly Optimisation[];
  readonly warnings?: Warnings;
  /** For classifications that take long enough to pay for them. */
  readonly threads?: Threads;
  /** Keeps what `update/` needs to revise the work. */
  readonly isRevisable?: boolean;
  /** Called often; the listener throttles. */
  readonly onProgress?: (progress: Progress) => void;
}

/** What one reasoner hands to the next, when the ontology changes. */
export interface Work {
  readonly settings: Settings;
  readonly needsUniversalRole: boolean;
  readonly engine?: Engine;
  readonly bounds?: Bounds;
  readonly consistency?: boolean;
  readonly taxonomy?: Taxonomy;
  readonly realisation?: Realisation;
}

/**
 * Answers questions about some axioms, one task at a time, and remembers the answers.
 * Declarations count: they put classes into the hierarchy and individuals into the range of variables.
 */
export class Reasoner {
  private settings: Settings;
  private needsUniversalRole = false;
  private engine: Engine | undefined;
  /** Those of the engine. After an update they may come with an engine that is good for nothing else. */
  private bounds: Bounds | undefined;
  /** Still set at the start of a task if the last one was given up or failed, which may leave the engine in any state. */
  private isBusy = false;
  private hasWarned = false;

  private consistency: boolean | undefined;
  private taxonomy: Taxonomy | undefined;
  private realisation: Realisation | undefined;
  private objectProperties: Hierarchy | undefined;
  private dataProperties: Hierarchy | undefined;
  private values: PropertyValues | undefined;

  constructor(
    readonly axioms: readonly Axiom[],
    private readonly options: ReasonerOptions = {},
  ) {
    this.settings = new Settings(options.grounding, options.disabled);
  }

  /** Gives the engine away. This reasoner keeps its answers, and compiles again if it must. */
  handOver(): Work {
    const { settings, needsUniversalRole, consistency, taxonomy, realisation } = this;
    if (this.isBusy) this.dropEngine();
    const { engine, bounds } = this;
    this.dropEngine();
    return { settings, needsUniversalRole, engine, bounds, consistency, taxonomy, realisation };
  }

  /** A reasoner with the same options, which starts from some work that holds for its axioms. Bad input throws here. */
  *successor(axioms: readonly Axiom[], work: Work): Task<Reasoner> {
    const next = new Reasoner(axioms, { ...this.options, warnings: this.options.warnings?.withoutRepeats() });
    next.settings = work.settings;
    next.needsUniversalRole = work.needsUniversalRole;
    next.engine = work.engine;
    next.bounds = work.bounds;
    next.consistency = work.consistency;
    next.taxonomy = work.taxonomy;
    next.realisation = work.realisation;
    if (work.consistency === undefined) yield* next.prepared();
    return next;
  }

  /** A reasoner over these axioms and some more. It repeats no warning. */
  extendedBy(more: readonly Axiom[]): Reasoner {
    return new Reasoner(this.axioms.concat(more), { ...this.options, warnings: undefined });
  }

  /** The ontology's own properties, sorted. */
  *properties(): Task<{ objects: ObjectProperty[]; data: DataProperty[] }> {
    const engine = yield* this.guarded(this.prepared());
    const own = (kind: 'object' | 'data'): Iri[] => statedProperties(engine, kind).slice(2).sort(compareText);
    return {
      objects: own('object').map((iri) => ({ kind: 'ObjectProperty', iri })),
      data: own('data').map((iri) => ({ kind: 'DataProperty', iri })),
    };
  }

  isConsistent(): Task<boolean> {
    return this.guarded(this.checkConsistency(true));
  }

  *isSatisfiable(expression: ClassExpression): Task<boolean> {
    return !(yield* this.entails([{ kind: 'SubClassOf', sub: expression, sup: NOTHING }]));
  }

  /** Whether all the logical ones among the conclusions follow. An inconsistent ontology entails everything. */
  entails(conclusions: readonly Axiom[]): Task<boolean> {
    return this.guarded(this.checkEntailment(conclusions));
  }

  *classify(): Task<Hierarchy> {
    return (yield* this.classes()).hierarchy;
  }

  *classifyObjectProperties(): Task<Hierarchy> {
    return (this.objectProperties ??= yield* this.withModel(classifyObjectProperties));
  }

  *classifyDataProperties(): Task<Hierarchy> {
    this.keepDataValues();
    return (this.dataProperties ??= yield* this.withModel(classifyDataProperties));
  }

  *realize(): Task<Realisation> {
    const taxonomy = yield* this.classes();
    this.realisation ??= yield* this.fromBounds((bounds) => bounds.realize(taxonomy));
    return (this.realisation ??= yield* this.withModel((engine) => realize(engine, taxonomy)));
  }

  /** The named instances, sorted. A direct one is in no named class that lies strictly below the expression. */
  *instances(expression: ClassExpression, direct: boolean): Task<Iri[]> {
    const instances = yield* this.withModel(() => this.findInstances(expression));
    if (!direct) return instances;
    const isBelow = new Map<HierarchyNode, boolean>();
    const members = new Set(instances);
    for (const { individual, direct: types } of (yield* this.realize()).types) {
      for (const type of members.has(individual) ? types : []) {
        if (!isBelow.has(type))
          isBelow.set(type, yield* this.isStrictlyBelow({ kind: 'Class', iri: type.members[0] }, expression));
        if (isBelow.get(type)) members.delete(individual);
      }
    }
    return [...members];
  }

  *propertyValues(): Task<PropertyValues> {
    this.keepDataValues();
    return (this.values ??= yield* this.withModel((engine) => new PropertyValueFinder(engine).find()));
  }

  /** What the tableau is given, a rule a line. */
  *absorbed(): Task<string[]> {
    return [...new Description((yield* this.compile()).kb).lines()];
  }

  statistics(): Statistics {
    if (!this.engine) return { counters: {}, schemas: [] };
    const { kb, saturation, search } = this.engine;
    const counters = {
      concepts: kb.concepts.size / 2,
      'saturation contexts': saturation?.contextCount ?? 0,
      ...search?.tableau.counters(),
      ...search?.portfolio.counters(),
      ...this.bounds?.counters(),
      'delayed groundings': kb.expansion.groundings,
    };
    return { counters, schemas: kb.schemas.costs() };
  }

  private *guarded<Result>(task: Task<Result>): Task<Result> {
    if (this.isBusy) this.dropEngine();
    this.isBusy = true;
    const result = yield* task;
    this.isBusy = false;
    return result;
  }

  /** Lends the engine of a consistent ontology to some work, which must not call this reasoner. */
  *withModel<Result>(work: (engine: Engine) => Task<Result>): Task<Result> {
    if (!(yield* this.guarded(this.checkConsistency()))) throw new InconsistentOntologyError();
    return yield* this.guarded(work(yield* this.guarded(this.prepared())));
  }

  /** Like `withModel`, for work on a question that may need what the ontology was compiled without. */
  withQuestion<Question, Result>(
    translate: (engine: Engine) => Question,
    work: (engine: Engine, question: Question) => Task<Result>,
  ): Task<Result> {
    const translated = this.translated(translate);
    return this.withModel(function* () {
      return yield* work(...(yield* translated));
    });
  }

  /** Like `withModel`, with a node for every data value. */
  *withDataValues<Result>(work: (engine: Engine) => Task<Result>): Task<Result> {
    this.keepDataValues();
    return yield* this.withModel(work);
  }

  /** Questions add to the engine's tables. Once those have grown far beyond the ontology, it is compiled anew. */
  shedQuestions(): void {
    if (this.engine?.isOvergrown) this.dropEngine();
  }

  private dropEngine(): void {
    this.engine = this.bounds = undefined;
  }

  private *fromBounds<Result>(work: (bounds: Bounds) => Task<Result | undefined>): Task<Result | undefined> {
    if (!(yield* this.isConsistent())) throw new InconsistentOntologyError();
    return this.bounds && (yield* this.guarded(work(this.bounds)));
  }

  private report(phase: string): void {
    this.options.onProgress?.({ phase, done: 0, total: 0 });
  }

  private *compile(): ReturnType<typeof compile> {
    this.report('preparing');
    const warnings = (!this.hasWarned && this.options.warnings) || new Warnings();
    const compiled = yield* compile(this.axioms, this.settings, warnings, this.needsUniversalRole);
    this.hasWarned = true;
    return compiled;
  }

  private *prepared(): Task<Engine> {
    const { onProgress = (): void => {}, isRevisable } = this.options;
    return (this.engine ??= new Engine(yield* this.compile(), onProgress, isRevisable));
  }

  private keepDataValues(): void {
    if (!this.settings.uses('inert-data')) return;
    this.settings = this.settings.without('inert-data');
    if (this.engine) this.dropEngine();
  }

  /** Translates a question, and compiles the ontology anew if the question needs something that was left out. */
  private *translated<Question>(translate: (engine: Engine) => Question): Task<readonly [Engine, Question]> {
    for (;;) {
      const engine = yield* this.prepared();
      const question = translate(engine);
      if (engine.lacksDataValues) this.keepDataValues();
      if (engine.lacksHubEdges) {
        this.needsUniversalRole = true;
        this.dropEngine();
      }
      if (this.engine) return [engine, question];
    }
  }

  /** A summary is of no use to work that goes on to search the data. */
  private *checkConsistency(maySummarise = false): Task<boolean> {
    if (this.consistency !== undefined) return this.consistency;
    const engine = yield* this.prepared();
    this.report('checking consistency');
    if (maySummarise && isWorthSummarising(engine)) {
      const bounds = new Bounds(engine);
      this.consistency = bounds.isPromising ? yield* bounds.summarise() : undefined;
      if (this.consistency) this.bounds = bounds;
    }
    return (this.consistency ??= (yield* engine.portfolio.findModel()) !== undefined);
  }

  private *checkEntailment(conclusions: readonly Axiom[]): Task<boolean> {
    const axioms = withoutAnonymous(conclusions.filter(isLogical));
    if (!(yield* this.checkConsistency())) return true;
    for (const [done, axiom] of axioms.entries()) {
      this.options.onProgress?.({ phase: 'checking entailment', done, total: axioms.length });
      if (!(yield* this.follows(axiom))) return false;
    }
    return true;
  }

  private *follows(axiom: Axiom): Task<boolean> {
    const defined = withRolesDefined(axiom, this.axioms);
    if (defined) return yield* this.extendedBy(defined.definitions).entails([defined.question]);
    const { grounding, disabled } = this.options;
    const additions = counterOntologies(axiom);
    for (const addition of additions ?? []) {
      if (yield* new Reasoner([...this.axioms, ...addition], { grounding, disabled }).isConsistent()) return false;
    }
    if (additions) return true;
    const [engine, [counterexamples, ways]] = yield* this.translated((each) => {
      const source = new Counterexamples(each);
      return [source, source.of(axiom)] as const;
    });
    for (const [individual, concept] of ways) {
      engine.requireDecidable(concept);
      for (const ground of counterexamples.groundings(concept, axiom)) {
        if (yield* engine.modelOf([individual, ground])) return false;
        yield;
      }
    }
    return true;
  }

  private *isStrictlyBelow(sub: ClassExpression, sup: ClassExpression): Task<boolean> {
    const isBelow = yield* this.entails([{ kind: 'SubClassOf', sub, sup }]);
    return isBelow && !(yield* this.entails([{ kind: 'SubClassOf', sub: sup, sup: sub }]));
  }

  *classes(): Task<Taxonomy> {
    const { axioms } = this;
    const { threads, grounding, disabled } = this.options;
    const startTime = Date.now();
    const delegate: Delegator | undefined =
      threads &&
      ((marked, subsumers) =>
        new Delegation(threads, { axioms, grounding, disabled }, marked, subsumers, Date.now() - startTime));
    this.taxonomy ??= yield* this.fromBounds((bounds) => bounds.classify());
    return (this.taxonomy ??= yield* this.withModel((engine) => new Classifier(engine, delegate, axioms).classify()));
  }

  private *findInstances(expression: ClassExpression): Task<Iri[]> {
    const defined = withRolesDefined(expression, this.axioms);
    if (defined) return yield* this.extendedBy(defined.definitions).instances(defined.question, false);
    const [engine, concept] = yield* this.translated(({ translator }): ConceptId => {
      translator.startAxiom();
      return translator.concept(expression);
    });
    if (engine.kb.concepts.isOpen(concept))
      throw new InputError('an expression with variables has no instances of its own; put it in an axiom');
    for (const each of [concept, not(concept)]) engine.requireDecidable(each);
    const named = namedIndividuals(engine.kb);
    const candidates = named.map((individual) => ({ individual, concept }));
    const members = new Set(
      (yield* InstanceTests.entailed(engine, candidates, 'retrieving instances')).map(({ individual }) => individual),
    );
    return named
      .filter((individual) => members.has(individual))
      .map((individual) => engine.kb.individuals.iris[individual]!);
  }
}
