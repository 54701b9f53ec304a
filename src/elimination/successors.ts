/**
 * Algebraic counting. An element's restrictions are the rows of an integer program, whose columns are the states that
 * its unnamed successors can have, so a number costs no more than its digits (Faddoul and Haarslev 2010). Columns are
 * generated on demand (Farid and Haarslev 2018): a Farkas certificate says what a helpful one must count for, and the
 * SAT solver finds one. If it finds none, the certificate holds of every possible successor, and so is a lemma.
 */

import { canAssign } from '../datatypes/index.js';
import type { Task } from '../owl/task.js';
import { type Bounds, type Certificate, solveIntegers } from '../solvers/integer-program.js';
import { Declined, type Pace } from '../solvers/pace.js';
import { FALSE, type Literal, negate } from '../solvers/sat/trail.js';
import type { Term } from '../solvers/sat/weighted-sums.js';
import { type Element, type Encoding, PARENT } from './encoding.js';
import { countsFor, type State } from './state.js';
import { type Conditions, Reach, type StateSpace } from './state-space.js';
import { ANY_ROLE, capacityRow, type Row, type Type } from './type.js';

/** Why an element cannot have its successors. */
export interface Refutation {
  readonly conditions: Conditions;
  readonly rows: readonly Row[];
  /** Missing if only whole numbers fail. */
  readonly certificate?: Certificate;
}

export type Successors = Map<State, number>;

/** What is left for the unnamed successors. */
export function residual({ lower, upper, counted }: Row): Bounds {
  return { lower: lower - counted.length, upper: upper - counted.length };
}

export function* findSuccessors(
  space: StateSpace,
  parent: Type,
  demands: readonly Row[],
  pace: Pace,
): Task<Successors | Refutation> {
  const isWant = (row: Row): boolean => row.lower > row.counted.length;
  if (demands.every((row) => !isWant(row) && row.upper >= row.counted.length)) return new Map();
  const capacities = (): Row[] => [...space.capacities].map(([concept, size]) => capacityRow(concept, size));
  const usable = (): State[] => space.states.kindsBelow(parent, [...demands, ...capacities()], isWant);
  let columns: number[][] = [];
  for (let kinds = usable(); ;) {
    const rows = [...demands, ...capacities().filter(({ concept }) => kinds.some(({ type }) => type.has(concept)))];
    // Without capacities the rows stay the same, and the kinds only grow.
    const kept = space.capacities.size === 0 ? columns : [];
    columns = kinds.map((state, j) => kept[j] ?? rows.map((row) => Number(countsFor(state, row))));
    const answer = yield* solveIntegers(rows.map(residual), columns, pace);
    if (answer.kind === 'solution') {
      const successors = new Map(
        kinds.map((state, j) => [state, answer.counts[j]] as const).filter(([, count]) => count > 0),
      );
      if (space.reach !== Reach.Data || hasValuesFor(space, successors)) return successors;
      [kinds, columns] = [usable(), []];
      continue;
    }
    const certificate = answer.kind === 'certificate' ? answer : undefined;
    const goal = certificate ? breaking(space, rows, certificate) : undominated(space, rows, columns);
    const found = goal === FALSE ? { facts: [], isCautious: false } : yield* space.findState(parent, goal);
    if (!('type' in found)) return { conditions: found, rows, certificate };
    kinds = [...kinds, found];
  }
}

/** How much a refutation uses a row's lower and upper bound. */
export function factorsOf({ rows, certificate }: Refutation, row: number): [number, number] {
  if (certificate) return [certificate.ofLower[row], certificate.ofUpper[row]];
  return [Number(residual(rows[row]).lower > 0), Number(rows[row].upper < Infinity)];
}

/** Adds what a refutation teaches about an element, in terms of its explicit neighbours. The element violates it now. */
export function addLemma(encoding: Encoding, element: Element, refutation: Refutation): void {
  const { conditions, rows, certificate } = refutation;
  const premises = conditions.facts.map(({ place, concept, holds }) => {
    const literal = encoding.literal(place === PARENT ? element : encoding.elementAt(place), concept);
    return holds ? literal : negate(literal);
  });
  if (conditions.isCautious) premises.push(encoding.caution);
  const terms: Term[] = [];
  let bound = 0;
  rows.forEach(({ role, concept, lower, upper, atLeast, atMost, counted }, i) => {
    const [ofLower, ofUpper] = factorsOf(refutation, i);
    if (ofLower > 0) premises.push(encoding.literal(element, atLeast));
    if (ofUpper > 0) premises.push(encoding.literal(element, atMost));
    bound += (ofLower && ofLower * lower) - (ofUpper && ofUpper * upper);
    if (!Number.isSafeInteger(bound) || !Number.isSafeInteger(ofLower * lower)) throw new Declined();
    if (role === ANY_ROLE || encoding.kb.roles.isData(role)) return;
    for (const neighbour of ofLower === ofUpper && (certificate || ofLower === 0)
      ? []
      : encoding.neighboursOf(element)) {
      const literal = encoding.counts(element, role, neighbour, concept);
      if (certificate) terms.push({ literal, weight: ofLower - ofUpper });
      else if (counted.includes(neighbour.place) ? ofUpper : ofLower)
        premises.push(counted.includes(neighbour.place) ? literal : negate(literal));
    }
  });
  if (terms.length === 0) encoding.imply(premises);
  else encoding.solver.addSum(premises, terms, bound);
}

function bitOf(space: StateSpace, { role, concept }: Row): Literal {
  return space.counts(space.parent, role, space.self, concept);
}

/** A literal for the states that the certificate does not hold of. */
function breaking(space: StateSpace, rows: readonly Row[], { ofLower, ofUpper }: Certificate): Literal {
  const terms = rows.flatMap((row, i) =>
    ofLower[i] === ofUpper[i] ? [] : { literal: bitOf(space, row), weight: ofLower[i] - ofUpper[i] },
  );
  return terms.some(({ weight }) => weight > 0) ? space.goalFor(terms) : FALSE;
}

/** A literal for the states that no known column, nor the empty one, is as good as. */
function undominated(space: StateSpace, rows: readonly Row[], columns: readonly (readonly number[])[]): Literal {
  const goal = space.solver.variable();
  for (const column of [rows.map(() => 0), ...columns]) {
    const gains = rows.flatMap((row, i) => {
      if (column[i] === 0) return residual(row).lower > 0 ? bitOf(space, row) : [];
      return row.upper < Infinity ? negate(bitOf(space, row)) : [];
    });
    space.imply([goal], ...gains);
  }
  return goal;
}

/** Whether the successors can all have different values. If not, the sets that run short become rows. */
function hasValuesFor(space: StateSpace, successors: Successors): boolean {
  const { data } = space.kb;
  const variables = [...successors].map(([{ set }, count]) => ({ set: data.setOf(set), count }));
  const pairs = variables.flatMap((_, i) => variables.slice(0, i).map((_other, j) => [i, j] as const));
  if (canAssign(variables, pairs)) return true;
  const total = variables.reduce((sum, { count }) => sum + count, 0);
  for (const { set } of successors.keys()) {
    const size = data.setOf(set).countUpTo(total);
    if (size < total) space.addCapacity(set, size);
  }
  return false;
}
