/**
 * Checks a model in which the limits of individuals count unnamed elements far below them. Each successor of the named
 * part stands for a whole tree, and adds to those limits all that its tree does. If these sums are finite and some
 * numbers of successors meet every bound at once, the trees are a model, however many elements they have.
 */

import { type ConceptId, inverse } from '../knowledge-base/ids.js';
import type { Roles } from '../knowledge-base/roles.js';
import type { Task } from '../owl/task.js';
import { solveIntegers } from '../solvers/integer-program.js';
import type { Pace } from '../solvers/pace.js';
import { countsFor, type Customer, type State } from './state.js';
import { residual } from './successors.js';

export interface Overrun {
  readonly place: number;
  readonly limit: ConceptId;
}

/** Empty just if the trees are a model. */
export function* overrunsIn(named: readonly Customer[], roles: Roles, pace: Pace): Task<Overrun[]> {
  const rows = named.flatMap((customer, place) =>
    customer.rows.filter(({ role }) => !roles.isData(role)).map((row) => ({ place, row })),
  );
  const states = new Set(named.flatMap(({ successors }) => [...(successors?.keys() ?? [])]));
  for (const state of states) for (const below of state.successors?.keys() ?? []) states.add(below);
  const own = new Map(
    [...states].map((state) => {
      const counts = ({ place, row }: (typeof rows)[number]): boolean =>
        row.upper < Infinity &&
        state.type.has(row.concept) &&
        state.contacts.some((contact) => contact.place === place && contact.roles.includes(inverse(row.role)));
      return [state, rows.map((each) => Number(counts(each)))];
    }),
  );
  const bounds = rows.map(({ row }) => residual(row));
  const overruns = (isOverrun: (row: number) => boolean): Overrun[] =>
    rows.filter((_, i) => isOverrun(i)).map(({ place, row }) => ({ place, limit: row.atMost }));
  let totals = own;
  for (let round = 0; ; round++) {
    const [last, next] = [totals, new Map<State, number[]>()];
    for (const state of states) {
      const total = [...own.get(state)!];
      for (const [below, count] of state.successors ?? [])
        last.get(below)!.forEach((entry, i) => (total[i] = Math.min(total[i] + count * entry, bounds[i].upper + 1)));
      next.set(state, total);
      if (pace.isDue()) yield;
    }
    const growing = overruns((i) => [...states].some((state) => next.get(state)![i] !== last.get(state)![i]));
    if (growing.length === 0) break;
    // After as many rounds as there are states, only a sum that a cycle feeds can still grow.
    if (round >= states.size) return growing;
    totals = next;
  }
  const columns = named.flatMap(({ successors }, parent) =>
    [...(successors?.keys() ?? [])].map((state) =>
      rows.map(({ place, row }, i) => totals.get(state)![i] + Number(place === parent && countsFor(state, row))),
    ),
  );
  if ((yield* solveIntegers(bounds, columns, pace)).kind === 'solution') return [];
  const counts = named.flatMap(({ successors }) => [...(successors?.values() ?? [])]);
  return overruns((i) => columns.reduce((sum, column, j) => sum + counts[j] * column[i], 0) > bounds[i].upper);
}
