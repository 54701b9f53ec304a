/**
 * A key is a rule whose body has two halves that are alike: a named instance with some values, and another with the
 * same. Finding the values of one half is enough, and the node that has them is then filed under them. All that share
 * a file are equal to the first, and so to each other (OWL 2 Direct Semantics, §2.3.5).
 */

import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { KeyHalf } from '../../knowledge-base/schemas.js';
import type { Atom } from '../../owl/model.js';
import type { Translator } from '../normalisation/translator.js';

/** One half of a key's rule, which starts with a class atom. Undefined if deterministic rules cannot find it. */
export function halfOfKey(body: readonly Atom[], kb: KnowledgeBase, translator: Translator): KeyHalf | undefined {
  const { concepts, substitution } = kb;
  const conjuncts = body.slice(0, body.length / 2).flatMap((atom) => {
    if (atom.kind === 'ClassAtom') return [kb.named, translator.concept(atom.expression)];
    if (atom.kind === 'ObjectPropertyAtom') return translator.atLeast(1, atom.property, translator.term(atom.object));
    if (atom.kind === 'DataPropertyAtom' && atom.object.kind === 'Variable')
      return translator.atLeastValues(1, atom.property, translator.term(atom.object));
    throw new Error(`a key has no ${atom.kind}`);
  });
  const condition = concepts.and(conjuncts);
  if (!concepts.isAbsorbable(condition) || !concepts.isOpen(condition) || concepts.isOpen(conjuncts[1]))
    return undefined;
  return { condition, values: substitution.variablesOf(condition) };
}
