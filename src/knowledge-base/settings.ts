/** The switches of the optimisations. */

export type Grounding = 'absorb' | 'delayed' | 'upfront';

/** Each can be switched off without changing any answer. */
export const OPTIMISATIONS = [
  'absorption',
  'lazy-unfolding',
  'chain-pruning',
  'merged-states',
  'inert-data',
  'safe-variables',
  'backward-chaining',
  'representatives',
  'reachable-values',
  'saturation',
  'counted-successors',
  'guesses',
  'guess-threshold',
  'model-cache',
  'anywhere-blocking',
  'imitation',
  'backjumping',
  'semantic-branching',
  'unit-propagation',
  'circular-search',
  'look-ahead',
  'phase-saving',
  'learning',
  'arithmetic',
  'ladders',
  'symmetry',
  'model-reuse',
  'evaluation',
  'bulk-tests',
  'preference-window',
  'twins',
  'timed-tests',
  'plain-subclasses',
  'value-classes',
  'summary',
  'summary-threshold',
  'known-witnesses',
  'covers',
  'union-by-size',
  'shared-successors',
  'key-index',
  'range-index',
  'type-elimination',
  'head-start',
  'census',
  'named-core',
  'full-limits',
  'sole-witnesses',
  'unique-names',
  'names-apart',
  'precedence',
  'bystanders',
  'proved-lemmas',
  'rule-index',
  'rule-components',
  'rule-subsumption',
  'relevance',
  'magic-sets',
  'incremental',
  'join-order',
  'rule-pruning',
  'model-edges',
  'told-values',
  'hierarchy-pruning',
] as const;

export type Optimisation = (typeof OPTIMISATIONS)[number];

export class Settings {
  private readonly disabled: ReadonlySet<Optimisation>;

  constructor(
    readonly grounding: Grounding = 'absorb',
    disabled: readonly Optimisation[] = [],
  ) {
    this.disabled = new Set(disabled);
  }

  without(optimisation: Optimisation): Settings {
    return new Settings(this.grounding, [...this.disabled, optimisation]);
  }

  uses(optimisation: Optimisation): boolean {
    return !this.disabled.has(optimisation);
  }
}
