/**
 * Most asserted edges only give their ends a domain and a range. The roles of the others are active: something is pushed
 * along them, or counts them, or forbids them.
 */

import { Kind } from '../knowledge-base/concepts.js';
import { inverse, type RoleId, TOP } from '../knowledge-base/ids.js';
import type { KnowledgeBase } from '../knowledge-base/knowledge-base.js';

export class ActiveRoles {
  /** By role. */
  readonly isActive: Uint8Array;
  /** The active ones whose edges can clash with a loop or with each other. */
  readonly isGuarded: Uint8Array;

  constructor(private readonly kb: KnowledgeBase) {
    const { concepts, roles } = kb;
    const isActive = (this.isActive = new Uint8Array(roles.size).fill(roles.clauses.length > 0 ? 1 : 0));
    const isGuarded = (this.isGuarded = new Uint8Array(roles.size));
    for (let concept = TOP; concept < concepts.size; concept += 2) {
      const kind = concepts.kind(concept);
      if (kind !== Kind.AtLeast && kind !== Kind.Self) continue;
      const marks = kind === Kind.Self ? isGuarded : isActive;
      for (const role of roles.subsOf(concepts.role(concept))) marks[role] = marks[inverse(role)] = 1;
    }
    for (let role = 0; role < roles.size; role++) {
      if (roles.excludedBy(role).length > 0) isGuarded[role] = isGuarded[inverse(role)] = 1;
    }
    for (let role = 0; role < roles.size; role++) isActive[role] |= isGuarded[role];
    this.wake();
  }

  /** A concept gets its rules when a label first holds it, so reasoning can make more roles active. Returns those. */
  wake(): RoleId[] {
    const { isActive, kb } = this;
    const woken = [...isActive.keys()].filter(
      (role) => !isActive[role] && (kb.rules.carriesPushes(role) || kb.rules.carriesPushes(inverse(role))),
    );
    for (const role of woken) isActive[role] = 1;
    return woken;
  }
}
