import type { ClassId } from '../knowledge-base/classes.js';
import { Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, type IndividualId, not, TOP } from '../knowledge-base/ids.js';
import type { Excerpt, KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Assertion } from '../knowledge-base/test.js';
import { InputError } from '../owl/errors.js';
import type { Task } from '../owl/task.js';
import type { Compiled } from '../preprocess/compile.js';
import type { Translator } from '../preprocess/normalisation/translator.js';
import { Saturation } from '../saturation/saturation.js';
import { Tableau } from '../tableau/tableau.js';
import type { Progress } from './answers.js';
import type { Taxonomy } from './classes/hierarchy.js';
import type { Model } from './models/model.js';
import { Portfolio } from './models/portfolio.js';

/** How many concepts questions may add to even the smallest ontology. */
const SPARE_CONCEPTS = 20_000;

export type Reporter = (progress: Progress) => void;

interface Search {
  readonly tableau: Tableau;
  readonly portfolio: Portfolio;
}

/** A compiled ontology with the machinery that reasons over it. */
export class Engine {
  readonly kb: KnowledgeBase;
  readonly translator: Translator;
  readonly saturation: Saturation | undefined;
  /** Made on first use, as it loads all the data. */
  search: Search | undefined;
  /** The last classification, and the classes for which a changed ontology may have other subsumers. */
  classified: { readonly taxonomy: Taxonomy; readonly doubtful: Set<ClassId> } | undefined;
  /** Two elements that nothing is known of, for tests to speak about. */
  readonly probe: IndividualId;
  readonly otherProbe: IndividualId;
  /** The roles before this one are the ontology's; questions may add more. */
  readonly statedRoleCount: number;
  private readonly statedConceptCount: number;

  constructor(
    readonly compiled: Compiled,
    readonly report: Reporter,
    isRevisable = false,
    /** With this, every answer is about the excerpt. */
    private readonly view?: { readonly of: Engine; readonly excerpt: Excerpt },
  ) {
    const { kb, translator } = compiled;
    this.kb = kb;
    this.translator = translator;
    this.statedRoleCount = view?.of.statedRoleCount ?? kb.roles.size;
    this.statedConceptCount = view?.of.statedConceptCount ?? kb.concepts.size;
    this.probe = view?.of.probe ?? kb.individuals.fresh();
    this.otherProbe = view?.of.otherProbe ?? kb.individuals.fresh();
    this.saturation =
      view?.of.saturation ?? (kb.settings.uses('saturation') ? new Saturation(kb, isRevisable) : undefined);
  }

  /** An engine with the same tables and saturation, and a search of its own. */
  over(excerpt: Excerpt): Engine {
    return new Engine(this.compiled, this.report, false, { of: this, excerpt });
  }

  get tableau(): Tableau {
    return (this.search ?? this.startSearch()).tableau;
  }

  get portfolio(): Portfolio {
    return (this.search ?? this.startSearch()).portfolio;
  }

  private startSearch(): Search {
    const { kb, view } = this;
    const tableau = new Tableau(kb, this.saturation, undefined, view?.excerpt);
    return (this.search = {
      tableau,
      portfolio: new Portfolio(kb, this.compiled.stages.normaliser, tableau, view !== undefined),
    });
  }

  /** Whether a question has brought up the universal role, which the ontology was compiled without. */
  get lacksHubEdges(): boolean {
    return this.translator.usesUniversalRole && !this.kb.hasHubEdges;
  }

  /** Whether a question has brought up a data property whose stated values were left out. */
  get lacksDataValues(): boolean {
    const { roles, inertRoles } = this.kb;
    return [...this.translator.restrictedDataRoles].some((asked) =>
      [...inertRoles].some((role) => roles.isSub(role, asked)),
    );
  }

  get isOvergrown(): boolean {
    return this.kb.concepts.size > 4 * this.statedConceptCount + SPARE_CONCEPTS;
  }

  /** A model in which the assumptions hold, if there is one. */
  modelOf(...assumptions: Assertion[]): Task<Model | undefined> {
    return this.portfolio.run({
      assumptions: [...assumptions, ...this.presenceOfNewcomers(assumptions.map(([, concept]) => concept))],
    });
  }

  /**
   * An individual that only a question names gets a node when a rule first needs one. But it exists even if it is only
   * ever denied, which matters where the domain is bounded. These assertions say so.
   */
  presenceOfNewcomers(questioned: readonly ConceptId[]): Assertion[] {
    const { concepts, individuals } = this.kb;
    return concepts
      .individualsIn(questioned, this.statedConceptCount)
      .filter((individual) => individual >= individuals.statedCount)
      .map((individual) => [individual, TOP]);
  }

  /** Refuses a concept from a question that would make the tableau count along a role that chains imply. */
  requireDecidable(start: ConceptId): void {
    const { concepts, roles } = this.kb;
    const reached = new Set([start]);
    for (const concept of reached) {
      const kind = concepts.kind(concept);
      const role = concepts.role(concept);
      if (kind === Kind.AtMost ? !roles.isSimple(role) : kind === Kind.NotSelf && !roles.showsLoops(role)) {
        const iri = roles.iris[role >> 1];
        throw new InputError(`<${iri}> is not a simple property, so a question cannot count it or ask for its Self`);
      }
      for (const part of concepts.parts(concept)) reached.add(part);
      if (kind === Kind.AtMost) reached.add(not(concepts.filler(concept)));
    }
  }
}
