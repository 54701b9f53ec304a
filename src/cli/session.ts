import type { Progress } from '../inference/answers.js';
import type { Explainer } from '../inference/explanation/explainer.js';
import type { Reasoner, ReasonerOptions } from '../inference/reasoner.js';
import { Driver } from '../library/driver.js';
import { loadFiles } from '../node/load-files.js';
import { memoryGuard } from '../node/memory.js';
import { workerThreads } from '../node/threads.js';
import { checkWritable, writeFile, writeStandardOutput } from '../node/write-file.js';
import { InputError } from '../owl/errors.js';
import type { Axiom, Ontology } from '../owl/model.js';
import { isRuleDocument } from '../owl/rule-set.js';
import { isRule } from '../owl/rules.js';
import type { Task } from '../owl/task.js';
import { Warnings } from '../owl/warnings.js';
import { placeToText } from '../report/citation.js';
import { plural, type Paint } from '../report/printable.js';
import { withPlace } from '../report/warning-places.js';
import type { Wording } from '../report/wording.js';
import type { DataStream } from '../syntax/imports.js';
import type { Invocation } from './arguments.js';
import { COMMANDS } from './commands.js';
import type { Options } from './options.js';
import { paintFor, type Terminal } from './terminal.js';

const SUMMARISING: readonly Invocation['command'][] = ['consistency', 'classify', 'realize', 'diff'];

/** One run of a command: its ontology, its limits, and the way to its output. */
export class Session {
  readonly options: Options;
  readonly format: string;
  readonly warnings = new Warnings();
  readonly driver: Driver;
  /** Milliseconds spent in each phase. */
  readonly phaseTimes = new Map<string, number>();
  /** Empty until `load` has finished. */
  ontology: Ontology = { documents: [], axioms: [] };
  /** The axioms to reason over: those of the ontology, less any that were set aside. */
  axioms: readonly Axiom[] = [];
  /** The reasoner, if the command has asked for one. */
  usedReasoner: Reasoner | undefined;

  readonly command: Invocation['command'];
  /** Those of the ontology. A command that compares versions loads one file at a time. */
  files: readonly string[];
  private readonly laterVersions: string[];
  private progress: Progress = { phase: 'loading', done: 0, total: 0 };
  private phaseStart = Date.now();
  private warningsShown = 0;
  private isWritingAnswer = false;
  private knownWording: Wording | undefined;

  constructor(
    { command, files, format, options }: Invocation,
    private readonly terminal: Terminal,
  ) {
    this.command = command;
    this.laterVersions = COMMANDS[command].comparesVersions ? files.slice(1) : [];
    this.files = files.slice(0, files.length - this.laterVersions.length);
    this.format = format;
    this.options = options;
    const checkMemory = memoryGuard(true);
    this.driver = new Driver({
      timeoutSeconds: COMMANDS[command].timesRequests ? undefined : options.timeout,
      onCheckpoint: () => {
        checkMemory();
        if (!options.quiet && !this.isWritingAnswer) terminal.showProgress(this.progress);
      },
    });
  }

  /** With a stream, the data goes there, and rule files stay as they are. */
  async load(stream?: DataStream): Promise<void> {
    const { conclusion = [], program = [] } = this.options;
    if (this.outputFile) checkWritable(this.outputFile, this.files.concat(this.laterVersions, conclusion, program));
    this.ontology = await this.loadFiles(this.files, undefined, stream);
    if (!stream && this.ontology.documents.some(isRuleDocument))
      this.ontology = this.readsRulesAsAxioms
        ? (await import('../preprocess/swrl/rule-files.js')).withRulesAsAxioms(this.ontology, this.warnings)
        : (await import('../preprocess/swrl/bridge.js')).withBridgedNames(this.ontology);
    this.axioms = this.ontology.axioms;
    const hasRules = this.command !== 'convert' && this.axioms.some(isRule);
    if (hasRules)
      this.axioms = (await import('../library/rule-warnings.js')).reviewRules(await this.wording(), this.warnings);
    this.showWarnings();
    if (hasRules && this.options['ignore-unsupported-rules']) await this.setAsideRules();
    if (this.options['ignore-role-violations']) await this.setAsideViolations();
    this.enterPhase('preparing');
  }

  loadNextVersion(): Promise<void> {
    this.files = this.laterVersions.splice(0, 1);
    this.usedReasoner = undefined;
    this.enterPhase('loading');
    return this.load();
  }

  loadFiles(paths: readonly string[], declaredBy?: Ontology, stream?: DataStream): Promise<Ontology> {
    return this.driver.wait(
      loadFiles(paths, {
        catalog: this.options.catalog,
        ignoreMissingImports: this.options['ignore-missing-imports'],
        ignoreUnsupportedRules: this.options['ignore-unsupported-rules'],
        fetchImports: this.options['fetch-imports'],
        warnings: this.warnings,
        declaredBy,
        stream,
        streamsTables: stream !== undefined,
        checkpoint: this.driver.checkpoint,
      }),
    );
  }

  /** For the further reasoners that a command makes, over parts or variants of the ontology. */
  get reasonerOptions(): ReasonerOptions {
    const { grounding, disable = [], properties } = this.options;
    // Other work goes on to search the data itself, and a summary would only come on top.
    const summarises = SUMMARISING.includes(this.command) && !(this.command === 'classify' && properties);
    return { grounding, disabled: summarises ? disable : [...disable, 'summary'] };
  }

