/**
 * Adds and removes class axioms in a compiled knowledge base. An axiom's rules are found by absorbing it a second time,
 * which makes the same ones, since concepts and triggers are remembered. The rules of a fresh trigger only define it,
 * and can stay.
 *
 * A class that stands as the trigger of its definition cannot outlast that definition. Whatever has the definition
 * inside it is therefore taken back too, and absorbed anew.
 */

import type { IntList } from '../collections/arrays.js';
import { Kind } from '../knowledge-base/concepts.js';
import { BOTTOM, type ConceptId, not, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';
import type { RuleEdit } from '../knowledge-base/rules.js';
import type { Axiom } from '../owl/model.js';
import { forEachTerm, type Term } from '../owl/traverse.js';
import { OWL } from '../owl/vocabulary.js';
import type { Compiled } from './compile.js';
import { Normaliser } from './normalisation/normaliser.js';

export interface Amendment {
  readonly removed: readonly RuleEdit[];
  readonly added: readonly RuleEdit[];
}

type Pair = readonly [ConceptId, ConceptId];

/** The inclusions and the disjoint pairs of some axioms. */
type Pairs = readonly [Pair[], Pair[]];

/**
 * Whether `amend` takes the axiom. Roles, individuals and data are woven into more than the rules, and a lazily unfolded
 * class may stand for any of them.
 */
export function isAmendable(axiom: Axiom, kb: KnowledgeBase, statedRoleCount: number): boolean {
  const { classes, concepts, roles } = kb;
  if (axiom.kind === 'Declaration') return axiom.entity.kind === 'Class';
  if (!['SubClassOf', 'EquivalentClasses', 'DisjointClasses', 'DisjointUnion'].includes(axiom.kind)) return false;
  const isTaken = (term: Term): boolean => {
    switch (term.kind) {
      case 'Class':
        return concepts.kind(classes.byIri.get(term.iri) ?? TOP) <= Kind.Atom;
      case 'ObjectProperty':
        return !term.iri.startsWith(OWL) && (roles.objectRoles.get(term.iri) ?? Infinity) < statedRoleCount;
      case 'ObjectMinCardinality':
      case 'ObjectMaxCardinality':
      case 'ObjectExactCardinality':
      case 'ObjectHasSelf': {
        const property = term.property.kind === 'ObjectInverseOf' ? term.property.property : term.property;
        const role = property.kind === 'ObjectProperty' ? roles.objectRoles.get(property.iri) : undefined;
        return role !== undefined && roles.isSimple(role) && !roles.isUniversal(role);
      }
      default:
        return /^Object(InverseOf|IntersectionOf|UnionOf|ComplementOf|(Some|All)ValuesFrom)$/.test(term.kind);
    }
  };
  let isAllTaken = true;
  forEachTerm(axiom, (term) => (isAllTaken &&= isTaken(term)));
  return isAllTaken;
}

/** The rules that have changed. Without a result, the knowledge base is of no further use. */
export function amend(compiled: Compiled, added: readonly Axiom[], removed: readonly Axiom[]): Amendment | undefined {
  const { kb, stages } = compiled;
  const { normaliser, ranges, triggers, absorber } = stages;
  const { classes, concepts, rules, expansion } = kb;
  const tables = [normaliser.inclusions, normaliser.disjointPairs];
  if (classes.iris.length > classes.statedCount) return undefined;
  const rangeCount = ranges.count;
  const [gone, definitions] = normalise(removed, compiled);
  if (!gone.every((pairs, table) => pairs.every((pair) => strike(tables[table], pair)))) return undefined;

  const lost = definitions.flatMap(([atom, condition]) => (triggers.classFor(condition) === atom ? condition : []));
  const holders = conceptsHolding(lost, kb);
  if (lost.length > 0) {
    const isHeld = (concept: ConceptId): boolean => holders.has(concept);
    if ([...holders].some((concept) => absorber.hasAbsorbedInside(concept))) return undefined;
    if (classes.concepts.some((concept) => concepts.kind(concept) !== Kind.Atom && isHeld(concept))) return undefined;
    // Variables have triggers of their own.
    if (kb.schemas.list.length > 0) return undefined;
  }
  const redone: Pairs = [pairsWith(tables[0], holders), pairsWith(tables[1], holders)];
  const absorb = ([inclusions, disjointPairs]: Pairs): void => {
    for (const [sub, sup] of inclusions) absorber.addInclusion(sub, sup);
    for (const [a, b] of disjointPairs) absorber.addDisjoint(a, b);
  };

  const takenBack = rules.edit(true, () => {
    absorb(gone);
    absorb(redone);
    for (const concept of holders) triggers.repeatRules(concept);
  });
  for (const concept of holders) triggers.forget(concept);
  for (const condition of lost) triggers.dropDefinition(condition);
  const [come] = normalise(added, compiled);
  classes.seal();
  come.forEach((pairs, table) => pairs.flat().forEach((concept) => tables[table].push(concept)));
  const made = rules.edit(false, () => [redone, come].forEach(absorb));

  const edits = [...takenBack, ...made];
  if (ranges.count > rangeCount || edits.some(({ trigger, isDone }) => trigger === TOP || !isDone)) return undefined;
  for (const { trigger } of made) expansion.reconsider(trigger);
  return { removed: takenBack, added: made };
}

function normalise(axioms: readonly Axiom[], { kb, translator }: Compiled): [Pairs, definitions: Pair[]] {
  const normaliser = new Normaliser(kb, translator);
  for (const axiom of axioms) normaliser.add(axiom);
  return [[pairsWith(normaliser.inclusions), pairsWith(normaliser.disjointPairs)], pairsWith(normaliser.definitions)];
}

function pairsWith({ cells, size }: IntList, wanted?: ReadonlySet<ConceptId>): Pair[] {
  const pairs: Pair[] = [];
  for (let at = wanted?.size === 0 ? size : 0; at < size; at += 2) {
    if (!wanted || wanted.has(cells[at]) || wanted.has(cells[at + 1])) pairs.push([cells[at], cells[at + 1]]);
  }
  return pairs;
}

/** Replaces one copy of a pair by one that says nothing, as an inclusion or as a disjointness. */
function strike({ cells, size }: IntList, [first, second]: Pair): boolean {
  for (let at = cells.indexOf(first); at >= 0 && at < size; at = cells.indexOf(first, at + 1)) {
    if (at % 2 !== 0 || cells[at + 1] !== second) continue;
    cells[at] = cells[at + 1] = BOTTOM;
    return true;
  }
  return false;
}

/** The concepts that have one of these inside, or its complement. Parts are always older than their wholes. */
function conceptsHolding(parts: readonly ConceptId[], { concepts }: KnowledgeBase): Set<ConceptId> {
  const holders = new Set(parts.flatMap((part) => [part, not(part)]));
  const isHolder = (concept: ConceptId): boolean => holders.has(concept);
  for (let concept = Math.min(...parts) & ~1; parts.length > 0 && concept < concepts.size; concept += 2) {
    if (concepts.kind(concept) >= Kind.And && concepts.parts(concept).some(isHolder))
      holders.add(concept).add(not(concept));
  }
  return holders;
}
