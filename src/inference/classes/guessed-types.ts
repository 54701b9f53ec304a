/** Reads the types of a class's instance off a model that guesses have found. */

import { END } from '../../collections/lists.js';
import type { ClassId } from '../../knowledge-base/classes.js';
import { not, TOP } from '../../knowledge-base/ids.js';
import type { Task } from '../../owl/task.js';
import { Guesses } from '../../saturation/guesses.js';
import type { Engine } from '../engine.js';
import type { Types } from '../models/model.js';

/** With fewer classes that guesses might settle, the tableau is done about as soon. */
const MIN_CLASSES = 200;

export class GuessedTypes {
  private constructor(
    private readonly engine: Engine,
    private readonly guesses: Guesses,
  ) {}

  /** Undefined where guessing would not pay. The classes are those that saturation has left open. */
  static of(engine: Engine, open: readonly ClassId[]): GuessedTypes | undefined {
    const { saturation, kb } = engine;
    if (!saturation || !kb.settings.uses('guesses')) return undefined;
    const hopeful = open.filter((id) => !saturation.request(kb.classes.concepts[id]).isBeyondGuesses);
    if (hopeful.length < MIN_CLASSES && kb.settings.uses('guess-threshold')) return undefined;
    const guesses = new Guesses(kb, saturation);
    engine.tableau.rely(guesses);
    return new GuessedTypes(engine, guesses);
  }

  /** Undefined says nothing. */
  *find(id: ClassId): Task<Types | undefined> {
    const { guesses } = this;
    const { classes } = this.engine.kb;
    const concept = classes.concepts[id];
    const label = guesses.sure.request(concept).isBeyondGuesses ? undefined : yield* guesses.modelOf(concept);
    if (!label) return undefined;
    const { at, candidates } = classes;
    const possible: ClassId[] = [];
    for (let i = -1; i < label.length; i++) {
      const held = i < 0 ? TOP : label[i];
      for (let row = at.first(held); row !== END; row = at.next(row)) possible.push(at.value(row));
      for (let row = candidates.first(held); row !== END; row = candidates.next(row)) {
        const definition = classes.concepts[candidates.value(row)];
        if (!label.includes(not(definition)) && !label.includes(definition)) possible.push(candidates.value(row));
      }
    }
    return { known: [], possible };
  }
}
