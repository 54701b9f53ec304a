/**
 * A few models of a summary, each in a tableau of its own. A type that one of them lacks is not entailed. The first has
 * no preferences, and each later one avoids the types that those before it share. They are kept, so when the summary
 * grows, each goes on from where it was.
 */

import type { IndividualId } from '../../knowledge-base/ids.js';
import type { Assertion } from '../../knowledge-base/test.js';
import type { Task } from '../../owl/task.js';
import type { Summary } from '../../saturation/summary.js';
import type { Engine } from '../engine.js';
import type { PossibleInstance } from '../individuals/instance-tests.js';
import { type Model, Verdict } from '../models/model.js';

const MAX_WITNESSES = 4;

interface Witness {
  readonly engine: Engine;
  /** How many cells of the summary's tables it has. */
  facts: number;
  edges: number;
}

export class Witnesses {
  private readonly all: Witness[] = [];

  constructor(
    private readonly engine: Engine,
    private readonly summary: Summary,
  ) {}

  /** The engine of the first model. */
  get first(): Engine {
    return this.all[0].engine;
  }

  /** None if the summary is inconsistent. */
  *model(position = 0, avoided: readonly PossibleInstance[] = []): Task<Model | undefined> {
    const { facts, edges } = this.summary.assertions;
    const { concepts } = this.engine.kb;
    const witness = (this.all[position] ??= {
      engine: this.engine.over(this.summary),
      facts: facts.size,
      edges: edges.size,
    });
    const { tableau, portfolio } = witness.engine;
    yield* tableau.add(this.newsFor(witness));
    yield* tableau.add(avoided.map(({ individual, concept }): Assertion => [individual, concepts.choice(concept)]));
    return yield* portfolio.findModel();
  }

  /** Those of the first model's candidates that no later model rules out. */
  *narrow<Each extends PossibleInstance>(candidates: readonly Each[]): Task<readonly Each[]> {
    let open = candidates;
    for (let position = 1; position < MAX_WITNESSES && open.length > 0; position++) {
      const isNew = position === this.all.length;
      const model = (yield* this.model(position, open))!;
      const before = open.length;
      open = open.filter(({ individual, concept }) => model.verdict(individual, concept) !== Verdict.No);
      if (isNew && open.length === before) break;
    }
    return open;
  }

  private newsFor(witness: Witness): Assertion[] {
    const { facts, edges } = this.summary.assertions;
    const { concepts, individuals } = this.engine.kb;
    const news: Assertion[] = [];
    for (let at = witness.facts; at < facts.size; at += 2) news.push([facts.cells[at], facts.cells[at + 1]]);
    for (let at = witness.edges; at < edges.size; at += 3) {
      const object: IndividualId = edges.cells[at + 2];
      news.push([edges.cells[at], concepts.some(edges.cells[at + 1], individuals.nominal(object))]);
    }
    [witness.facts, witness.edges] = [facts.size, edges.size];
    return news;
  }
}
