/**
 * Lazy unfolding: a class with one acyclic definition is replaced by it, which changes no model, as the class can
 * always be read as that definition (Tsarkov, Horrocks and Patel-Schneider 2007, on lazy unfolding).
 */

import type { Axiom, ClassExpression, Iri } from '../../owl/model.js';
import { variablesOf } from '../../owl/traverse.js';
import { THING } from '../../owl/vocabulary.js';

/** A class, and the expression that an axiom equates it with. */
export function definitionIn(axiom: Axiom): readonly [Iri, ClassExpression] | undefined {
  if (axiom.kind !== 'EquivalentClasses' || axiom.operands.length !== 2) return undefined;
  const [first, second] = axiom.operands;
  if (first.kind === 'Class') return second.kind === 'Class' ? undefined : [first.iri, second];
  return second.kind === 'Class' ? [second.iri, first] : undefined;
}

function isPlainlyAbsorbable(expression: ClassExpression): boolean {
  switch (expression.kind) {
    case 'ObjectIntersectionOf':
    case 'ObjectUnionOf':
      return expression.operands.every(isPlainlyAbsorbable);
    case 'ObjectSomeValuesFrom':
      return isPlainlyAbsorbable(expression.filler);
    default:
      return expression.kind === 'Class' || expression.kind === 'ObjectHasValue';
  }
}

/** Without one of these there is nothing to unfold lazily. */
export function isHardDefinition(axiom: Axiom): boolean {
  return axiom.kind === 'EquivalentClasses' && !axiom.operands.every(isPlainlyAbsorbable);
}

/**
 * The definitions worth unfolding lazily. `A ≡ C` with a C that cannot be absorbed would put a disjunction wherever
 * C might hold. Reading A as C instead costs nothing until A is used. It pays only if nothing else hangs on A.
 */
export function lazyDefinitions(axioms: readonly Axiom[]): Map<Iri, ClassExpression> {
  const definitions = new Map<Iri, ClassExpression>();
  const constrained = new Set<Iri>();
  const constrain = (expression: ClassExpression): void => {
    if (expression.kind === 'Class') constrained.add(expression.iri);
  };
  axioms.forEach((axiom) => {
    const definition = definitionIn(axiom);
    if (definition && !definitions.has(definition[0]) && variablesOf(axiom).length === 0)
      definitions.set(...definition);
    else if (axiom.kind === 'EquivalentClasses' || axiom.kind === 'DisjointClasses') axiom.operands.forEach(constrain);
    else if (axiom.kind === 'DisjointUnion') [axiom.union, ...axiom.operands].forEach(constrain);
    else if (axiom.kind === 'SubClassOf' && !isThing(axiom.sup)) constrain(axiom.sub);
  });
  for (const iri of constrained) definitions.delete(iri);
  return definitions;
}

function isThing(expression: ClassExpression): boolean {
  return expression.kind === 'Class' && expression.iri === THING.iri;
}
