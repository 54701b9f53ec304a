/**
 * Finds classes that the ontology cannot tell apart, such as the colours of a graph. Swapping two of them turns a model
 * into a model, so a search may ask that they first occur in a fixed order (value precedence: Law and Lee 2004). That
 * spares it all the permutations of one failure.
 */

import { type IntList, sortUnique } from '../collections/arrays.js';
import { Interner } from '../collections/interner.js';
import { type Concepts, Kind } from '../knowledge-base/concepts.js';
import { type ConceptId, type IndividualId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { Component } from './components.js';

const MAX_GROUP = 64;

/** The class axioms before absorption, each as two concepts in turn. */
export interface Terminology {
  readonly inclusions: IntList;
  readonly disjointPairs: IntList;
}

const INCLUSION = -1;
const DISJOINTNESS = -2;
/** Starts a shape that is no concept's. */
const STATEMENT = -1;

interface Statement {
  readonly head: IndividualId | typeof INCLUSION | typeof DISJOINTNESS;
  readonly concepts: readonly ConceptId[];
}

/** Disjoint groups, within each of which any two classes may be swapped. The ontology must have no variables. */
export function interchangeableClasses(kb: KnowledgeBase, terminology: Terminology): ConceptId[][] {
  const { concepts } = kb;
  const mentions = new Map<ConceptId, Statement[]>();
  const alternatives = new Set<readonly ConceptId[]>();
  for (const statement of statementsOf(kb, terminology)) {
    const parts = new Set(statement.concepts);
    for (const part of parts) {
      for (const inner of concepts.parts(part)) parts.add(inner);
      const atom = part & ~1;
      if (concepts.kind(atom) === Kind.Atom && !mentions.get(atom)?.push(statement)) mentions.set(atom, [statement]);
      const disjuncts = concepts.disjuncts(part);
      if (disjuncts.length > 2 && disjuncts.length <= MAX_GROUP) alternatives.add(disjuncts);
    }
  }
  const shapes = new Interner();
  const asStated = numbering(concepts, shapes, TOP, TOP);
  const canSwap = (a: ConceptId, b: ConceptId): boolean => {
    if (mentions.get(a)!.length !== mentions.get(b)!.length) return false;
    const statements = [...mentions.get(a)!, ...mentions.get(b)!];
    const stated = new Set(statements.map(asStated));
    const swapped = numbering(concepts, shapes, a, b);
    return statements.every((statement) => stated.has(swapped(statement)));
  };
  const placed = new Set<ConceptId>();
  return [...alternatives].flatMap((disjuncts) => {
    const groups: ConceptId[][] = [];
    for (const atom of disjuncts) {
      if (concepts.kind(atom) !== Kind.Atom || placed.has(atom)) continue;
      placed.add(atom);
      if (!groups.find(([first]) => canSwap(first, atom))?.push(atom)) groups.push([atom]);
    }
    return groups.filter((group) => group.length > 1);
  });
}

function* statementsOf({ assertions }: KnowledgeBase, { inclusions, disjointPairs }: Terminology): Iterable<Statement> {
  for (let at = 0, { cells, size } = inclusions; at < size; at += 2)
    yield { head: INCLUSION, concepts: [cells[at], cells[at + 1]] };
  for (let at = 0, { cells, size } = disjointPairs; at < size; at += 2)
    yield { head: DISJOINTNESS, concepts: [cells[at], cells[at + 1]] };
  for (let at = 0, { cells, size } = assertions.facts; at < size; at += 2)
    yield { head: cells[at], concepts: [cells[at + 1]] };
}

/** Numbers statements as they read with two atoms swapped. The order of operands makes no difference. */
function numbering(table: Concepts, shapes: Interner, a: ConceptId, b: ConceptId): (statement: Statement) => number {
  const known = new Map<ConceptId, number>();
  const shapeOf = (concept: ConceptId): number[] => {
    const kind = table.kind(concept);
    const parts = table.parts(concept).map(numberOf);
    if (kind === Kind.And || kind === Kind.Or) return [kind, ...sortUnique(parts)];
    if (parts.length > 0) return [kind, table.role(concept), table.cardinality(concept), ...parts];
    const atom = concept & ~1;
    return [kind, atom === a || atom === b ? concept ^ a ^ b : concept];
  };
  const numberOf = (concept: ConceptId): number =>
    known.get(concept) ?? known.set(concept, shapes.intern(shapeOf(concept))).get(concept)!;
  return ({ head, concepts }) => {
    const numbers = concepts.map(numberOf);
    return shapes.intern([STATEMENT, head, ...(head === DISJOINTNESS ? sortUnique(numbers) : numbers)]);
  };
}

/** Up to `count` individuals, each with as many edges to those before it as any has. An order among these says most. */
export function tightestAmong({ names, edges }: Component, count: number): IndividualId[] {
  const scores = new Map(names.map((name) => [name, 0]));
  for (const [subject, , object] of edges) for (const end of [subject, object]) scores.set(end, scores.get(end)! + 1);
  const chosen: IndividualId[] = [];
  while (chosen.length < count && scores.size > 0) {
    const [next] = [...scores].reduce((best, each) => (each[1] > best[1] ? each : best));
    chosen.push(next);
    scores.delete(next);
    for (const [subject, , object] of edges) {
      const other = subject === next ? object : subject;
      if ((subject === next || object === next) && scores.has(other))
        scores.set(other, scores.get(other)! + edges.length);
    }
  }
  return chosen;
}