  async reasoner(): Promise<Reasoner> {
    const { Reasoner } = await import('../inference/reasoner.js');
    return (this.usedReasoner ??= new Reasoner(this.axioms, {
      ...this.reasonerOptions,
      warnings: this.warnings,
      threads: workerThreads(this.options.workers),
      onProgress: this.onProgress,
    }));
  }

  async explainer(): Promise<Explainer> {
    const { Explainer } = await import('../inference/explanation/explainer.js');
    return new Explainer(this.axioms, { ...this.reasonerOptions, onProgress: this.onProgress });
  }

  /** Labels and Manchester syntax, which the formats for programs do without. */
  async wording(): Promise<Wording> {
    const { Wording } = await import('../report/wording.js');
    if (this.knownWording?.ontology !== this.ontology) this.knownWording = new Wording(this.ontology, this.options);
    return this.knownWording;
  }

  get paint(): Paint {
    return this.outputFile ? (_, text) => text : paintFor(1);
  }

  get outputFile(): string | undefined {
    return this.options.output === '-' ? undefined : this.options.output;
  }

  run<Result>(task: Task<Result>): Promise<Result> {
    return this.driver.run(task);
  }

  readonly onProgress = (progress: Progress): void => {
    if (progress.phase !== this.progress.phase) {
      // What preparation warns of should not wait for a long search, or be lost when that fails.
      this.showWarnings();
      this.enterPhase(progress.phase);
    }
    this.progress = progress;
  };

  enterPhase(phase: string): void {
    const now = Date.now();
    const ended = this.progress.phase;
    this.phaseTimes.set(ended, (this.phaseTimes.get(ended) ?? 0) + now - this.phaseStart);
    this.phaseStart = now;
    this.progress = { phase, done: 0, total: 0 };
  }

  /** Writes the answer, once. The pieces carry their own line ends. */
  async write(pieces: Iterable<string | Uint8Array>): Promise<void> {
    this.showWarnings();
    this.enterPhase('writing');
    this.terminal.clearProgress();
    this.isWritingAnswer = !this.outputFile;
    await this.run(this.outputFile ? writeFile(this.outputFile, pieces) : writeStandardOutput(pieces));
  }

  /** A remark on standard error, unless `--quiet` is given. */
  note(text: string, label?: 'warning'): void {
    if (!this.options.quiet) this.terminal.say(text, label);
  }

  /** Says on standard error why the answer is no, even with `--quiet`. */
  fail(text: string): void {
    this.showWarnings();
    this.terminal.say(text, 'error');
  }

  /** The start of another command over the same files, for a hint. */
  commandLine(command: string): string {
    const files = this.files.map((file) => (/^[\w./+-]+$/.test(file) ? file : `'${file.replaceAll("'", "'\\''")}'`));
    return ['scops', command, ...files].join(' ');
  }

  /** A class expression and the absorbed rules are the tableau's business. */
  private get readsRulesAsAxioms(): boolean {
    return !COMMANDS[this.command].takesRuleSets || this.options.class !== undefined || this.options.absorbed === true;
  }

  private showWarnings(): void {
    const fresh = this.warnings.list().slice(this.warningsShown);
    this.warningsShown += fresh.length;
    const texts = fresh.map((warning) => {
      const { message, count, example, place } = withPlace(warning, this.ontology);
      const where = placeToText(place);
      const instance = [count > 1 && `${count} times`, example && (count > 1 ? `first: ${example}` : example)];
      const details = instance.filter(Boolean).join(', ');
      return `${where && `${where}: `}${message}${details && ` (${details})`}`;
    });
    if (this.options.strict && texts.length > 0) {
      throw new InputError(`--strict refuses input with ${plural(texts.length, 'warning')}:\n  ${texts.join('\n  ')}`);
    }
    for (const text of texts) this.note(text, 'warning');
  }

  private async setAsideRules(): Promise<void> {
    const { findUnsupportedRules } = await import('../preprocess/swrl/refusals.js');
    const reasons = await this.run(findUnsupportedRules(this.axioms));
    if (reasons.size === 0) return;
    this.axioms = this.axioms.filter((axiom) => !reasons.has(axiom));
    const wording = await this.wording();
    const lines = [...reasons].flatMap(([rule, reason]) => [...wording.listing([rule]), `    ${reason}`]);
    const heading = `set aside ${plural(reasons.size, 'unsupported rule')}, so the answer may be incomplete:`;
    this.note([heading, ...lines].join('\n'), 'warning');
  }

  private async setAsideViolations(): Promise<void> {
    const { setAsideViolations } = await import('../owl/restrictions.js');
    const { kept, violations } = setAsideViolations(this.axioms);
    if (violations.length === 0) return;
    this.axioms = kept;
    const axioms = [...new Set(violations.map(({ axiom }) => axiom))];
    const heading = `set aside ${plural(axioms.length, 'axiom')} outside OWL 2 DL, so the answer may be incomplete:`;
    this.note([heading, ...(await this.wording()).listing(axioms)].join('\n'), 'warning');
  }
}
