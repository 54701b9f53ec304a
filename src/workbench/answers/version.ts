/** One state of an ontology with its reasoner. A change makes another, and leaves this one able to answer. */
import { Explainer } from '../../inference/explanation/explainer.js';
import { Reasoner, type ReasonerOptions } from '../../inference/reasoner.js';
import { update } from '../../inference/update/update.js';
import { admit, type Leniency } from '../../library/admit.js';
import { Driver } from '../../library/driver.js';
import { InputError, LimitError } from '../../owl/errors.js';
import type { Axiom, Ontology } from '../../owl/model.js';
import { type Warning, Warnings } from '../../owl/warnings.js';
import { Stated } from '../../report/stated.js';
import { Wording } from '../../report/wording.js';
import type { Naming } from '../../syntax/names.js';
import { FailureError } from '../protocol.js';
import { differenceOf } from './difference.js';
import { failureOf } from './failure.js';
import { Mentions } from './mentions.js';
import { Statements } from './statements.js';

export interface Settings extends Naming, Leniency, Pick<ReasonerOptions, 'grounding' | 'disabled'> {}

/** An ontology, and what was skipped or guessed in reading it. */
export interface Reading {
  readonly ontology: Ontology;
  readonly warnings: readonly Warning[];
}

/** Keeping the work can take reasoning, which may be hard. Starting again takes none. */
const MAX_REUSE_SECONDS = 5;

export class Version {
  readonly explainer: Explainer;
  readonly statements: Statements;
  private knownStated: Stated | undefined;
  private knownMentions: Mentions | undefined;

  private constructor(
    readonly reading: Reading,
    readonly wording: Wording,
    readonly reasoner: Reasoner,
    settings: Settings,
    private readonly setAside: Warnings,
    /** A reasoner shares these with its successors. */
    private readonly compiling: Warnings,
  ) {
    this.explainer = new Explainer(reasoner.axioms, settings);
    this.statements = new Statements(wording);
  }

  /** Takes over as much of an earlier version's work as holds. Axioms that no reasoner accepts are refused here. */
  static async of(reading: Reading, settings: Settings, driver: Driver, earlier?: Version): Promise<Version> {
    const wording = new Wording(reading.ontology, settings);
    const setAside = new Warnings();
    try {
      const axioms = await driver.run(admit(wording, setAside, settings));
      const successor = await earlier?.successor(axioms, driver);
      if (earlier && successor) return new Version(reading, wording, successor, settings, setAside, earlier.compiling);
      const warnings = new Warnings();
      // Queries search the data itself, and a summary would only come on top.
      const disabled = [...(settings.disabled ?? []), 'summary' as const];
      const reasoner = new Reasoner(axioms, { ...settings, disabled, warnings, isRevisable: true });
      await driver.run(reasoner.properties());
      return new Version(reading, wording, reasoner, settings, setAside, warnings);
    } catch (error) {
      throw error instanceof InputError ? new FailureError(failureOf(error, wording)) : error;
    }
  }

  get warnings(): Warning[] {
    return [...this.reading.warnings, ...this.setAside.list(), ...this.compiling.list()];
  }

  get stated(): Stated {
    return (this.knownStated ??= new Stated(this.reading.ontology.axioms));
  }

  get mentions(): Mentions {
    return (this.knownMentions ??= new Mentions(this.reading.ontology.axioms));
  }

  private async successor(axioms: readonly Axiom[], driver: Driver): Promise<Reasoner | undefined> {
    const change = { axioms, ...differenceOf(this.reasoner.axioms, axioms) };
    // Only compiling anew tells whether a warning still holds.
    if (change.removed.length > 0 && this.compiling.list().length > 0) return undefined;
    const restoreWarnings = this.compiling.snapshot();
    try {
      const limits = { timeoutSeconds: MAX_REUSE_SECONDS, onCheckpoint: driver.checkpoint };
      return await new Driver(limits).run(update(this.reasoner, change));
    } catch (error) {
      restoreWarnings();
      if (error instanceof LimitError) return undefined;
      throw error;
    }
  }
}
