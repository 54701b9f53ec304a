/**
 * A plain subclass is one of which the ontology asks only that it lie below one other, its parent, and perhaps be disjoint
 * from some more. Take a model of the parent in which none of those holds, and add the element to the subclass: every axiom
 * still holds. If every counterexample of the parent is such a model, the subclass has just the subsumers of its parent.
 */
import { END } from '../../collections/lists.js';
import { type ClassId, NOTHING_CLASS } from '../../knowledge-base/classes.js';
import type { KnowledgeBase } from '../../knowledge-base/knowledge-base.js';
import type { Axiom, ClassExpression, Iri } from '../../owl/model.js';
import { isLogical } from '../../owl/signature.js';
import { forEachTerm, type Term } from '../../owl/traverse.js';
import { OWL } from '../../owl/vocabulary.js';
import type { Subsumers } from './hierarchy.js';
import type { Marked } from './subsumer-search.js';

/** So many axioms can be looked through in the time of one test. */
const AXIOMS_PER_TEST = 100;

interface Candidate {
  parent?: Iri;
  /** The lists of disjoint classes that it is in. */
  readonly disjoint: (readonly Iri[])[];
}

const nameOf = (expression: ClassExpression): Iri | undefined =>
  expression.kind === 'Class' && !expression.iri.startsWith(OWL) ? expression.iri : undefined;

export class PlainSubclasses {
  private readonly candidates = new Map<Iri, Candidate>();
  private readonly iris: readonly Iri[];
  /** By class, the others that hold in some model of it that was seen. */
  private readonly held = new Map<ClassId, ReadonlySet<Iri>>();

  /** The rules show cheaply which classes may be plain, and the axioms decide. */
  constructor({ classes, rules }: KnowledgeBase, axioms: readonly Axiom[], marked: readonly Marked[]) {
    this.iris = classes.iris;
    for (const { id } of marked) {
      if (id <= NOTHING_CLASS) continue;
      const first = rules.unary.first(classes.concepts[id]);
      if (first !== END && rules.unary.next(first) === END && rules.pushes.first(classes.concepts[id]) === END)
        this.candidates.set(classes.iris[id], { disjoint: [] });
    }
    if (this.candidates.size * AXIOMS_PER_TEST < axioms.length) this.candidates.clear();
    for (let at = 0; at < axioms.length && this.candidates.size > 0; at++) this.read(axioms[at]);
  }

  has(id: ClassId): boolean {
    return this.candidates.has(this.iris[id]);
  }

  /** False unless the models of the parent are known to leave room for the subclass. `chosen` is that of the search. */
  settle({ id, known }: Marked, subsumers: Subsumers, chosen: Map<ClassId, Set<ClassId>>): boolean {
    const { iris } = this;
    const { parent: name, disjoint } = this.candidates.get(iris[id])!;
    const parent = known.find((each) => iris[each] === name);
    if (parent === undefined || !subsumers.isSettled(parent)) return false;
    const [above, choices] = [Array.from(subsumers.of(parent)), chosen.get(parent)];
    if (disjoint.length > 0) {
      if (!choices) return false;
      if (!this.held.has(parent)) this.held.set(parent, new Set([...above, ...choices].map((each) => iris[each])));
      const held = this.held.get(parent)!;
      if (disjoint.some((list) => list.some((other) => other !== iris[id] && held.has(other)))) return false;
    }
    if (!above.includes(id)) above.push(id);
    subsumers.set(id, subsumers.isUnsatisfiable(parent) ? undefined : above);
    if (choices) chosen.set(id, choices);
    return true;
  }

  private read(axiom: Axiom): void {
    switch (axiom.kind) {
      case 'SubClassOf': {
        const candidate = axiom.sub.kind === 'Class' ? this.candidates.get(axiom.sub.iri) : undefined;
        if (candidate && candidate.parent === undefined && nameOf(axiom.sup)) candidate.parent = nameOf(axiom.sup);
        else if (candidate || axiom.sub.kind !== 'Class') forEachTerm(axiom.sub, this.constrain);
        return this.conclude(axiom.sup);
      }
      case 'ClassAssertion':
        return this.conclude(axiom.expression);
      case 'DisjointClasses': {
        const names = axiom.operands.map(nameOf);
        if (!names.every((name) => name !== undefined)) break;
        for (const name of names) {
          const lists = this.candidates.get(name)?.disjoint;
          // One that is named twice is disjoint from itself.
          if (lists?.at(-1) === names) this.candidates.delete(name);
          else lists?.push(names);
        }
        return;
      }
      case 'Declaration':
      case 'DataPropertyAssertion':
        return;
      case 'ObjectPropertyAssertion':
        if (axiom.property.kind === 'ObjectProperty') return;
    }
    if (isLogical(axiom)) forEachTerm(axiom, this.constrain);
  }

  /** Only what a larger class could make false counts. */
  private conclude(expression: ClassExpression): void {
    const { kind } = expression;
    if (kind === 'ObjectIntersectionOf' || kind === 'ObjectUnionOf') {
      for (const operand of expression.operands) this.conclude(operand);
    } else if (kind === 'ObjectSomeValuesFrom' || kind === 'ObjectAllValuesFrom') {
      if (expression.property.kind !== 'ObjectProperty') forEachTerm(expression.property, this.constrain);
      this.conclude(expression.filler);
    } else if (kind !== 'Class') forEachTerm(expression, this.constrain);
  }

  private readonly constrain = (term: Term): void => void (term.kind === 'Class' && this.candidates.delete(term.iri));
}
