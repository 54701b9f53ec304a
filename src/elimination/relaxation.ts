/**
 * Refutes an element without regard to which of its neighbours are named, so that the solver need not try them all.
 * Any neighbour is a state of the space for anything, and an enumeration supplies at most as many neighbours along a
 * role as it has members that can be such a neighbour.
 */

import { TOP } from '../knowledge-base/ids.js';
import type { Task } from '../owl/task.js';
import type { Pace } from '../solvers/pace.js';
import type { Nogood } from './encoding.js';
import type { Customer } from './state.js';
import type { Conditions, StateSpace } from './state-space.js';
import { factorsOf, findSuccessors, type Refutation } from './successors.js';
import { capacityRow, type Row } from './type.js';

export function* refuteInGeneral(space: StateSpace, { type, rows }: Customer, pace: Pace): Task<Nogood | undefined> {
  const { concepts, roles } = space.kb;
  const demands = rows.filter(({ role }) => !roles.isData(role)).map((row) => ({ ...row, counted: [] }));
  const first = yield* findSuccessors(space, type, demands, pace);
  if ('conditions' in first) return nogoodOf(first, []);
  const exclusions: Conditions['facts'] = [];
  const limits: Row[] = [];
  for (const [enumeration, size] of space.capacities) {
    const members = [...first].filter(([state]) => state.type.has(enumeration));
    // The members are tried one by one, which pays only where the supply is nearly used up.
    if (2 * members.reduce((sum, [, count]) => sum + count, 0) <= size) continue;
    for (const role of new Set(demands.filter(({ lower }) => lower > 1).map((row) => row.role))) {
      let upper = size;
      for (const nominal of concepts.disjuncts(enumeration)) {
        const obstacle = yield* space.obstacleTo(type, space.counts(space.parent, role, space.self, nominal));
        if (obstacle) upper--;
        exclusions.push(...(obstacle?.facts ?? []));
      }
      if (upper < size) limits.push({ ...capacityRow(enumeration, upper), role });
    }
  }
  const second = limits.length > 0 ? yield* findSuccessors(space, type, [...demands, ...limits], pace) : first;
  return 'conditions' in second ? nogoodOf(second, exclusions) : undefined;
}

function nogoodOf(refutation: Refutation, exclusions: Conditions['facts']): Nogood {
  const facts = [...refutation.conditions.facts, ...exclusions];
  const restrictions = refutation.rows.flatMap(({ atLeast, atMost }, row) => {
    const [ofLower, ofUpper] = factorsOf(refutation, row);
    return [ofLower > 0 ? atLeast : TOP, ofUpper > 0 ? atMost : TOP];
  });
  return {
    present: [
      ...restrictions.filter((each) => each !== TOP),
      ...facts.filter(({ holds }) => holds).map(({ concept }) => concept),
    ],
    absent: facts.filter(({ holds }) => !holds).map(({ concept }) => concept),
  };
}
