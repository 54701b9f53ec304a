/**
 * Refutes an assignment problem by a flow (Hall 1935). Different individuals each need neighbours from a list of names,
 * and each name has room for only so many. Two names may be one element, but that has no more room than either.
 */

import { canSupply } from '../datatypes/index.js';
import { type ConceptId, inverse, type RoleId } from '../knowledge-base/ids.js';
import type { Task } from '../owl/task.js';
import type { SureTypes } from './sure-types.js';
import type { Type } from './type.js';

interface Claim {
  readonly type: Type;
  readonly target: ConceptId;
  readonly count: number;
  readonly names: readonly ConceptId[];
}

/** Each list has sure types of one individual, and all those differ. False says nothing. */
export function* lacksMatching(sure: SureTypes, members: readonly (readonly Type[])[]): Task<boolean> {
  const byRole = new Map<RoleId, Claim[]>();
  for (const types of members) {
    for (const [role, claim] of yield* claimsOf(sure, types))
      if (!byRole.get(role)?.push(claim)) byRole.set(role, [claim]);
  }
  for (const [role, claims] of byRole) if (claims.length > 1 && !(yield* fit(sure, role, claims))) return true;
  return false;
}

/** One for each role, since two needs may share their neighbours. The shortest list is the likeliest to fail. */
function* claimsOf(sure: SureTypes, types: readonly Type[]): Task<Map<RoleId, Claim>> {
  const claims = new Map<RoleId, Claim>();
  for (const type of types) {
    for (const { role, target, least } of sure.needsOf(type)) {
      for (const names of yield* sure.enumerationsOf(target)) {
        if (names.length < (claims.get(role)?.names.length ?? Infinity))
          claims.set(role, { type, target, count: least, names });
      }
    }
  }
  return claims;
}

function* fit(sure: SureTypes, role: RoleId, claims: readonly Claim[]): Task<boolean> {
  // A limit helps only if it counts every claimant.
  const common = new Set(
    [...claims[0].type.concepts].filter((each) => claims.every(({ type }) => type.concepts.has(each))),
  );
  const total = claims.reduce((sum, { count }) => sum + count, 0);
  let everywhere = 0;
  for (const { target } of claims)
    everywhere = Math.max(everywhere, yield* sure.limitOf(target, inverse(role), common));
  const rooms = new Map<ConceptId, { size: number }>();
  for (const name of new Set(claims.flatMap(({ names }) => names)))
    rooms.set(name, { size: Math.min(total, everywhere, yield* sure.limitOf(name, inverse(role), common)) });
  return canSupply(claims.map(({ count, names }) => ({ count, sources: names.map((name) => rooms.get(name)!) })));
}
